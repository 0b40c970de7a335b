// What a report says of a table beyond its reading and its columns. The operation gathers it from the families.
import type { Problem } from '../check/problem';
import type { Column, Table } from '../table/types';
import type { PlotSpec } from '../view/plot-spec';

export interface FirstLook {
  table: Table;
  /** Set if the table is only a part of its file. */
  caveat?: string;
  /** Unset if the table was not checked. */
  checked?: Checked;
  target?: Target;
  /** The pairs of columns that go together most, without those that the structure explains. Unset if none were sought. */
  pairs?: (Association & { of: Column })[];
  /** For columns with missing values, the one that best tells where they are. */
  missingGiven?: Map<number, Association>;
  plots?: PlotSpec[];
  /** The table without its sure problems, if it has any. The associations and plots are then of that. */
  mended?: Table;
}

export interface Checked {
  problems: Problem[];
  /** How many of the first rows were checked. */
  rowCount: number;
  isQuick: boolean;
}

export interface Target {
  column: Column;
  /** Those beyond chance, the strongest first. */
  associations: Association[];
  /** How many columns were tried, and on how many rows. */
  tried: number;
  rowCount: number;
}

/** How one column goes with another, which it is said to explain. */
export interface Association {
  column: Column;
  /** Of the other's variation, from 0 to 1, less what chance would give. */
  share: number;
  /** A sentence. */
  how: string;
}
