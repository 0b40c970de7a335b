import { indexIn } from '../../math/sorted';
import type { Dataset, Estimate } from '../dataset';

/** How far one variable's fills can be trusted, as measured on hidden cells. */
export interface Validation {
  hiddenCells: number;
  /** Root mean squared error in the column's units, or for labels the share that are wrong. */
  error: number;
  /** The same for the column's mean or commonest label. */
  baselineError: number;
  /** On the hidden cells, by more than luck. */
  beatsMean: boolean;
  weights: [method: string, weight: number][];
  /** The table has no time, and the fills lean on the rows above and below. */
  usesRowOrder: boolean;
  /** The columns on which it depends whether a cell is a hole; `isOutside` if no known cell is like the holes in the first. */
  atRandom?: { ids: number[]; isOutside: boolean };
  /** Set if a gap was longer than any that could be tested. */
  longGap?: { length: number; tested: number };
}

/** Why a cell has its value, or none, if that is not the models' doing alone. */
export interface Reason {
  /**
   * 'rough' is solved from columns too coarse to fix its last digits, and 'likely' by a rule that has exceptions or from
   * a cell that is not sure. 'fitted' is an estimate that was moved to obey a rule. The last four leave the cell empty.
   */
  kind: 'exact' | 'rough' | 'likely' | 'fitted' | 'undefined' | 'not applicable' | 'bare row' | 'long gap';
  /** Follows "Filled by" or "left empty:". */
  text: string;
}

export const isSolved = (reason: Reason | undefined): boolean =>
  ['exact', 'rough', 'likely'].includes(reason?.kind ?? '');

export interface AutoEstimate extends Estimate {
  validation?: Validation;
  /** For numbers, the ends of each fill's interval. */
  low?: Float64Array;
  high?: Float64Array;
  /** Above 0 for the fills of rows that lie beyond all known ones, and 1 from well beyond. */
  beyond?: Float64Array;
  /** Each has a value for every wanted row. */
  draws?: Float64Array[];
  reasons?: (Reason | undefined)[];
  /** Rows whose known value was not learnt from. */
  outliers?: Int32Array;
}

/** Some rows of a dataset, and what was estimated for them. */
export interface Part {
  part: Dataset;
  rows: ArrayLike<number>;
  found: AutoEstimate[];
}

/** Copies a part's estimates to their places among those of the whole. */
export function placeInto(estimates: AutoEstimate[], data: Dataset, { part, rows, found }: Part): AutoEstimate[] {
  found.forEach((source, index) => {
    const { wanted, levelCount } = data.variables[index];
    const target = estimates[index];
    const places = part.variables[index].wanted.map((row) => indexIn(wanted, rows[row]));
    const copied = (from: Float64Array, to: Float64Array = new Float64Array(wanted.length).fill(NaN)): Float64Array => {
      places.forEach((place, i) => (to[place] = from[i]));
      return to;
    };
    for (const name of ['values', 'deviations', 'low', 'high', 'beyond'] as const)
      if (source[name]) target[name] = copied(source[name], target[name]);
    if (source.draws) target.draws = source.draws.map((draw, m) => copied(draw, target.draws?.[m]));
    source.reasons?.forEach((reason, i) => ((target.reasons ??= [])[places[i]] = reason));
    target.validation = pooled(target.validation, source.validation, levelCount > 0);
  });
  return estimates;
}

function pooled(a: Validation | undefined, b: Validation | undefined, isLabel: boolean): Validation | undefined {
  if (!a || !b) return a ?? b;
  const hiddenCells = a.hiddenCells + b.hiddenCells;
  const average = (x: number, y: number): number => (a.hiddenCells * x + b.hiddenCells * y) / hiddenCells;
  const combine = (x: number, y: number): number => (isLabel ? average(x, y) : Math.sqrt(average(x * x, y * y)));
  const [first, second] = [new Map(a.weights), new Map(b.weights)];
  const weights = [...new Set([...first.keys(), ...second.keys()])].map((name): [string, number] => [
    name,
    average(first.get(name) ?? 0, second.get(name) ?? 0),
  ]);
  return {
    hiddenCells,
    error: combine(a.error, b.error),
    baselineError: combine(a.baselineError, b.baselineError),
    beatsMean: average(Number(a.beatsMean), Number(b.beatsMean)) >= 0.5,
    weights: weights.sort((x, y) => y[1] - x[1]),
    usesRowOrder: a.usesRowOrder || b.usesRowOrder,
    atRandom: a.atRandom ?? b.atRandom,
    longGap: (a.longGap?.length ?? 0) > (b.longGap?.length ?? 0) ? a.longGap : b.longGap,
  };
}
