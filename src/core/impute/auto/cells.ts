import { momentsOf } from '../../math/moments';
import { joined, joinedEstimate } from '../cross-validation/score';
import type { Dataset, Estimate, Variable } from '../dataset';
import { estimateAcross, estimateDown, fitDown, runsDown } from '../series/fits';
import { gapsOf } from '../series/tracks';
import type { BaseLearner } from './candidates';

/** The wanted cells of one variable, real or hidden, and what is known of each before the stack. */
export interface Cells {
  /** Each candidate's, on the working scale. One that was not run has no values. */
  estimates: Estimate[];
  /** How far it is to a known cell of the series: 0 next to one, 1 near, 2 far. Unset for no series. */
  depths?: Float64Array;
  /** By the series model; NaN where that has no answer. */
  timeDeviations?: Float64Array;
  /** By the normal model of the row. */
  rowDeviations?: Float64Array;
  /** For each side on which some lie beyond all known rows. */
  extrapolations?: Extrapolation[];
}

/** How the cells beyond one side of the known rows are filled. */
export interface Extrapolation {
  /** For each candidate, and last for the plateau. */
  weights: Float64Array;
  /** The best single one of those. Forms that offset each other drift apart, so the stack stays as near it as in the test. */
  best: number;
  leeway: number;
  /** The value at the edge, for a trend that levels off. */
  plateau: number;
  /** By cell, how far these weights replace the usual ones: by degrees, so that no fill jumps at the edge. */
  shares: Float64Array;
  /** By cell, the mean absolute error to expect of them. */
  sizes: Float64Array;
}

export const DEPTHS = [0, 1, 2];
const NEAR = 3;
/** Of the variable's deviation. A smaller one is rounding error, whose logarithm would pass for a signal. */
const LEAST_DEVIATION = 1e-6;

export function isTimed(data: Dataset, variable: Variable, candidates: BaseLearner[]): boolean {
  const hasTime = variable.traits?.across !== undefined || runsDown(data, variable);
  return hasTime && variable.levelCount === 0 && candidates.some((candidate) => candidate.isTimed);
}

/** Where a series' cells lie. `data` is on the working scale. */
export function placesInTime(data: Dataset, variable: Variable): Pick<Cells, 'depths' | 'timeDeviations'> {
  if (variable.wanted.length === 0) return { depths: new Float64Array(), timeDeviations: new Float64Array() };
  const isAcross = variable.traits?.across !== undefined;
  const { deviations } = isAcross ? estimateAcross(data, variable) : estimateDown(variable, fitDown(data, variable));
  const depthOf = (distance: number): number => (distance === 1 ? 0 : distance > 1 && distance <= NEAR ? 1 : 2);
  const least = LEAST_DEVIATION * momentsOf(variable.values).deviation;
  return {
    depths: Float64Array.from(gapsOf(data, variable).distances, depthOf),
    timeDeviations: deviations?.map((own) => Math.max(least, own)),
  };
}

/** Where a candidate that follows time has no answer, the first that goes by the row stands in. */
export function withStandIn(estimates: Estimate[], candidates: BaseLearner[]): Estimate[] {
  const standIn = estimates[standInOf(candidates)].values;
  return estimates.map((estimate, method) =>
    candidates[method].isTimed
      ? { values: estimate.values.map((value, i) => (Number.isFinite(value) ? value : standIn[i])) }
      : estimate,
  );
}

export function standInOf(candidates: BaseLearner[]): number {
  return candidates.length > 1 && !candidates[1].isTimed ? 1 : 0;
}

export function joinedCells(variable: Variable, parts: Cells[]): Cells {
  const all = (name: Exclude<keyof Cells, 'estimates' | 'extrapolations'>): Float64Array | undefined =>
    parts[0][name] && joined(parts.flatMap((part) => part[name] ?? []));
  return {
    estimates: parts[0].estimates.map((_, method) =>
      joinedEstimate(
        variable,
        parts.map(({ estimates }) => estimates[method]),
      ),
    ),
    depths: all('depths'),
    timeDeviations: all('timeDeviations'),
    rowDeviations: all('rowDeviations'),
  };
}

/** Some of the cells of a variable of numbers. */
export function pickedCells(cells: Cells, pick: (values: Float64Array) => Float64Array): Cells {
  const [depths, timeDeviations, rowDeviations] = [cells.depths, cells.timeDeviations, cells.rowDeviations].map(
    (values) => values && pick(values),
  );
  return {
    estimates: cells.estimates.map(({ values }) => ({ values: pick(values) })),
    depths,
    timeDeviations,
    rowDeviations,
  };
}
