// Section headings and footnotes that stand among the rows.
import { rollup } from 'd3-array';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import { spreadRows } from '../sample';
import { isSilentMarker } from './evidence';
import type { NonRecords } from './meaning';

/** Log odds that a row with nothing but a few words is no record whose values were lost. */
const WEIGHTS = {
  prior: -3.5,
  /** Words in a column of numbers or dates. */
  otherType: 6,
  /** The records have nothing in its column, as in an outline. */
  ownColumn: 6,
  /** The records' labels recur, and its own is not among them; or it is. */
  newLabel: 2.4,
  usualLabel: -4,
  /** Several such rows have the same words, as those who answered no and skipped the rest. */
  recurs: -5,
  /** One blank is easily a lost value. */
  singleBlank: -1,
  afterEmptyLine: 3,
  /** The table starts with such a row, and has more. */
  opensTable: 3,
  /** No record has as many blanks less one, so chance would not have emptied the row. */
  aloneInItsBlanks: 1,
  /** Most rows of its shape are headings, or it follows a footnote. */
  likeOthers: 3,
};
/** Each counts for a text that has it where no record's has, or lacks it where all have. */
const TRAITS: [test: (text: string) => boolean, weight: number][] = [
  [(text) => /\p{L}/u.test(text), 4.5],
  [(text) => /\d/.test(text), 2],
  [(text) => /\p{Lu}{3}/u.test(text) && !/\p{Ll}/u.test(text), 3],
  [(text) => /^\s/.test(text), 4],
  [(text) => /[:：]\s*$|^\s*\p{L}+ ?[:：] /u.test(text), 5],
  [
    (text) =>
      /^\s*([*†‡§¹²³]|\(?[a-z\d]{1,2}\)|\[\w{1,6}( \d+)?\]|\d{1,2}[./] ?\p{L}|([^\p{L}\p{N}\s]{1,3}|\p{Ll}) (= )?\p{L})/u.test(
        text,
      ),
    4,
  ],
];
/** For a text this many times as long as any record's, and at least so long. */
const LONG = { times: 1.5, characters: 28, weight: 5 };
const [YEARS, DAYS_IN_YEAR] = [{ first: 1800, last: 2100 }, 366];
const LONGEST_MARK = 3;
const MOST_CELLS = 2;
/** Of more, only the last are looked at: a table does not consist of headings. */
const MOST_ROWS = 5000;
const SAMPLED = 500;

/** `blanksIn` counts each row's blanks in `columns`, which are those that have any value. */
export function findTextRows(table: Table, columns: Column[], blanksIn: Int32Array): NonRecords[] {
  const width = columns.length;
  // Words that spill into columns of numbers fill no more of a row than blanks do.
  const mistypedIn = new Int32Array(table.rowCount);
  for (const column of columns) for (const row of 'mistyped' in column ? column.mistyped : []) mistypedIn[row]++;
  const isThin = (row: number): boolean =>
    blanksIn[row] > 0 &&
    blanksIn[row] < width &&
    width - blanksIn[row] - mistypedIn[row] <= Math.min(MOST_CELLS, width / 2);
  const isYearHeading = yearHeadings(table, columns[0], isThin);
  const thin = new Map<number, Column[]>();
  for (let row = table.rowCount - 1, tried = 0; row >= 0 && tried < MOST_ROWS; row--) {
    if (!isThin(row)) continue;
    tried++;
    const filled = wordsOnly(table, columns, row, isYearHeading(row));
    if (filled) thin.set(row, filled);
  }
  const records = spreadRows(table.rowCount, SAMPLED).filter((row) => !thin.has(row) && blanksIn[row] < width);
  if (thin.size === 0 || records.length < 2) return [];
  let lastRecord = table.rowCount - 1;
  while (thin.has(lastRecord) || blanksIn[lastRecord] === width) lastRecord--;

  const judges = new Map<Column, CellJudge>();
  const judgeOf = (column: Column): CellJudge =>
    judges.get(column) ?? (judges.set(column, new CellJudge(table, column, records)).get(column) as CellJudge);
  const { cells } = table;
  const emptyLines = new Set(
    table.reading.setAside.flatMap(({ kind, lastLine }) => (kind === 'empty' ? lastLine : [])),
  );
  const followsGap = (row: number): boolean => row > 0 && emptyLines.has(cells.line(row) - 1);
  const areGapsRare = records.filter(followsGap).length <= 0.3 * records.length;
  const mostBlanks = records.reduce((most, row) => Math.max(most, blanksIn[row]), 0);
  const rows = [...thin.keys()].reverse();
  const above = rows.filter((row) => row < lastRecord);
  const opensTable = above.length > 1 && above[0] === 0;
  const wordsIn = (row: number): string =>
    thin
      .get(row)
      ?.map(({ index }) => cells.text(row, index))
      .join() ?? '';
  const repeats = rollup(rows, ({ length }) => length, wordsIn);
  const recurs = (row: number): boolean => (repeats.get(wordsIn(row)) ?? 0) >= Math.max(3, table.rowCount / 10);
  const scores = new Map(
    [...thin].map(([row, filled]) => [
      row,
      WEIGHTS.prior +
        scoreOfCells(
          filled.map((column) => judgeOf(column).scoreOf(row)),
          cells.text(row, filled[0].index).trim().length <= LONGEST_MARK,
        ) +
        Number(recurs(row)) * WEIGHTS.recurs +
        Number(blanksIn[row] === 1) * WEIGHTS.singleBlank +
        Number(areGapsRare && followsGap(row)) * WEIGHTS.afterEmptyLine +
        Number(opensTable && row < lastRecord && filled.length === 1) * WEIGHTS.opensTable +
        Number(blanksIn[row] > mostBlanks + 1) * WEIGHTS.aloneInItsBlanks,
    ]),
  );
  const passes = (row: number, isLikeOthers = false): boolean =>
    (scores.get(row) ?? -Infinity) + Number(isLikeOthers) * WEIGHTS.likeOthers > 0;

  const hasSections = 2 * above.filter((row) => passes(row)).length > above.length;
  const headings = above.filter((row) => passes(row, hasSections));
  const below = rows.filter((row) => row > lastRecord);
  const firstNote = below.find((row) => passes(row)) ?? Infinity;
  const footnotes = below.filter((row) => row >= firstNote && passes(row, true));
  return [
    { kind: 'heading', rows: Int32Array.from(headings) },
    { kind: 'footnote', rows: Int32Array.from(footnotes) },
  ];
}

/** A row is what its first cell is, unless that is only a footnote's mark. A usual cell beside it makes it a record. */
function scoreOfCells([first, ...others]: number[], isMark: boolean): number {
  return isMark && first !== WEIGHTS.usualLabel
    ? Math.max(first, ...others)
    : Math.min(first, ...others.map((score) => (score > 0 ? first : score)));
}

/** Whether a row starts with a year in a column of months, weeks or days. */
function yearHeadings({ rowCount }: Table, first: Column, isThin: (row: number) => boolean): (row: number) => boolean {
  if (first.type !== 'number' || first.max < YEARS.first) return () => false;
  const areSmall = spreadRows(rowCount, SAMPLED).every((row) => isThin(row) || !(first.values[row] > DAYS_IN_YEAR));
  return (row) => areSmall && first.values[row] >= YEARS.first && first.values[row] <= YEARS.last;
}

/** The row's cells that are not blank, unless one is a value or says that a value was lost. */
function wordsOnly({ cells }: Table, columns: Column[], row: number, startsWithYear: boolean): Column[] | undefined {
  const filled = columns.filter((column) => !isBlank(column, row));
  const isValue = (column: Column): boolean =>
    'values' in column && !Number.isNaN(column.values[row]) && !(startsWithYear && column === columns[0]);
  // A footnote's number may stand in a cell of its own.
  if (filled.slice(Number(filled.length > 1)).some(isValue)) return undefined;
  const isSilent = (column: Column): boolean =>
    filled.includes(column) || isSilentMarker(cells.text(row, column.index).trim());
  return columns.every(isSilent) ? filled.filter((column) => !isValue(column)) : undefined;
}

/** How unlike the records' cells of one column a cell is. */
class CellJudge {
  private readonly texts: string[];
  private readonly labels: Set<string>;
  private readonly longest: number;
  /** What all records agree on, by trait. */
  private readonly agreed: (boolean | undefined)[];

  constructor(
    private readonly table: Table,
    private readonly column: Column,
    records: Int32Array,
  ) {
    const known = records.filter((row) => !isBlank(column, row));
    this.texts = Array.from(known, (row) => this.textAt(row));
    this.labels = new Set(this.texts.map((text) => text.trim()));
    this.longest = this.texts.reduce((most, { length }) => Math.max(most, length), 0);
    this.agreed = TRAITS.map(([test]) => {
      const count = this.texts.filter(test).length;
      return count === 0 ? false : count === this.texts.length ? true : undefined;
    });
  }

  scoreOf(row: number): number {
    const { column, texts, labels } = this;
    const text = this.textAt(row);
    if (texts.length === 0) return WEIGHTS.ownColumn;
    if (labels.has(text.trim())) return WEIGHTS.usualLabel;
    // "<5" or "tbc" stands for a value.
    if ('mistyped' in column) return /\p{L}{4}|\p{Lo}{2}|^\s*\d{4}\s*$|\p{L} ?\d/u.test(text) ? WEIGHTS.otherType : 0;
    const isLong = text.length >= Math.max(LONG.characters, LONG.times * this.longest);
    // Three records agree on much by chance.
    const trust = texts.length / (texts.length + 1);
    const traits = TRAITS.reduce((sum, [test, weight], i) => sum + (this.agreed[i] === !test(text) ? weight : 0), 0);
    return trust * (traits + Number(isLong) * LONG.weight) + Number(2 * labels.size <= texts.length) * WEIGHTS.newLabel;
  }

  private textAt(row: number): string {
    return this.table.cells.text(row, this.column.index).slice(0, 500);
  }
}
