import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, listedNames, quoted } from '../../base/wording';
import { nativeZlib } from '../../io/native-zlib';
import type { Source } from '../../io/source';
import type { OpenedFile } from '../opened-file';
import { readSheet, type Sheet } from './read-sheet';
import { DATA_SCORE, hasFrontName, likelyNames, scoreAsData } from './sheet-score';
import { sheetTable } from './sheet-table';
import { readWorkbookParts, type SheetEntry, type Workbook } from './workbook';

const LARGE_SHEET = 100_000;
const GLANCED_ROWS = 20;

export async function openWorkbook(source: Source): Promise<OpenedFile> {
  const workbook = readWorkbookParts(source, await nativeZlib());
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden);
  const scores = new Map<SheetEntry, number>();
  const columnNames = new Map<SheetEntry, string[]>();
  const namesIn = (entry: SheetEntry): string[] => {
    try {
      if (!columnNames.has(entry)) columnNames.set(entry, likelyNames(readSheet(workbook, entry, GLANCED_ROWS)));
    } catch (error) {
      // What is wrong with a sheet is told when it is asked for.
      if (!(error instanceof InputError)) throw error;
    }
    return columnNames.get(entry) ?? [];
  };
  const scored = (entry: SheetEntry): { sheet: Sheet; score: number } => {
    const sheet = readSheet(workbook, entry);
    const others = workbook.sheets.filter((other) => other !== entry);
    const score = scoreAsData(sheet, {
      names: others.map(({ name }) => name),
      columnNames: () => others.flatMap(namesIn),
    });
    scores.set(entry, score);
    return { sheet, score };
  };
  const sheets = (): string[] => {
    const [tables, covers]: string[][] = [[], []];
    for (const entry of visible) {
      // A large sheet is seldom empty or a cover, and is not unpacked to find out.
      const isLarge = workbook.zip.sizeOf(entry.path) > LARGE_SHEET && !hasFrontName(entry.name);
      const score = scores.get(entry) ?? (isLarge ? DATA_SCORE : scored(entry).score);
      if (score > -Infinity) (score >= DATA_SCORE ? tables : covers).push(entry.name);
    }
    return [...tables, ...covers];
  };
  /** The first sheet of data, or else the likeliest. */
  const bestSheet = (): Sheet => {
    let best: ReturnType<typeof scored> | undefined;
    for (const entry of visible) {
      const rival = scored(entry);
      if (rival.score >= DATA_SCORE) return rival.sheet;
      if (rival.score > (best?.score ?? -Infinity)) best = rival;
    }
    if (!best) throw new InputError(`${workbook.name} is empty: no visible sheet of it holds a value.`);
    return best.sheet;
  };
  return {
    sheets,
    read(options, onProgress) {
      const sheet = options.sheet === undefined ? bestSheet() : namedSheet(workbook, options.sheet);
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
    const names = listedNames(sheets, 20);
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
