// What the table editor shows of a table that stays in a worker.
import type { ColumnType } from '../table/column-type';

/** Which rows are shown, in which order. A row's place in it is its position. */
export interface Arrangement {
  /** A row filter in its text form. */
  where: string;
  sort?: { column: string; isDescending: boolean };
  /** Only the rows that have a marked cell, or in a table without marks a problem. */
  onlyMarked?: boolean;
}

/** From `first` up to but not including `end`. */
export type Stretch = [first: number, end: number];

export interface Place {
  position: number;
  column: number;
}

export interface GridColumn {
  name: string;
  type: ColumnType;
  /** What a result's column holds, as its operation declares. */
  meaning?: string;
  /** The characters in its longer cells, for a first width. */
  length: number;
  /** How many of its cells are marked, in all rows. */
  marked: number;
  /** How to write a value in a filter, for numbers and dates. */
  example?: string;
}

/** One of the reader's guesses, or one finding, with the option that changes it. */
export interface Fact {
  text: string;
  option: string;
}

export interface GridOutline {
  rowCount: number;
  columns: GridColumn[];
  reading: Fact[];
}

/** What an operation can ask of the way that its result is shown. All are names of columns. */
export interface GridLook {
  /** Plain words to show in place of names that are made for programs. */
  headings?: Readonly<Record<string, string>>;
  /** In each row, the text of `of` is highlighted where it stands in `within`, which comes first if it is another. */
  highlight?: { of: string; within: string };
  /** It leads up to the next column: its end stays in view, and it sorts by its last word. */
  readsBackwards?: string;
  /** The rows can also be read as running text: each `word` with its `tag`, in a paragraph for each `group`. */
  runningText?: { group: string; word: string; tag: string; meaning: string };
}

export interface GridCell {
  /** As shown: a long number is rounded, and a long text cut. */
  text: string;
  /** As the file has it, if that is more. */
  full?: string;
  /** Even `full` is only its start. */
  isCut?: boolean;
  /** What a number lacks of its column's decimals: room for it lines up their points. */
  pad?: string;
  /** A 'blank' is empty, and no missing value. */
  kind?: 'hole' | 'blank' | 'mistyped';
  /** For a blank, what it means. */
  why?: string;
  /** Set if the cell is marked, as a fill is: what its hover says. */
  mark?: string;
  problem?: CellProblem;
}

/** Something that is probably wrong in a cell, a row or a column. */
export interface CellProblem {
  isSure: boolean;
  /** The reason, and any suggestion. */
  text: string;
}

export interface GridRow {
  /** In the table, from 0. */
  row: number;
  line: number;
  cells: GridCell[];
  /** One of the whole row. */
  problem?: CellProblem;
}

/** A column in the rows that are shown. */
export interface Profile {
  holes: number;
  /** Those of them that are not plainly missing. */
  otherBlanks?: OtherBlanks;
  /** How many of its cells there are marked. Unset if the table has no marks. */
  marked?: number;
  /** Equal bins over the whole column's range. */
  histogram?: { counts: number[]; labels: string[] };
  /** The least and greatest value shown, as the grid writes them. */
  range?: [string, string];
  commonest?: LabelCount[];
  distinct?: number;
}

export interface OtherBlanks {
  count: number;
  /** What they mean, in two or three words. */
  label: string;
  /** The same in a sentence, with the evidence. */
  why: string;
}

export interface LabelCount {
  label: string;
  count: number;
}

export interface GridStructure {
  /** By column. */
  roles: string[];
  findings: Fact[];
}

/** What the page can ask about its table, each with its answer. */
export interface GridQueries {
  count: { ask: object; answer: number };
  rows: { ask: { positions: Stretch; columns: Stretch }; answer: GridRow[] };
  profiles: { ask: { columns: Stretch }; answer: Profile[] };
  /** The commonest labels of a column, among all rows, that hold `text`. */
  labels: { ask: { column: number; text: string }; answer: { labels: LabelCount[]; total: number } };
  /** The marked cell after or before a place, wrapping round, with its number among those shown. */
  mark: { ask: { from: Place; step: 1 | -1 }; answer: (Place & { ordinal: number; total: number }) | undefined };
  /** Where a row of the file is among those shown; -1 if it is not. */
  position: { ask: { row: number }; answer: number };
  structure: { ask: object; answer: GridStructure };
}

export type GridQuery<Kind extends keyof GridQueries = keyof GridQueries> = {
  [Each in Kind]: { kind: Each; arrangement: Arrangement } & GridQueries[Each]['ask'];
}[Kind];
