import { counted, quoted } from '../../base/wording';
import { placesInFile } from '../../table/revision';
import { partOf, type Filling } from '../filling';
import type { Tables } from '../model-columns';
import { editFor } from './write-fills';

/** Takes back the fills that the file's format has no place for, and gives a warning for each column and cause. */
export function withdrawRefused(tables: Tables, filling: Filling): string[] {
  const { table } = tables;
  const { refusal } = table.origin;
  if (!refusal) return [];
  const placeOf = placesInFile(table);
  const warnings: string[] = [];
  filling.fills = filling.fills.flatMap((fill) => {
    const { index, name } = fill.column;
    const edit = editFor(tables, fill, 'column');
    const counts = new Map<string, number>();
    const areKept = fill.rows.map((row, place) => {
      const inFile = placeOf(row, index);
      const reason =
        inFile &&
        refusal(...inFile, () => {
          const cell = edit.cellAt(place);
          return typeof cell === 'string' ? cell : table.cells.text(cell.copyOf, index);
        });
      if (reason !== undefined) counts.set(reason, 1 + (counts.get(reason) ?? 0));
      return Number(reason === undefined);
    });
    for (const [reason, count] of counts)
      warnings.push(
        `${counted(count, 'missing value stays', 'missing values stay')} in ${quoted(name)}, since ${reason}.`,
      );
    if (counts.size === 0) return fill;
    return areKept.includes(1) ? partOf(fill, (_, place) => areKept[place] === 1) : [];
  });
  return warnings;
}
