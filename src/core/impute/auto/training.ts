// What Auto learns from hidden cells, before it fills a real hole.
import { momentsOf } from '../../math/moments';
import { makeFolds, type CrossValidation } from '../cross-validation/folds';
import { joined } from '../cross-validation/score';
import { learnable, stepOf, type Dataset, type Estimate, type MethodOptions, type Work } from '../dataset';
import { candidatesFor, type BaseLearner } from './candidates';
import { isTimed, joinedCells, placesInTime, withStandIn, type Cells } from './cells';
import { Forecast } from './forecast';
import { NormalModel } from './normal-model';
import { survivors } from './race';
import { runCandidate } from './run-candidate';
import { scalesFor, type Scales } from './scale';
import { ErrorShape } from './spread';
import { allEvidence, chooseStackings, applyStacking, meanWeights, type Stacking } from './stacking';
import type { Tested } from './tested';
import { Views } from './views';

/** For one variable with holes. */
export interface VariableFit extends Tested {
  index: number;
  stacking: Stacking;
  /** Of the hidden cells. */
  stack: Estimate;
  /** For numbers. */
  numbers?: { forecast: Forecast; shape: ErrorShape };
}

export interface Training extends CrossValidation {
  candidates: BaseLearner[];
  scales: Scales[];
  /** Of the whole data. */
  views: Views;
  normal?: NormalModel;
  fits: VariableFit[];
}

const MOST_FOLDS = 5;
/** With fewer hidden cells, the tails of a variable's errors are taken from all variables together. */
const ENOUGH_FOR_OWN_SHAPE = 200;

export async function train(data: Dataset, { standardize, seed }: MethodOptions, work: Work): Promise<Training> {
  const scales = scalesFor(data);
  const views = new Views(data, scales, seed);
  const working = views.get('working');
  const indexes = [...working.variables.keys()].filter((index) => working.variables[index].wanted.length > 0);
  const normal = NormalModel.fit(working, seed);
  const folds = makeFolds(data, indexes, MOST_FOLDS, seed);
  let candidates = candidatesFor(working, scales);
  let tested: Tested[] = [];
  for (const [step, fold] of folds.folds.entries()) {
    const own = new Views(fold.data, scales, seed);
    const results: Estimate[][] = [];
    for (const [method, candidate] of candidates.entries()) {
      const options = { standardize, seed, ...candidate.options, ...candidate.foldOptions };
      const share = stepOf(stepOf(work, step, folds.folds.length), method, candidates.length);
      results.push(await runCandidate(candidate, own, { options, work: share }));
    }
    const all = cellsIn({ candidates, views, normal }, own, indexes, results).map((cells, i): Tested => {
      const [index, before] = [indexes[i], tested.at(i)];
      const variable = working.variables[index];
      const truths = fold.truths[index].map(scales[index].working.to);
      return {
        variable,
        scales: scales[index],
        cells: before ? joinedCells(variable, [before.cells, cells]) : cells,
        truths: before ? joined([before.truths, truths]) : truths,
        hasAnswered: candidates.map(
          ({ isTimed }, method) =>
            !isTimed || before?.hasAnswered[method] === true || results[method][index].values.some(Number.isFinite),
        ),
        known: before?.known ?? momentsOf(learnable(working, variable)),
      };
    });
    const stays = survivors(allEvidence(all, candidates), candidates);
    const kept = <Item>(items: Item[]): Item[] => items.filter((_, method) => stays[method]);
    candidates = kept(candidates);
    tested = all.map((one) => ({
      ...one,
      cells: { ...one.cells, estimates: kept(one.cells.estimates) },
      hasAnswered: kept(one.hasAnswered),
    }));
  }

  const stackings = chooseStackings(tested, candidates);
  const stacks = tested.map((one, i) => applyStacking(stackings[i], one, one.cells, candidates));
  const forecasts = tested.map((one, i) => {
    if (one.variable.levelCount > 0) return undefined;
    const weights = meanWeights(stackings[i], one.cells);
    const timeShare = weights.reduce((sum, weight, method) => sum + (candidates[method].isTimed ? weight : 0), 0);
    const hidden = { cells: one.cells, values: stacks[i].values };
    return new Forecast(working, one, hidden, weights, timeShare);
  });
  const pooled = new ErrorShape(joined(forecasts.flatMap((forecast) => forecast?.spread?.errors ?? [])));
  const fits = tested.map((one, i): VariableFit => {
    const forecast = forecasts[i];
    const errors = forecast?.spread?.errors ?? new Float64Array();
    const shape = errors.length === 0 || errors.length >= ENOUGH_FOR_OWN_SHAPE ? new ErrorShape(errors) : pooled;
    return {
      ...one,
      index: indexes[i],
      stacking: stackings[i],
      stack: stacks[i],
      numbers: forecast && { forecast, shape },
    };
  });
  return { ...folds, candidates, views, normal, scales, fits };
}

/** `results` has each candidate's estimates of each variable of `own`. */
export function cellsIn(
  { candidates, views, normal }: Pick<Training, 'candidates' | 'views' | 'normal'>,
  own: Views,
  indexes: number[],
  results: Estimate[][],
): Cells[] {
  const [whole, data] = [views.get('working'), own.get('working')];
  const rowDeviations = normal?.deviationsIn(data);
  return indexes.map((index) => ({
    estimates: withStandIn(
      results.map((estimates) => estimates[index]),
      candidates,
    ),
    rowDeviations: rowDeviations?.[index],
    ...(isTimed(whole, whole.variables[index], candidates) ? placesInTime(data, data.variables[index]) : {}),
  }));
}
