// Auto's candidates that follow time. They take data in time order, and answer NaN where they have nothing to go by.
import { forestTask, threadsForForests, type Feature, type ForestProblem } from '../../learn/forest';
import { bridged, fitWithOthers, type SeriesFit } from '../../learn/series/series-model';
import { momentsOf } from '../../math/moments';
import { Random, range } from '../../math/random';
import { noEstimate, stepOf, type Dataset, type Estimate, type Imputer, type Variable } from '../dataset';
import { estimateAcross, estimateDown, fitAllDown, fitDown, nearestInTime, runsDown } from './fits';
import { gapsOf } from './tracks';

/** In a wider table, only the columns that are filled anyway are freed of their season. */
const MOST_FITTED = 30;
const MOST_LEVELS_AS_PREDICTORS = 6;
const FOLDS = 5;

const isSeries = (data: Dataset, variable: Variable): boolean => variable.levelCount === 0 && runsDown(data, variable);

const isWantedSeries = (data: Dataset, variable: Variable): boolean =>
  variable.wanted.length > 0 && isSeries(data, variable);

function forEachWanted(estimate: (data: Dataset, variable: Variable) => Estimate | false): Imputer {
  return (data, _, work) =>
    data.variables.map((variable, index) => {
      work.progress(index / data.variables.length);
      return (variable.wanted.length > 0 && estimate(data, variable)) || noEstimate(variable);
    });
}

export const ownPast: Imputer = async (data, options, work) => {
  await fitAllDown(
    data,
    data.variables.filter((variable) => isWantedSeries(data, variable)),
    stepOf(work, 0, 2),
  );
  return forEachWanted(
    (_, variable) =>
      runsDown(data, variable) &&
      (variable.levelCount > 0 ? nearestInTime(data, variable) : estimateDown(variable, fitDown(data, variable))),
  )(data, options, stepOf(work, 1, 2));
};

export const alongHeader = forEachWanted(
  (data, variable) => variable.traits?.across !== undefined && estimateAcross(data, variable),
);

/** The same as `ownPast`, and what the other columns did meanwhile. */
export const pastAndOthers: Imputer = async (data, options, work) => {
  await fitAllDown(
    data,
    data.variables.filter((variable) => isFitted(data, variable)),
    stepOf(work, 0, 2),
  );
  const columns = new Map(data.variables.map((other) => [other, asPredictors(data, other)]));
  return forEachWanted((_, variable) => {
    if (!isSeries(data, variable)) return false;
    const others = data.variables.filter((other) => other !== variable).flatMap((other) => columns.get(other) ?? []);
    return estimateDown(variable, fitWithOthers(fitDown(data, variable), others));
  })(data, options, stepOf(work, 1, 2));
};

export function asPredictors(data: Dataset, variable: Variable): Float64Array[] {
  if (variable.traits?.isAxis) return [];
  const { values, levelCount } = variable;
  if (levelCount > 0) {
    const levels = range(Math.min(levelCount, MOST_LEVELS_AS_PREDICTORS)).subarray(1);
    return Array.from(levels, (level) =>
      withMean(values.map((code) => (Number.isNaN(code) ? NaN : +(code === level)))),
    );
  }
  if (!isFitted(data, variable)) return [withMean(values)];
  const fit = fitDown(data, variable);
  return [withMean(fit.values.map((value, t) => value - fit.explained[t]))];
}

function isFitted(data: Dataset, variable: Variable): boolean {
  return isSeries(data, variable) && (variable.wanted.length > 0 || data.variables.length <= MOST_FITTED);
}

function withMean(values: Float64Array): Float64Array {
  const mean = momentsOf(values).mean || 0;
  return values.map((value) => (Number.isNaN(value) ? mean : value));
}

/**
 * A forest corrects the series model, from the calendar and the other columns. It learns from the errors that the model
 * makes when known stretches as long as the real gaps are held out; neighbours at one step would flatter it.
 */
export const forestInTime: Imputer = async (data, { trees = 100, seed }, work) => {
  const targets = data.variables.filter((variable) => isWantedSeries(data, variable));
  if (targets.length === 0) return data.variables.map(noEstimate);
  const points = fitDown(data, targets[0]).values.length;
  const feature = (values: Float64Array, isLabel = false): Feature => {
    const centre = isLabel ? 0 : momentsOf(values).mean || 0;
    return { values: Float32Array.from(values.subarray(0, points), (value) => value - centre || 0), isLabel };
  };
  const terms = data.timeline?.terms.map((term) => feature(term)) ?? [];
  const columns = data.variables.map((other) =>
    feature(isFitted(data, other) ? fitDown(data, other).values : other.values, other.levelCount > 0),
  );

  const random = new Random(seed);
  const problems = targets.map((variable) => {
    const fit = fitDown(data, variable);
    const { guesses, deviations } = heldOut(fit, runLengths(data, variable), random);
    const errors = fit.series.values.map((value, t) => value - guesses[t]);
    const unit = momentsOf(errors).deviation || 1;
    const own = [guesses, deviations, fit.explained, guesses.map((guess, t) => guess - fit.explained[t])];
    const problem: ForestProblem = {
      features: [
        ...own.map((values) => feature(values)),
        ...terms,
        ...columns.filter((_, index) => data.variables[index] !== variable),
      ],
      target: errors.map((error) => error / unit),
      classCount: 0,
      trainingRows: range(points).filter((t) => Number.isFinite(errors[t])),
      queryRows: variable.wanted.filter((row) => row < points),
      trees,
      seed: random.below(2 ** 30),
    };
    return { problem, guesses, unit };
  });
  const corrections = await threadsForForests(trees, points * targets.length, work.threads).map(
    forestTask,
    problems.map(({ problem }) => problem),
    work.progress,
  );
  return data.variables.map((variable) => {
    const target = targets.indexOf(variable);
    if (target < 0) return noEstimate(variable);
    const { guesses, unit } = problems[target];
    return { values: Float64Array.from(variable.wanted, (row, i) => guesses[row] + unit * corrections[target][i]) };
  });
};

/** One for each run of wanted cells. */
function runLengths(data: Dataset, variable: Variable): Int32Array {
  const { wanted } = variable;
  const traits = variable.traits && { ...variable.traits, across: undefined };
  return gapsOf(data, { ...variable, traits }).lengths.filter((_, i) => wanted[i] !== wanted[i - 1] + 1);
}

/** At a hole the model's own fill; at a known point its guess without the stretch around that point. */
function heldOut(fit: SeriesFit, lengths: Int32Array, random: Random): Record<'guesses' | 'deviations', Float64Array> {
  const { series, explained, dynamics } = fit;
  const folds = new Int32Array(series.values.length);
  const longest = Math.ceil(folds.length / (4 * FOLDS));
  for (let t = 0, fold = 0; t < folds.length; fold = (fold + 1) % FOLDS) {
    const length = Math.max(1, Math.min(longest, lengths[random.below(lengths.length)]));
    folds.fill(fold, t, (t += length));
  }
  const [guesses, deviations] = [fit.values.slice(), fit.deviations.slice()];
  for (let fold = 0; fold < FOLDS; fold++) {
    const values = series.values.map((value, t) => (folds[t] === fold ? NaN : value));
    const without = bridged({ ...series, values }, explained, dynamics);
    for (let t = 0; t < folds.length; t++) {
      if (folds[t] !== fold || Number.isNaN(series.values[t])) continue;
      guesses[t] = without.values[t];
      deviations[t] = without.deviations[t];
    }
  }
  return { guesses, deviations };
}
