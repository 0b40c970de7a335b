import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, quoted } from '../../base/wording';
import { nativeZlib } from '../../io/native-zlib';
import type { Source } from '../../io/source';
import type { OpenedFile } from '../opened-file';
import { readSheet, type Sheet } from './read-sheet';
import { sheetTable } from './sheet-table';
import { readWorkbookParts, type SheetEntry, type Workbook } from './workbook';

export async function openWorkbook(source: Source): Promise<OpenedFile> {
  const workbook = readWorkbookParts(source, await nativeZlib());
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden);
  const sheets = (): string[] => {
    const [tables, covers]: string[][] = [[], []];
    for (const entry of visible) {
      // Only a small sheet can be empty or a cover, so no large one is unpacked to find out.
      const score = workbook.zip.sizeOf(entry.path) > 100_000 ? Infinity : scoreAsTable(readSheet(workbook, entry));
      if (score > 0) (score === Infinity ? tables : covers).push(entry.name);
    }
    return [...tables, ...covers];
  };
  return {
    sheets,
    read(options, onProgress) {
      const sheet = options.sheet === undefined ? firstTable(workbook, visible) : namedSheet(workbook, options.sheet);
      const table = sheetTable(workbook, sheet, options, onProgress);
      const others = options.sheet === undefined ? sheets().filter((name) => name !== sheet.name) : [];
      if (others.length > 0) {
        table.reading.doubts.unshift({
          text: `Sheet ${quoted(sheet.name)} was read. Set ${option('sheet')} for ${listed(others.map(quoted))}.`,
          remedy: { label: `Read Sheet ${quoted(others[0])}`, options: { sheet: others[0] } },
        });
      }
      return table;
    },
  };
}

/** By name in any letter case, or else by its number from 1. */
function namedSheet(workbook: Workbook, wanted: string): Sheet {
  const { sheets } = workbook;
  const entry =
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    (/^[1-9]\d*$/.test(wanted) ? sheets.at(Number(wanted) - 1) : undefined);
  if (!entry) {
    const names = listed(
      sheets.map(({ name }) => quoted(name)),
      20,
    );
    throw new InputError(
      `${option('sheet')} names ${quoted(wanted)}, but the sheets of ${workbook.name} are ${names}.`,
    );
  }
  const sheet = readSheet(workbook, entry);
  if (sheet.bottom === 0)
    throw new InputError(
      `Sheet ${quoted(sheet.name)} of ${workbook.name} is empty. Set ${option('sheet')} to another.`,
    );
  return sheet;
}

/** 0 for an empty sheet, and Infinity for a table. A cover has a few lines of one cell, or pairs such as "Author, Ann". */
function scoreAsTable({ texts, top }: Sheet): number {
  const widths = Array.from({ length: 200 }, (_, i) => texts.columnsIn(top + i).length).filter(Boolean);
  const wide = widths.filter((width) => width >= 2).length;
  return wide >= 3 && wide >= widths.length / 2 ? Infinity : 10 * wide + widths.length;
}

function firstTable(workbook: Workbook, visible: SheetEntry[]): Sheet {
  let best: { sheet: Sheet; score: number } | undefined;
  for (const entry of visible) {
    const sheet = readSheet(workbook, entry);
    const score = scoreAsTable(sheet);
    if (score === Infinity) return sheet;
    if (score > (best?.score ?? 0)) best = { sheet, score };
  }
  if (!best) throw new InputError(`${workbook.name} is empty: no visible sheet of it holds a value.`);
  return best.sheet;
}
