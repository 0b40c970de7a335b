import { oneThread } from '../../base/threads';
import { completeByMixture, mixtureTask, type MixtureProblem } from '../../learn/mixture';
import { Random } from '../../math/random';
import type { Dataset, Imputer } from '../dataset';
import { decode, encode, refuseWiderThan, type Encoded } from '../encode';

export const MIXTURE_WIDEST = 300;
/** Components times rows times width squared, for one round of one fit. */
const EFFORT = { perFit: 1e8, worthThreads: 1e7 };
const ROWS_PER_COMPONENT = 15;
const SIZES = [2, 3, 4, 6, 8, 12, 16, 24];

/**
 * Each hole gets its expected value under a mixture of normal distributions. With k = 1 that is the classic
 * EM imputation. Without k, mixtures of several sizes are averaged, which evens out each one's luck.
 */
export const mixture: Imputer = async (data, { k, seed }, work) => {
  const encoded = encode(data, true);
  const { rows, width, values } = encoded;
  refuseWiderThan(MIXTURE_WIDEST, width, 'mixture');
  const problem = problemsOf(data, encoded, seed);
  const start = { rows, width, values: completeByMixture(problem(1, 0)) };
  const sizes = (
    k === undefined ? SIZES.filter((size) => size * Math.max(ROWS_PER_COMPONENT, width) <= data.learnRows) : [k]
  ).filter((size) => size > 1);
  if (sizes.length === 0) return decode(data, encoded, start.values);

  const members = sizes.toReversed().map((size, index) => ({ ...problem(size, index + 1), start }));
  const threads = members[0].components * rows * width ** 2 > EFFORT.worthThreads ? work.threads : oneThread;
  const completions = await threads.map(mixtureTask, members, work.progress);
  return decode(
    data,
    encoded,
    values.map((_, i) => completions.reduce((sum, completed) => sum + completed[i], 0) / members.length),
  );
};

/** Gives the problem of one member of the average. */
export function problemsOf(
  data: Dataset,
  encoded: Encoded,
  seed: number,
): (components: number, member: number) => MixtureProblem {
  const { rows, width, values, starts, centres } = encoded;
  const matrix = { rows, width, values };
  const floors = new Float64Array(width);
  data.variables.forEach(({ levelCount }, index) => {
    for (let i = starts[index]; levelCount > 0 && i < starts[index + 1]; i++)
      floors[i] = Math.max(0.01, centres[i] * (1 - centres[i]));
  });
  return (components, member) => {
    const affordable = Math.max(
      ROWS_PER_COMPONENT * components,
      2000,
      Math.floor(EFFORT.perFit / (components * (width + 10) ** 2)),
    );
    const trainingRows = new Random(seed, member).sample(data.learnRows, Math.min(affordable, 20_000));
    return { matrix, trainingRows, floors, components, seed: new Random(seed, member).below(2 ** 30) };
  };
}
