// After an empty line or at a title a table either goes on, or another starts, with a header of its own.
import { pairs } from 'd3-array';
import { logOdds } from '../../../math/log-odds';
import { commonestOf, countDistinct, shareOf } from '../../../values/tally';
import type { Fields } from '../scan/fields';
import { NOTE } from './foot';
import { kindOf } from './profile';
import { isRule } from './rules';
import { standsForValue } from './units';

/** A place where another table may start, in records. */
export interface TableStart {
  /** Its title, or else its header. */
  first: number;
  header: number;
  /** The log odds against more rows of the table above. */
  odds: number;
  /** Of the table above. */
  headerAbove: number;
  rowsAbove: number;
  /** Set if what is above has two columns and this has more. Details of an export have values of mixed kinds. */
  pairsAbove?: 'mixed' | 'alike';
}

/** A file with more gaps is searched only at the first and the last of them. */
const MOST_GAPS = 100;
const [COMPARED_ROWS, COMPARED_COLUMNS, MOST_TITLES] = [12, 30, 6];
const LEAST_ODDS = -1;

interface Row {
  record: number;
  /** Without the empty cells at the end. */
  texts: string[];
}

const filledIn = ({ texts }: Row): number => texts.filter(Boolean).length;
const isValue = (text = ''): boolean => /number|date/.test(kindOf(text));
const isYear = (text = ''): boolean => /^(1[89]|20)\d\d$/.test(text);

export function findTableStarts(fields: Fields): TableStart[] {
  const gaps = findGaps(fields);
  const starts: TableStart[] = [];
  let top = 0;
  for (const gap of gaps) {
    const start = gap > top ? judgeGap(fields, top, gap) : undefined;
    if (!start || start.odds <= LEAST_ODDS) continue;
    starts.push(start);
    top = start.header;
  }
  return starts;
}

/** The records that follow an empty line, and those with only a first cell that follow a fuller one. */
function findGaps(fields: Fields): number[] {
  const { count } = fields.records;
  const gaps: number[] = [];
  let [afterEmpty, hasText] = [0, false];
  let previous: 'empty' | 'title' | 'row' = 'empty';
  for (let record = 0; record < count; record++) {
    const isFull = fields.startsWithDigit(record) || !fields.isBlank(record, 1);
    const kind = isFull ? 'row' : fields.isBlank(record, 0, 1) ? 'empty' : 'title';
    const followsEmpty = hasText && previous === 'empty' && kind !== 'empty';
    if (followsEmpty || (previous === 'row' && kind === 'title')) gaps.push(record);
    afterEmpty += Number(followsEmpty);
    hasText ||= kind !== 'empty';
    previous = kind;
  }
  // Where every other line is empty, a gap means nothing.
  if (afterEmpty > 3 && afterEmpty > 0.45 * count) return [];
  gaps.splice(MOST_GAPS / 2, gaps.length - MOST_GAPS);
  return gaps;
}

/** The first rows with text from `from` on, going towards `to`. Comments and drawn lines are none. */
function rowsFrom(fields: Fields, from: number, to: number, most: number): Row[] {
  const rows: Row[] = [];
  for (let record = from; record !== to && rows.length < most; record += Math.sign(to - from)) {
    if (fields.isBlank(record) || fields.startsWithHash(record) || isRule(fields, record)) continue;
    const texts = fields.texts(record, COMPARED_COLUMNS).map((text) => text.slice(0, 100));
    rows.push({ record, texts: texts.slice(0, texts.findLastIndex(Boolean) + 1) });
  }
  return rows;
}

/** The index of the row that would name the columns: the fullest above the first values, or else the first wide one. */
function headerIn(rows: Row[]): number {
  const hasValues = ({ texts }: Row): boolean =>
    texts.length > 1 && texts.some((text) => isValue(text) && !isYear(text));
  const values = rows.slice(0, MOST_TITLES + 2).findIndex(hasValues);
  const wide = rows.findIndex((row) => filledIn(row) > 1);
  if (values < 0 || wide === values) return values < 0 && wide <= MOST_TITLES ? wide : -1;
  const most = Math.max(...rows.slice(0, values).map(filledIn));
  return rows.findIndex((row) => filledIn(row) === Math.max(2, most));
}

/** `top` is where the table above starts. */
function judgeGap(fields: Fields, top: number, gap: number): TableStart | undefined {
  const after = rowsFrom(fields, gap, fields.records.count, MOST_TITLES + COMPARED_ROWS);
  const at = headerIn(after);
  if (at < 0 || at + 1 === after.length) return undefined;
  const followsEmpty = fields.isBlank(gap - 1);
  // What stands between the table and an empty line is its footnote.
  if (!followsEmpty && after.slice(0, at + 1).some(({ record }) => fields.isBlank(record - 1))) return undefined;
  const { record: header, texts: names } = after[at];
  const nextGap = after.findIndex(({ record }, i) => i > at + 1 && fields.isBlank(record - 1));
  const lower = after.slice(at + 1, nextGap < 0 ? undefined : nextGap);
  const opening = rowsFrom(fields, top, gap, MOST_TITLES + COMPARED_ROWS);
  const own = opening.at(Math.max(0, headerIn(opening)));
  const upper = own ? rowsFrom(fields, gap - 1, own.record, COMPARED_ROWS).filter((row) => filledIn(row) > 1) : [];
  // Files that were joined end to end repeat their header.
  const isRepeat = ({ texts }: Row): boolean => texts.join().toLowerCase() === names.join().toLowerCase();
  if (!own || upper.length === 0 || opening.some(isRepeat)) return undefined;

  const cellsOf = (rows: Row[], column: number): string[] =>
    rows.map(({ texts }) => texts[column] ?? '').filter((text) => kindOf(text) !== 'hole');
  const holdsValues = (rows: Row[], column: number): boolean => shareOf(cellsOf(rows, column), isValue) > 0.5;
  const extentOf = (rows: Row[]): number => Math.max(...rows.map(({ texts }) => texts.length));
  const columns = [...names.keys()].filter((column) => names[column] !== '');
  // One number near 2000 is an amount as likely as a year.
  const steps = pairs(names.filter(isYear), (a, b) => Math.abs(Number(b) - Number(a)));
  const areYearsInOrder = steps.length > 0 && steps.every((step) => step > 0 && step <= 10);
  const isName = (column: number): boolean => {
    const [text, others] = [names[column], cellsOf([...upper, ...lower], column)];
    if (isYear(text)) return areYearsInOrder && !others.some(isYear);
    return kindOf(text) === 'word' && !standsForValue(text) && !others.includes(text);
  };
  if (!columns.every(isName)) return undefined;
  const heading = columns.filter((column) => holdsValues(lower, column));
  const clashing = columns.filter((column) => holdsValues(upper, column));
  const shared = columns.filter((column) => cellsOf(lower, column).length > 0 && cellsOf(upper, column).length > 0);
  const sharesLabels = (column: number): boolean =>
    !holdsValues(upper, column) && cellsOf(lower, column).some((text) => cellsOf(upper, column).includes(text));
  const repeats = (column: number): boolean =>
    !holdsValues(upper, column) && countDistinct(cellsOf(upper, column)) < cellsOf(upper, column).length;
  const [widthAbove, width] = [extentOf([own, ...upper]), extentOf([after[at], ...lower])];
  // Prose falls into cells at its commas or spaces.
  const areNotes =
    shareOf(lower, ({ texts }) => texts.length !== names.length) > 0.5 ||
    [after[at], ...lower].some(({ texts }) => NOTE.test(texts[0]) || /\p{Ll}{3}\.$/u.test(texts.join()));
  const odds = logOdds(-3.5, [
    [heading.length > 0, 2.5],
    // With no empty line above it, a title may be a row with only its first cell.
    [!followsEmpty, -2],
    [clashing.length > 0, clashing.length > 1 ? 3 : 2],
    [after.slice(0, at).some((row) => filledIn(row) === 1), 1.5],
    [width > widthAbove, 4],
    [upper.every(({ texts }) => texts.length > width), 2],
    [shared.some((column) => holdsValues(upper, column) !== holdsValues(lower, column)), 2],
    [shared.some(repeats) && !shared.some(sharesLabels), 1.5],
    // A row of data may say "closed" or "absent" in every cell, and a header names every column.
    [countDistinct(columns.map((column) => names[column])) < columns.length, -3],
    [columns.length < (commonestOf(lower.map(filledIn)) ?? 0) - Number(names[0] === ''), -4],
    [lower.length < 2, -1.5],
    [heading.length === 0 && areNotes, -8],
  ]);
  let rowsAbove = 0;
  for (let record = own.record + 1; record < gap; record++) rowsAbove += Number(!fields.isBlank(record));
  const areAlike = countDistinct(cellsOf(upper, 1).map(kindOf)) === 1 && holdsValues(upper, 1);
  const pairsAbove = widthAbove === 2 && width > 2 ? (areAlike ? 'alike' : 'mixed') : undefined;
  return { first: gap, header, odds, headerAbove: own.record, rowsAbove, pairsAbove };
}
