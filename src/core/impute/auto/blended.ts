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
import { drawFills } from './draws';
import { placeInto, type AutoEstimate } from './estimate';
import { follow, uses } from './recipe';
import { runCandidate } from './run-candidate';
import { cellsIn, train, type Lesson, type Training } from './training';
import { verdictOn } from './verdict';

/** Hides known cells, lets each candidate estimate them, and fills each column with the blend that did best. */
export async function blended(data: Dataset, options: MethodOptions, work: Work): Promise<AutoEstimate[]> {
  const estimates: AutoEstimate[] = data.variables.map(noEstimate);
  const order = timeOrder(data);
  if (order) {
    const part = subset(data, order);
    return placeInto(estimates, data, { part, rows: order, found: await blended(part, options, work) });
  }
  const { standardize, seed, interval = USUAL_INTERVAL, imputations = Number(options.draw ?? false) } = options;
  const training = await train(data, options, stepOf(work, 0, 2 + imputations));
  const { candidates, views, lessons } = training;

  const results: Estimate[][] = [];
  for (const [method, candidate] of candidates.entries()) {
    const needed = lessons.filter(
      ({ recipe }) =>
        uses(recipe, method) ||
        (imputations > 0 && uses(recipe.forDraws ?? recipe, method)) ||
        method === standInOf(candidates),
    );
    results.push(
      await runCandidate(candidate, views, {
        options: { standardize, seed, ...candidate.options },
        work: stepOf(stepOf(work, 1, 2 + imputations), method, candidates.length),
        isNeeded: (index) => needed.some((lesson) => lesson.index === index),
      }),
    );
  }
  const indexes = lessons.map(({ index }) => index);
  const cells = cellsIn(training, views, indexes, results);
  lessons.forEach((lesson, i) => (estimates[lesson.index] = bestGuesses(training, lesson, cells[i], interval / 100)));
  for (let draw = 0; draw < imputations; draw++) {
    const drawn = await drawFills(training, cells, options, draw, stepOf(work, 2 + draw, 2 + imputations));
    indexes.forEach((index, i) => (estimates[index].draws ??= []).push(drawn[i]));
  }
  return estimates;
}

function bestGuesses(training: Training, lesson: Lesson, cells: Cells, coverage: number): AutoEstimate {
  const blend = follow(lesson.recipe, lesson, cells, training.candidates);
  if (!lesson.numbers) return { ...blend, verdict: verdictOn(training, lesson, cells) };
  const { forecast, shape } = lesson.numbers;
  const sizes = forecast.sizesOf({ cells, values: blend.values });
  const values = blend.values.map((value, i) => forecast.bestGuess(value, sizes[i], shape));
  const deviations = blend.values.map((value, i) => forecast.deviation(value, sizes[i], shape));
  const endAt = (share: number, outer: (a: number, b: number) => number): Float64Array => {
    const error = shape.quantile(share);
    return blend.values.map((value, i) => outer(values[i], forecast.quantile(value, sizes[i], share, error)));
  };
  return {
    values,
    deviations,
    low: endAt((1 - coverage) / 2, Math.min),
    high: endAt((1 + coverage) / 2, Math.max),
    verdict: verdictOn(training, lesson, cells, { values, deviations }),
  };
}
