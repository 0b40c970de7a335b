import type { Threads } from '../base/threads';
import { argmax } from '../math/matrix';
import { range } from '../math/random';
import { indexIn } from '../math/sorted';
import type { Rules } from './exact/rules';

/** A column as the imputers see it. */
export interface Variable {
  /** NaN where unknown. A label is its code, and the commonest label is 0. */
  values: Float64Array;
  /** 0 for numbers. */
  levelCount: number;
  /** For the answers of a scale such as <5, 5, 6, 7+: their codes, from the lowest. */
  scale?: number[];
  /** Set where ordered labels stand in as their ranks: for each rank its code, and its share of the known cells. */
  ranked?: { codes: number[]; shares: number[] };
  /** The rows to estimate, ascending. */
  wanted: Int32Array;
  /** For `interpolate`: the values come round again after this much. */
  period?: number;
  /** Only Auto and `seasonal` get these. */
  traits?: Traits;
}

export interface Traits {
  /** The column's index, by which rules name it. */
  id: number;
  /** Otherwise only exact rules read and fill it: text, dates and identifiers. */
  isModelled: boolean;
  /** It names things that have several rows each. */
  isKey: boolean;
  /** It says when or of whom, and is no series itself. */
  isAxis: boolean;
  /** The least and the greatest value that make sense. */
  bounds: [number, number];
  /** For the answers on a scale: their codes, from the lowest. */
  order?: number[];
  /** For a label with too many levels for a column each: how many are common enough for one. */
  commonLevels?: number;
  /** Its place on an axis across the header. */
  across?: number;
}

/** When each row was observed. */
export interface Timeline {
  /** In steps; NaN where a row has no time. */
  positions: Float64Array;
  /** Which series each row belongs to, or -1. Without them there is one. */
  entities?: Int32Array;
  /** The lengths of the cycles that may be there, in steps, ascending. */
  cycles: number[];
  /** The time as predictors: itself, the hour, the weekday and the like. */
  terms: Float64Array[];
  /** 'events' share times and form no series. 'rows' is the file's order, for want of a time. */
  kind: 'series' | 'events' | 'rows';
}

export interface Dataset {
  rows: number;
  /** Only the first so many rows may be learnt from. Each of the others is filled from those and from itself. */
  learnRows: number;
  variables: Variable[];
  /** Where each row lies along a time or other axis; by default at its index. */
  positions?: Float64Array;
  timeline?: Timeline;
  /** Cycles along the header's axis. */
  cyclesAcross?: number[];
  rules?: Rules;
  /** For a method that sees to its own groups: each row's, or -1. */
  groups?: Int32Array;
}

/** For the wanted rows of one variable. */
export interface Estimate {
  /** NaN where the method has no answer. */
  values: Float64Array;
  /** For labels with few levels: row by row, each level's probability. */
  shares?: Float64Array;
  /** How far off the method itself expects each value to be. */
  deviations?: Float64Array;
}

export interface MethodOptions {
  k?: number;
  weighted?: boolean;
  runs?: number;
  distance?: string;
  ridge?: number;
  rounds?: number;
  tolerance?: number;
  trees?: number;
  lower?: number;
  upper?: number;
  /** The share of true values that an interval is to hold, in percent. */
  interval?: number;
  draw?: boolean;
  imputations?: number;
  standardize: boolean;
  seed: number;
}

export interface Work {
  threads: Threads;
  progress(share: number): void;
  /** Counts holes that got a lesser kind of fill. `reason` follows "3 holes". */
  fellBack(reason: string, count: number): void;
  /** Counts rows whose fills break an inequality. */
  brokeOrder?(inequality: string, count: number): void;
}

/** Gives an estimate for each variable. Every variable has a known value in the rows to learn from. */
export type Imputer = (data: Dataset, options: MethodOptions, work: Work) => Estimate[] | Promise<Estimate[]>;

/** With more levels than this, a label has no probabilities, and only its commonest levels get a column of their own. */
export const MOST_LEVELS = 32;

/** In percent. */
export const USUAL_INTERVAL = 90;

export function hasShares({ levelCount }: Variable): boolean {
  return levelCount > 0 && levelCount <= MOST_LEVELS;
}

export function noEstimate({ wanted }: Variable): Estimate {
  return { values: new Float64Array(wanted.length).fill(NaN) };
}

/** The likeliest level of each row. */
export function estimateFromShares(shares: Float64Array, levelCount: number): Estimate {
  const values = new Float64Array(shares.length / levelCount);
  for (let i = 0; i < values.length; i++) {
    values[i] = Number.isNaN(shares[i * levelCount]) ? NaN : argmax(shares, i * levelCount, levelCount);
  }
  return { values, shares };
}

/** The values that may be learnt from, holes included. */
export function learnable(data: Dataset, { values }: Variable): Float64Array {
  return values.subarray(0, data.learnRows);
}

export function knownRows(data: Dataset, { values }: Variable): Int32Array {
  return range(data.learnRows).filter((row) => !Number.isNaN(values[row]));
}

export function unknownRows({ values }: Variable): Int32Array {
  return range(values.length).filter((row) => Number.isNaN(values[row]));
}

/** The rows that have a wanted hole, ascending. */
export function wantedRows({ rows, variables }: Dataset): Int32Array {
  const isWanted = new Uint8Array(rows);
  for (const { wanted } of variables) for (const row of wanted) isWanted[row] = 1;
  return range(rows).filter((row) => isWanted[row] === 1);
}

/** Only these rows, in this order. Those to learn from must come first. */
export function subset(data: Dataset, rows: Int32Array): Dataset {
  const pick = (values: Float64Array): Float64Array => {
    const picked = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
    return picked;
  };
  const { timeline } = data;
  const { entities } = timeline ?? {};
  return {
    ...data,
    groups: undefined,
    rows: rows.length,
    learnRows: rows.findLastIndex((row) => row < data.learnRows) + 1,
    positions: data.positions ? pick(data.positions) : Float64Array.from(rows),
    timeline: timeline && {
      ...timeline,
      positions: pick(timeline.positions),
      entities: entities && rows.map((row) => entities[row]),
      terms: timeline.terms.map(pick),
    },
    variables: data.variables.map((variable) => ({
      ...variable,
      values: pick(variable.values),
      wanted: range(rows.length).filter(
        (i) => Number.isNaN(variable.values[rows[i]]) && indexIn(variable.wanted, rows[i]) >= 0,
      ),
    })),
  };
}

/** The same data with more columns to predict from. */
export function withPredictors(data: Dataset, columns: Float64Array[]): Dataset {
  const added = columns.map((values) => ({ values, levelCount: 0, wanted: new Int32Array() }));
  return { ...data, variables: [...data.variables, ...added] };
}

/** The same data, with other rows wanted. */
export function wanting(data: Dataset, wantedOf: (variable: Variable, index: number) => Int32Array): Dataset {
  return {
    ...data,
    variables: data.variables.map((variable, index) => ({ ...variable, wanted: wantedOf(variable, index) })),
  };
}

/** The work for one of several equal steps. */
export function stepOf(work: Work, step: number, steps: number): Work {
  return { ...work, progress: (share) => work.progress((step + share) / steps) };
}
