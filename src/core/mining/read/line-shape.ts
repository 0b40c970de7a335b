import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, quoted } from '../../base/wording';
import { kindOf } from '../../formats/delimited/layout/profile';
import { givenHeader } from '../../formats/delimited/overrides';
import { commonest } from '../../formats/delimited/scan/dialect';
import { basketNameScore, namesPlaces } from '../../names/hints';
import { isIdentifier } from '../../structure/roles/basket-cells';
import { isDefaultMarker } from '../../values/missing';
import type { Sample, SampleRow } from './sample';
import type { BasketOptions } from './types';

/** Which parts of a file with a basket on each line are not items. */
export interface LineShape {
  /** Lines before this one are titles or the header. */
  firstLine: number;
  headerLine?: number;
  /** 0-based columns that describe the basket, such as its number or date. */
  skippedColumns: number[];
  doubts: string[];
  /** The file starts in the FIMI format, with nothing to skip. */
  isBareNumbers?: boolean;
}

const MOST_TITLE_LINES = 8;
/** With fewer rows, a line whose items never come again is nothing unusual. */
const ROWS_FOR_RECURRENCE = 30;

export const filledCells = ({ cells }: SampleRow): string[] => cells.filter((cell) => !isDefaultMarker(cell));

export function findLineShape({ rows, dialect, isFimi }: Sample, options: BasketOptions, name: string): LineShape {
  const given = givenHeader(options.header);
  if (isFimi && !given && !options.basketColumn)
    return { firstLine: rows[0].line, skippedColumns: [], doubts: [], isBareNumbers: true };
  const isPlaced = typeof given === 'number' || options.skip !== undefined;
  const titles = isPlaced ? 0 : countTitles(rows);
  const [first, ...rest] = rows.slice(titles);
  const verdict = given === undefined ? judgeHeader(first, rest) : given !== false;
  const doubts = [];
  if (titles > 0)
    doubts.push(`The text above line ${first.line} was read as a title. Set ${option('skip')} to 0 if it is baskets.`);
  if (verdict === 'likely') {
    doubts.push(`Line ${first.line} was read as a header. Set ${option('header')} to none if it is a basket.`);
  }

  const header = verdict ? first : undefined;
  const body = verdict ? rest.slice((options.headerRows ?? 1) - 1) : [first, ...rest];
  const skippedColumns = options.basketColumn
    ? options.basketColumn.map((column) => placeOf(column, header, name))
    : leadingColumns(body, header, dialect.delimiter === ' ');
  if (!options.basketColumn && skippedColumns.length > 0) {
    const examples = listed(skippedColumns.map((column) => quoted(body[0].cells[column])));
    doubts.push(
      `The start of each line (${examples} on line ${body[0].line}) was read as describing the basket. ` +
        `Set ${option('basketColumn')} to none if those are items.`,
    );
  }
  const firstLine = body.at(0)?.line ?? first.line + 1;
  return { firstLine, headerLine: header?.line, skippedColumns: skippedColumns.filter((place) => place >= 0), doubts };
}

/** Titles stand above a gap or a header, and their words are not among the items. */
function countTitles(rows: SampleRow[]): number {
  const count = rows
    .slice(0, MOST_TITLE_LINES + 1)
    .findIndex((row, i) => i > 0 && (row.followsGap || (row.cells.length > 1 && namesPlaces(row.cells))));
  if (count < 0) {
    const isAboveNumbers = areNumbers(rows.slice(2)) && rows.length > 2 && isWords(rows[0]) && isWords(rows[1]);
    return Number(isAboveNumbers || startsWithLoneTitle(rows));
  }
  const [above, below] = [rows.slice(0, count), rows.slice(count)];
  if (below.length <= count || below.filter((row) => row.followsGap).length > 1 + below.length / 10) return 0;
  const items = new Set(below.flatMap(filledCells));
  const isTitle = (row: SampleRow): boolean =>
    /\p{L}.*[\s:]/u.test(filledCells(row).join(' ')) && !items.has(row.cells[0]);
  return above.every(isTitle) ? count : 0;
}

/** A title with nothing to set it off looks like a basket of one item, so it must be unlike any item in two ways. */
function startsWithLoneTitle([first, ...rest]: SampleRow[]): boolean {
  const [title, ...others] = filledCells(first);
  const cells = rest.flatMap(filledCells);
  const items = new Set(cells);
  if (title === undefined || others.length > 0 || items.has(title) || cells.length <= rest.length) return false;
  if (/\p{L}.*:$/u.test(title)) return true;
  const wordCount = (text: string): number => text.split(/\s+/).length;
  const isWordy = wordCount(title) > Math.min(2, Math.max(...[...items].map(wordCount)));
  return isWordy && rest.length >= ROWS_FOR_RECURRENCE && items.size < cells.length / 5;
}

const isWords = (row: SampleRow): boolean => filledCells(row).some((cell) => kindOf(cell) === 'word');
const areNumbers = (rows: SampleRow[]): boolean =>
  rows.every((row) => filledCells(row).every((cell) => /^\d+$/.test(cell)));

function judgeHeader(first: SampleRow, rest: SampleRow[]): boolean | 'likely' {
  if (rest.length === 0) return false;
  const names = filledCells(first);
  const cells = rest.flatMap(filledCells);
  const items = new Set(cells);
  const isCounting = names.length > 1 && names.every((name, i) => name === String(i + (names[0] === '0' ? 0 : 1)));
  if (isCounting)
    return (
      rest.every((row) => !areNumbers([{ ...row, cells: row.cells.slice(1) }]) || filledCells(row).length < 2) &&
      !areNumbers(rest)
    );
  if (names.some((name) => items.has(name))) return false;
  if (namesPlaces(names)) return true;
  if (areNumbers(rest)) return rest.length > 2 && names.every((name) => kindOf(name) === 'word') && 'likely';
  const isWidest = names.length > 1 && rest.every((row) => row.cells.length <= names.length);
  return isWidest && rest.length >= ROWS_FOR_RECURRENCE && items.size < cells.length / 5 && 'likely';
}

/** Numbers, dates and serial codes at the start of every line, where the items are of another kind. */
function leadingColumns(body: SampleRow[], header: SampleRow | undefined, isSpaced: boolean): number[] {
  const shapeOf = (cell: string): string =>
    kindOf(cell) === 'date' || /^\d\d?:\d\d/.test(cell)
      ? 'date'
      : isIdentifier(cell)
        ? cell.replace(/[\d-]+$/, '#')
        : 'word';
  const columns: number[] = [];
  if (header && header.cells.length > 1 && (header.cells[0] === '' || basketNameScore(header.cells[0]) > 0))
    columns.push(0);
  if (body.length < 3) return columns;
  for (let column = columns.length; column < 3; column++) {
    const cells = body.map((row) => row.cells[column] ?? '');
    const shape = shapeOf(cells[0]);
    if (shape === 'word' || !cells.every((cell) => shapeOf(cell) === shape)) break;
    const later = body.flatMap((row) => row.cells.slice(column + 1).filter((cell) => cell !== ''));
    const isSerial = new Set(cells).size === cells.length;
    const isSize = body.every((row, i) => String(filledCells(row).length - column - 1) === cells[i]);
    if (later.length === 0 || commonest(later.map((cell) => Number(shapeOf(cell) === shape))) === 1) break;
    if (!isSerial && !isSize && (shape !== 'date' || isSpaced)) break;
    columns.push(column);
  }
  return columns;
}

/** -1 for "none". */
function placeOf(column: string, header: SampleRow | undefined, name: string): number {
  const named = header?.cells.findIndex((cell) => cell.toLowerCase() === column.trim().toLowerCase()) ?? -1;
  if (named >= 0 || column === 'none') return named;
  if (/^[1-9]\d*$/.test(column)) return Number(column) - 1;
  throw new InputError(
    `${name} has no column ${quoted(column)}. Give ${option('basketColumn')} as a number, counting from 1.`,
  );
}
