import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import { joined } from '../cross-validation/score';
import type { Estimate, Variable } from '../dataset';
import type { BaseLearner } from './candidates';
import { DEPTHS, joinedCells, pickedCells, type Cells } from './cells';
import { stack, chooseWeights, type Evidence } from './stacking-weights';
import type { Tested } from './tested';

/** How one variable's estimates are stacked. */
export interface Stacking {
  /** For each depth in a gap, or one for all cells. Next to a known cell, other methods serve than far from one. */
  weights: Float64Array[];
  /** Its line goes on beyond the known rows as it is. A plateau there would flatten the slopes of an analysis too. */
  isStraight?: boolean;
}

const FEWEST_CELLS = 20;
/** Beyond the known values, an untested estimate goes no further than this share of their range. */
const LEEWAY = 0.1;

const isAcross = ({ variable, cells }: Tested): boolean => variable.traits?.across !== undefined && !!cells.depths;

/** The columns of an axis across the header share one stacking, or a row's fills would jump from one to the next. */
function groupsOf(tested: Tested[]): Tested[][] {
  const across = tested.filter(isAcross);
  return [...tested.filter((one) => !isAcross(one)).map((one) => [one]), ...(across.length > 0 ? [across] : [])];
}

/** All that weights are chosen on. */
export function allEvidence(tested: Tested[], candidates: BaseLearner[]): Evidence[] {
  return groupsOf(tested).flatMap((group) => evidenceOf(group, candidates));
}

export function chooseStackings(tested: Tested[], candidates: BaseLearner[]): Stacking[] {
  const groups = groupsOf(tested);
  const evidence = groups.map((group) => evidenceOf(group, candidates));
  const chosen = chooseWeights(evidence.flat());
  const weights = evidence.map(({ length }) => chosen.splice(0, length));
  return tested.map((one) => ({ weights: weights[groups.findIndex((group) => group.includes(one))] }));
}

/** For each depth, or one for all cells. A depth with few cells borrows from its neighbours. */
function evidenceOf(group: Tested[], candidates: BaseLearner[]): Evidence[] {
  const { variable } = group[0];
  const bounded = group.map(({ cells, known }) => ({
    ...cells,
    estimates: clipped(variable, cells.estimates, candidates, known),
  }));
  const cells = joinedCells(variable, bounded);
  const truths = joined(group.map((one) => one.truths));
  const hasAnswered = candidates.map((_, method) => group.some((one) => one.hasAnswered[method]));
  const { depths, estimates } = cells;
  if (!depths) return [{ variable, truths, estimates, hasAnswered }];
  return DEPTHS.map((depth) => {
    const within = (reach: number): Int32Array =>
      range(truths.length).filter((i) => Math.abs(depths[i] - depth) <= reach);
    const places = [0, 1].map(within).find(({ length }) => length >= FEWEST_CELLS) ?? within(2);
    const pick = (values: Float64Array): Float64Array => Float64Array.from(places, (i) => values[i]);
    return { variable, truths: pick(truths), estimates: pickedCells(cells, pick).estimates, hasAnswered, depth };
  });
}

/** A regression on an odd row can give anything. A series is tested on its own ends, and is not clipped. */
function clipped(
  variable: Variable,
  estimates: Estimate[],
  candidates: BaseLearner[],
  { min, max }: Tested['known'],
): Estimate[] {
  if (variable.levelCount > 0) return estimates;
  const [least, most] = [min - LEEWAY * (max - min), max + LEEWAY * (max - min)];
  return estimates.map((estimate, method) =>
    candidates[method].isTimed
      ? estimate
      : { values: estimate.values.map((value) => Math.min(most, Math.max(least, value))) },
  );
}

/** The stack of these cells. */
export function applyStacking(
  { weights, isStraight }: Stacking,
  { variable, known }: Tested,
  { estimates, depths, extrapolations = [] }: Cells,
  candidates: BaseLearner[],
): Estimate {
  if (isStraight) return stack(variable, estimates, weights[0]);
  const bounded = clipped(variable, estimates, candidates, known);
  const stacks = weights.map((own) => stack(variable, bounded, own));
  if (variable.levelCount > 0) return stacks[0];
  const values = stacks[0].values.map((_, i) => stacks[depths?.[i] ?? 0].values[i]);
  for (const { weights: own, best, leeway, plateau, shares } of extrapolations) {
    const forms = [...estimates, { values: values.map(() => plateau) }];
    stack(variable, forms, own).values.forEach((value, i) => {
      const single = forms[best].values[i];
      if (shares[i] > 0)
        values[i] += shares[i] * (Math.min(single + leeway, Math.max(single - leeway, value)) - values[i]);
    });
  }
  return { values };
}

/** Each candidate's mean weight over these cells. */
export function meanWeights({ weights }: Stacking, { depths }: Cells): Float64Array {
  const shares = weights.map((_, depth) =>
    depths?.length ? momentsOf(depths.map((own) => +(own === depth))).mean : +(depth === 0),
  );
  return weights[0].map((_, method) => weights.reduce((sum, own, depth) => sum + shares[depth] * own[method], 0));
}

export function uses({ weights }: Stacking, method: number): boolean {
  return weights.some((own) => own[method] > 0);
}
