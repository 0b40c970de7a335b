import { counted, quoted } from '../../base/wording';
import type { Origin } from '../../formats/format';
import type { ColumnFill, Filling } from '../filling';
import type { Tables } from '../model-columns';
import { editFor } from './write-fills';

/** Takes back the fills that the file's format has no place for, and gives a warning for each column and cause. */
export function withdrawRefused(tables: Tables, filling: Filling, { refusal }: Origin): string[] {
  if (!refusal) return [];
  const { table } = tables;
  const warnings: string[] = [];
  filling.fills = filling.fills.flatMap((fill) => {
    const { index, name } = fill.column;
    const edit = editFor(tables, fill, 'column');
    const counts = new Map<string, number>();
    const areKept = fill.rows.map((row, place) => {
      const reason = refusal(table, row, index, () => {
        const cell = edit.cellAt(place);
        return typeof cell === 'string' ? cell : table.cells.text(cell.copyOf, index);
      });
      if (reason !== undefined) counts.set(reason, 1 + (counts.get(reason) ?? 0));
      return Number(reason === undefined);
    });
    for (const [reason, count] of counts)
      warnings.push(`${counted(count, 'hole stays', 'holes stay')} in ${quoted(name)}, since ${reason}.`);
    if (counts.size === 0) return fill;
    return areKept.includes(1) ? partOf(fill, (_, place) => areKept[place] === 1) : [];
  });
  return warnings;
}

function partOf(fill: ColumnFill, isKept: (_: unknown, place: number) => boolean): ColumnFill {
  const rows = fill.rows.filter(isKept);
  if ('constant' in fill) return { ...fill, rows };
  if ('copies' in fill) return { ...fill, rows, copies: fill.copies.filter(isKept) };
  const { values, low, high, draws, grounds } = fill;
  return {
    ...{ ...fill, rows, values: values.filter(isKept), low: low?.filter(isKept), high: high?.filter(isKept) },
    draws: draws?.map((draw) => draw.filter(isKept)),
    grounds: grounds && Array.from(values, (_, place) => grounds[place]).filter(isKept),
  };
}
