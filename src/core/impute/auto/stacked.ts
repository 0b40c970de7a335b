import {
  noEstimate,
  stepOf,
  subset,
  USUAL_INTERVAL,
  type Dataset,
  type Estimate,
  type MethodOptions,
  type Work,
} from '../dataset';
import { timeOrder } from '../series/tracks';
import { standInOf, type Cells } from './cells';
import { stackingForDraws } from './draw-stacking';
import { drawFills } from './draws';
import { placeInto, type AutoEstimate } from './estimate';
import { testExtrapolation } from './extrapolation';
import { likeliestRank, withRanks } from './ranks';
import { runCandidate } from './run-candidate';
import { applyStacking, uses } from './stacking';
import { cellsIn, train, type VariableFit, type Training } from './training';
import { validationOf } from './validation';

/** Hides known cells, lets each candidate estimate them, and fills each column with the stack that did best. */
export async function stacked(data: Dataset, options: MethodOptions, work: Work): Promise<AutoEstimate[]> {
  const estimates: AutoEstimate[] = data.variables.map(noEstimate);
  const order = timeOrder(data);
  if (order) {
    const part = subset(data, order);
    return placeInto(estimates, data, { part, rows: order, found: await stacked(part, options, work) });
  }
  const { standardize, seed, interval = USUAL_INTERVAL, imputations = Number(options.draw ?? false) } = options;
  // A draw needs each answer's own probability.
  const training = await train(imputations > 0 ? data : withRanks(data), options, stepOf(work, 0, 2 + imputations));
  const { candidates, views, fits } = training;
  const forDraws = imputations > 0 ? fits.map((fit) => stackingForDraws(fit, candidates)) : [];

  const filling = stepOf(work, 1, 2 + imputations);
  const run = (method: number, isNeeded: (index: number) => boolean, step: number): Promise<Estimate[]> =>
    runCandidate(candidates[method], views, {
      options: { standardize, seed, ...candidates[method].options },
      work: stepOf(filling, step, candidates.length + 2),
      isNeeded,
    });
  const standIn = standInOf(candidates);
  const linear = await run(standIn, () => true, 0);
  const extrapolations = await testExtrapolation(training, linear, options, stepOf(filling, 1, candidates.length + 2));
  const results: Estimate[][] = [];
  for (const method of candidates.keys()) {
    const needed = fits.filter(
      ({ stacking }, i) =>
        uses(stacking, method) ||
        (imputations > 0 && uses(forDraws[i].stacking, method)) ||
        extrapolations[i].some(({ weights, best }) => weights[method] > 0 || best === method),
    );
    const indexes = new Set(needed.map(({ index }) => index));
    results.push(method === standIn ? linear : await run(method, (index) => indexes.has(index), method + 2));
  }
  const indexes = fits.map(({ index }) => index);
  const cells = cellsIn(training, views, indexes, results).map((own, i) => ({
    ...own,
    extrapolations: extrapolations[i],
  }));
  fits.forEach((fit, i) => (estimates[fit.index] = bestGuesses(training, fit, cells[i], interval / 100)));
  for (let draw = 0; draw < imputations; draw++) {
    const drawn = await drawFills(training, cells, forDraws, options, draw, stepOf(work, 2 + draw, 2 + imputations));
    indexes.forEach((index, i) => (estimates[index].draws ??= []).push(drawn[i]));
  }
  return estimates;
}

function bestGuesses(training: Training, fit: VariableFit, cells: Cells, coverage: number): AutoEstimate {
  const stack = applyStacking(fit.stacking, fit, cells, training.candidates);
  const { ranked } = fit.variable;
  if (ranked) {
    const rankOf = likeliestRank(ranked.shares, fit.stack.values, fit.truths);
    const validation = validationOf(training, { ...fit, stack: { values: fit.stack.values.map(rankOf) } }, cells);
    return { values: stack.values.map((value) => ranked.codes[rankOf(value)]), validation };
  }
  if (!fit.numbers) return { ...stack, validation: validationOf(training, fit, cells) };
  const { forecast, shape } = fit.numbers;
  const sizes = forecast.sizesOf({ cells, values: stack.values });
  const values = stack.values.map((value, i) => forecast.bestGuess(value, sizes[i], shape));
  const deviations = stack.values.map((value, i) => forecast.deviation(value, sizes[i], shape));
  const endAt = (share: number, outer: (a: number, b: number) => number): Float64Array => {
    const error = shape.quantile(share);
    return stack.values.map((value, i) => outer(values[i], forecast.quantile(value, sizes[i], share, error)));
  };
  return {
    values,
    deviations,
    beyond: cells.extrapolations?.reduce<Float64Array | undefined>(
      (all, { shares }) => all?.map((share, i) => share + shares[i]) ?? shares,
      undefined,
    ),
    low: endAt((1 - coverage) / 2, Math.min),
    high: endAt((1 + coverage) / 2, Math.max),
    validation: validationOf(training, fit, cells, { values, deviations }),
  };
}
