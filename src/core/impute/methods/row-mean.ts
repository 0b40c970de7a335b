import type { Imputer } from '../dataset';
import { mode } from './statistic';

/** Each hole among the numbers gets the mean of its row's other numbers, as they stand. Labels get the commonest. */
export const rowMean: Imputer = async (data, options, work) => {
  const [sums, counts] = [new Float64Array(data.rows), new Float64Array(data.rows)];
  for (const { values } of data.variables.filter(({ levelCount }) => levelCount === 0)) {
    values.forEach((value, row) => {
      if (Number.isNaN(value)) return;
      sums[row] += value;
      counts[row]++;
    });
  }
  const labels = await mode(
    { ...data, variables: data.variables.filter(({ levelCount }) => levelCount > 0) },
    options,
    work,
  );
  let next = 0;
  return data.variables.map(({ levelCount, wanted }) =>
    levelCount > 0 ? labels[next++] : { values: Float64Array.from(wanted, (row) => sums[row] / counts[row]) },
  );
};
