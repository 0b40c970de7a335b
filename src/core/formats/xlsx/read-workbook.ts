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
  // Only a small sheet can be empty, so no large one is unpacked to find out.
  const isFilled = (entry: SheetEntry): boolean =>
    workbook.zip.sizeOf(entry.path) > 100_000 || readSheet(workbook, entry).bottom > 0;
  const sheets = (): string[] => visible.filter(isFilled).map(({ name }) => name);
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

/** A cover has a few lines of one cell, or some pairs such as "Author, Ann". */
function firstTable(workbook: Workbook, visible: SheetEntry[]): Sheet {
  let best: { sheet: Sheet; score: number } | undefined;
  for (const entry of visible) {
    const sheet = readSheet(workbook, entry);
    if (sheet.bottom === 0) continue;
    const widths = Array.from({ length: 200 }, (_, i) => sheet.texts.columnsIn(sheet.top + i).length).filter(Boolean);
    const wide = widths.filter((width) => width >= 2).length;
    if (wide >= 3 && wide >= widths.length / 2) return sheet;
    const score = 10 * wide + widths.length;
    if (!best || score > best.score) best = { sheet, score };
  }
  if (!best) throw new InputError(`${workbook.name} is empty: no visible sheet of it holds a value.`);
  return best.sheet;
}
