// The answers of a questionnaire are estimated as ranks. That takes one column for each question and not one for each
// answer, which is quicker, and learns more from the same rows.
import { argmax } from '../../math/matrix';
import { momentsOf } from '../../math/moments';
import { learnable, type Dataset, type Variable } from '../dataset';

/** Fewer ordered labels cost little as labels, and may then relate to the rest in any way. */
const FEWEST_QUESTIONS = 4;
/** An answer beside the scale, such as "don't know", is never filled in. So it must be too rare to be the likeliest. */
const MOST_ASIDE = 0.1;

/** Each such variable becomes a number from 0 up, with its labels in `ranked`. */
export function withRanks(data: Dataset): Dataset {
  const variables = data.variables.map((variable) => asRanks(data, variable) ?? variable);
  return variables.filter(({ ranked }) => ranked).length >= FEWEST_QUESTIONS ? { ...data, variables } : data;
}

function asRanks(data: Dataset, variable: Variable): Variable | undefined {
  const { traits, levelCount } = variable;
  const codes = traits?.order;
  if (!codes || levelCount === 0 || !traits.isModelled) return undefined;
  const ranks = new Map(codes.map((code, rank) => [code, rank]));
  const known = learnable(data, variable).filter((code) => code >= 0);
  const shares = codes.map((code) => known.filter((own) => own === code).length / known.length);
  if (!(shares.reduce((sum, share) => sum + share) >= 1 - MOST_ASIDE)) return undefined;
  return {
    ...variable,
    values: variable.values.map((code) => ranks.get(code) ?? NaN),
    levelCount: 0,
    ranked: { codes, shares },
    traits: { ...traits, isKey: false, bounds: [0, codes.length - 1] },
  };
}

/**
 * Gives the likeliest rank for an estimate, by Bayes' rule: among the hidden cells, the estimates scatter about a line
 * over the true ranks. Rounding would give the middle answer too often, also where hardly anyone gives it.
 */
export function likeliestRank(
  shares: number[],
  estimates: Float64Array,
  truths: Float64Array,
): (estimate: number) => number {
  const [x, y] = [truths, estimates].map((values) => momentsOf(values));
  const products = truths.reduce((sum, truth, i) => sum + (truth - x.mean) * (estimates[i] - y.mean), 0);
  const squares = truths.reduce((sum, truth) => sum + (truth - x.mean) ** 2, 0);
  const slope = Math.max(0, products / squares) || 0;
  const expectedAt = (rank: number): number => y.mean + slope * (rank - x.mean);
  const noise = estimates.reduce((sum, own, i) => sum + (own - expectedAt(truths[i])) ** 2, 0) / (truths.length - 2);
  const misfit = (estimate: number, rank: number): number =>
    slope > 0 && truths.length > 2 ? (estimate - expectedAt(rank)) ** 2 / (2 * Math.max(noise, 1e-12)) : 0;
  return (estimate) => argmax(shares.map((share, rank) => Math.log(share) - misfit(estimate, rank)));
}
