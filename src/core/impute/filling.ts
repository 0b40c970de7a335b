import type { ColumnBlanks, NonRecords } from '../structure/blanks/meaning';
import type { NewCell } from '../table/changes';
import type { Column } from '../table/types';
import type { AutoEstimate, Reason } from './auto/estimate';
import type { MethodOptions } from './dataset';
import type { MethodName } from './methods';
import type { Binding } from './model-columns';

export interface FillOptions extends MethodOptions {
  method: MethodName | 'constant';
  /** As COLUMN=METHOD. */
  methods?: readonly string[];
  columns?: readonly string[];
  /** Only these are filled, but unlike `columns` that says nothing of what their blanks mean. */
  needed?: readonly string[];
  value?: readonly string[];
  by?: string;
  along?: string;
  maxGap?: number;
}

/** Its lists have an entry for each of `rows`. */
export interface EstimatedFill extends Binding, AutoEstimate {
  method: string;
}

/** What some holes of a column get: one constant, the cell above, or each its own estimate. `rows` is ascending. */
export type ColumnFill =
  | { column: Column; rows: Int32Array; constant: string }
  | { column: Column; rows: Int32Array; copies: NewCell[] }
  | EstimatedFill;

/** Holes that stay, and why. */
export interface Left {
  column: Column;
  rows: Int32Array;
  reason: string;
  /** Set if they were left on purpose. */
  kind?: Reason['kind'] | 'not missing' | 'as asked';
  /** The finding, if they are not missing. */
  blanks?: ColumnBlanks;
}

export interface Filling {
  /** By ascending column. */
  fills: ColumnFill[];
  left: Left[];
  /** How many holes got a lesser fill, by reason. */
  fallbacks: Map<string, number>;
  /** Known cells that were not learnt from. Rows are those of the dataset, so first of the table to learn from. */
  outliers: { column: Column; rows: Int32Array }[];
  /** Rows that a method filled with nothing to go by. */
  bareRows: { method: string; rows: Int32Array }[];
  /** Columns that were filled as asked, though their blanks do not seem to be missing. */
  overruled: { column: Column; blanks: ColumnBlanks }[];
  /** Nothing is written into them. */
  nonRecords: NonRecords[];
  /** How many blanks are not missing, in the columns that were not to be filled. */
  unchosenBlanks: number;
  /** By inequality, in how many rows a named method broke it. */
  outOfOrder: Map<string, number>;
  /** The rows were filled as the next ones of the series in the table to learn from. */
  continuesSeries?: boolean;
  /** Set if a method that goes by time met steps without a row. */
  absentSteps?: string;
}

export function emptyFilling(): Filling {
  const [fallbacks, outOfOrder] = [new Map<string, number>(), new Map<string, number>()];
  return {
    fills: [],
    left: [],
    fallbacks,
    outliers: [],
    bareRows: [],
    overruled: [],
    nonRecords: [],
    unchosenBlanks: 0,
    outOfOrder,
  };
}

/** Some of a column's fills, by their places among its rows. */
export function partOf(fill: ColumnFill, isKept: (_: unknown, place: number) => boolean): ColumnFill {
  const rows = fill.rows.filter(isKept);
  if ('constant' in fill) return { ...fill, rows };
  if ('copies' in fill) return { ...fill, rows, copies: fill.copies.filter(isKept) };
  const { values, low, high, beyond, deviations, draws, reasons } = fill;
  return {
    ...fill,
    rows,
    values: values.filter(isKept),
    low: low?.filter(isKept),
    high: high?.filter(isKept),
    beyond: beyond?.filter(isKept),
    deviations: deviations?.filter(isKept),
    shares: undefined,
    draws: draws?.map((draw) => draw.filter(isKept)),
    reasons: reasons && Array.from(values, (_, place) => reasons[place]).filter(isKept),
  };
}

/** Adds a column's estimate, less the cells that it leaves empty. `usualReason` is for those that have none of their own. */
export function record(
  filling: Filling,
  binding: Binding,
  estimate: AutoEstimate,
  method: string,
  usualReason: string,
): void {
  const { column } = binding;
  const { values, reasons } = estimate;
  const fill = { ...binding, ...estimate, method };
  if (!values.includes(NaN)) {
    filling.fills.push(fill);
    return;
  }
  const isFilled = (_: unknown, i: number): boolean => !Number.isNaN(values[i]);
  if (values.some(isFilled)) filling.fills.push(partOf(fill, isFilled));
  const open = new Map<Reason | undefined, number[]>();
  binding.rows.forEach((row, i) => {
    if (isFilled(row, i)) return;
    if (!open.has(reasons?.[i])) open.set(reasons?.[i], []);
    open.get(reasons?.[i])?.push(row);
  });
  for (const [reason, own] of open)
    filling.left.push({ column, rows: Int32Array.from(own), reason: reason?.text ?? usualReason, kind: reason?.kind });
}
