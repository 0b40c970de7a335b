import { forestTask, threadsForForests, type Feature, type ForestProblem } from '../../learn/forest';
import { Random } from '../../math/random';
import {
  estimateFromShares,
  hasShares,
  knownRows,
  noEstimate,
  stepOf,
  unknownRows,
  wanting,
  type Estimate,
  type Imputer,
} from '../dataset';
import { encodedWidth, refuseWiderThan, scaleOf } from '../encode';
import { mixture } from './mixture';
import { mean } from './statistic';

export const FOREST_WIDEST = 2000;
/** Up to this width a linear first guess is cheap, and saves the forests several rounds. */
const WIDEST_LINEAR_START = 120;

/**
 * The idea of Stekhoven and Bühlmann's missForest: from a first guess, each column is predicted from the others by a
 * forest, for some rounds. All columns of a round start from the same fills, so that threads can share them.
 */
export const forest: Imputer = async (data, options, work) => {
  const { rounds = 2, trees = 100, seed } = options;
  const { variables } = data;
  refuseWiderThan(FOREST_WIDEST, variables.length, 'forest');
  const everyHole = wanting(data, unknownRows);
  const holes = everyHole.variables.map(({ wanted }) => wanted);
  const scales = variables.map((variable) =>
    variable.levelCount > 0 ? { centre: 0, scale: 1 } : scaleOf(data, variable, true),
  );
  const targets = variables.map(({ values }, index) =>
    values.map((value) => (value - scales[index].centre) / scales[index].scale),
  );
  const features = targets.map((target, index): Feature => ({
    values: Float32Array.from(target),
    isLabel: variables[index].levelCount > 0,
  }));
  const adopt = (estimates: Estimate[]): void =>
    estimates.forEach(({ values }, index) => {
      const { centre, scale } = scales[index];
      values.forEach(
        (value, i) => Number.isNaN(value) || (features[index].values[holes[index][i]] = (value - centre) / scale),
      );
    });
  const setUp = stepOf(work, 0, rounds + 1);
  adopt(await mean(everyHole, options, setUp));
  if (encodedWidth(data) <= WIDEST_LINEAR_START) adopt(await mixture(everyHole, { ...options, k: 1 }, setUp));

  const threads = threadsForForests(trees, data.rows * variables.length, work.threads);
  const random = new Random(seed);
  for (let round = 1; ; round++) {
    // Only the last round's fills are kept, so the others need fewer trees.
    const isLast = round === rounds;
    const problems = variables.map((variable, index): ForestProblem => ({
      features: features.filter((_, other) => other !== index),
      target: targets[index],
      classCount: hasShares(variable) ? variable.levelCount : 0,
      trainingRows: knownRows(data, variable),
      queryRows:
        variable.levelCount > 0 && !hasShares(variable) ? new Int32Array() : isLast ? variable.wanted : holes[index],
      trees: isLast ? trees : Math.ceil(trees / 4),
      seed: random.below(2 ** 30),
    }));
    const predictions = await threads.map(forestTask, problems, stepOf(work, round, rounds + 1).progress);
    const estimates = predictions.map((values, index): Estimate => {
      const variable = variables[index];
      if (variable.levelCount === 0)
        return { values: values.map((value) => scales[index].centre + scales[index].scale * value) };
      return hasShares(variable) ? estimateFromShares(values, variable.levelCount) : noEstimate(variable);
    });
    if (isLast) return estimates;
    adopt(estimates);
  }
};
