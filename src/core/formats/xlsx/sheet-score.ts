// Whether a sheet holds data, or tells of the other sheets: a cover, a list of contents, notes or a codebook.
import { greatest, mean, sum } from 'd3-array';
import type { Sheet } from './read-sheet';

/** A sheet with at least this score is taken for data. */
export const DATA_SCORE = 1;

const JUDGED_ROWS = 200;
const JUDGED_COLUMNS = 50;
const FRONT_WORDS = [
  'cover( sheet| page)?|title( page)?|(table of )?contents?|toc|index|intro(duction)?|about|info(rmation)?|notes?|read ?me',
  'metadata|instructions?|guidance|definitions|glossary|legend|code ?book|(data )?dictionary|disclaimer|methodology',
  'deckblatt|titel(blatt|seite)?|inhalt(sverzeichnis|sübersicht)?|hinweise|erläuterungen|impressum|legende',
  'sommaire|table des matières|lisez ?moi|présentation|portada|capa|[ií]ndice|contenido|notas|sumário|copertina|sommario',
  'inhoud|voorblad|toelichting|innehåll|indhold|spis treści|obsah|содержание|оглавление|目次|表紙|目录|封面|说明|목차',
];
const FRONT_NAME = new RegExp(String.raw`^(\d+ )?(${FRONT_WORDS.join('|')})$`, 'u');

const plain = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
const isValue = (text: string): boolean => /^[-+(\p{Sc}]*\d[-\d.,:/ %)]*(e[-+]?\d+)?$/iu.test(text);
const isProse = (text: string): boolean => text.split(/\s+/, 7).length > 6;
const shareOf = <Item>(items: Item[], test: (item: Item) => boolean): number =>
  mean(items, (item) => Number(test(item))) ?? 0;

export function hasFrontName(name: string): boolean {
  return FRONT_NAME.test(plain(name));
}

/** The texts of the first rows that have any, by the row's number. */
function firstRows({ texts, top, bottom }: Sheet): Map<number, string[]> {
  const rows = new Map<number, string[]>();
  for (let row = top; row <= bottom && rows.size < JUDGED_ROWS; row++) {
    if (!texts.has(row)) continue;
    const columns = texts
      .columnsIn(row)
      .sort((a, b) => a - b)
      .slice(0, JUDGED_COLUMNS);
    rows.set(
      row,
      columns.map((column) => texts.at(row, column) ?? ''),
    );
  }
  return rows;
}

/** The texts of its widest first row, which most likely names its columns. */
export function likelyNames(sheet: Sheet): string[] {
  return greatest([...firstRows(sheet).values()].slice(0, 10), ({ length }) => length) ?? [];
}

/** The rest of a workbook. */
export interface OtherSheets {
  names: string[];
  /** Costs a look into each. */
  columnNames(): string[];
}

/** Adds up the evidence that the sheet holds data. */
export function scoreAsData(sheet: Sheet, others: OtherSheets): number {
  const rows = [...firstRows(sheet)];
  if (rows.length === 0) return -Infinity;
  const wide = rows.map(([, texts]) => texts).filter((texts) => texts.length >= 2);
  const isGrid = wide.length >= 3 && wide.length >= rows.length / 2;
  // A list of contents or notes numbers its lines, and a cover has a date: only values in most rows count.
  const valueShare = shareOf(wide.slice(1), (texts) => texts.slice(1).some(isValue));
  const isWordy = valueShare < 0.5 && rows.length < JUDGED_ROWS;
  const evidence = [
    isGrid ? 2 : Math.min(0, Math.log10(10 * wide.length + rows.length) - 3),
    valueShare < 0.5 ? 0 : 2 * valueShare,
    // Notes in sentences, and pairs such as "Author, Ann".
    isWordy && rows.length < 50 ? -2 * shareOf(rows, ([, texts]) => texts.some(isProse)) : 0,
    isWordy && isGrid && wide.length < 15 && wide.every(({ length }) => length === 2) ? -1.5 : 0,
    -8 * Math.min(0.5, countPointers(sheet, rows, others.names) / (wide.length || rows.length)),
    isWordy && isGrid ? -4 * shareNamingColumns(wide, others.columnNames()) : 0,
    // "Index" may also be a sheet of prices.
    hasFrontName(sheet.name) ? (sheet.hasFractions && !isWordy ? -2 : -3.5) : 0,
  ];
  return sum(evidence);
}

/** The rows that name another sheet or link to it, and have no figures. Many more of them than sheets are data. */
function countPointers({ linkedRows }: Sheet, rows: [number, string[]][], sheets: string[]): number {
  const names = sheets.map(plain).filter((name) => name !== '');
  const namesSheet = (text: string): boolean =>
    names.some((name) => text === name || (/\D/.test(name) && text.startsWith(`${name} `)));
  const pointers = rows.filter(
    ([row, texts]) =>
      (linkedRows.has(row) || texts.map(plain).some(namesSheet)) && texts.slice(1).filter(isValue).length < 2,
  );
  return pointers.length <= 2 * names.length + 2 ? pointers.length : 0;
}

/** A codebook has a row for each column of another sheet. */
function shareNamingColumns(rows: string[][], columnNames: string[]): number {
  const names = new Set(columnNames.filter((name) => !isValue(name)).map(plain));
  return shareOf(rows.slice(1), (texts) => texts.slice(0, 2).some((text) => names.has(plain(text))));
}
