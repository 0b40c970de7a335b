// Standard errors for rows that depend on each other. The scores are added up in ways whose sums are nearly independent.
import { InputError } from '../base/errors';
import { quoted } from '../base/wording';
import type { Matrix } from '../math/matrix';
import { range } from '../math/random';
import { groupValues } from '../structure/grouping';
import type { Dependence } from './sample';

export interface Sums {
  /** One after another, each as wide as the design. */
  sums: Float64Array;
  /** For their squares. */
  weight: number;
  freedom: number;
}

/** More would hardly narrow an interval. */
const MOST_COSINES = 100;

export function independentSums(
  design: Matrix,
  residuals: Float64Array,
  dependence: Dependence,
  isLogistic: boolean,
): Sums {
  return dependence.kind === 'cluster'
    ? byCluster(design, residuals, dependence, isLogistic)
    : byCosines(design, residuals, dependence.keys);
}

function addScore({ width, values }: Matrix, row: number, weight: number, sums: Float64Array, sum: number): void {
  for (let i = 0; i < width; i++) sums[sum * width + i] += weight * values[row * width + i];
}

/** Liang and Zeger's, with the small-sample factors of Stata and of R's sandwich. */
function byCluster(design: Matrix, residuals: Float64Array, { name, keys }: Dependence, isLogistic: boolean): Sums {
  const { rows, width } = design;
  const { codes, count } = groupValues(keys);
  if (count < 2)
    throw new InputError(
      `Too few clusters: the rows behind an estimate all have the same ${quoted(name)}, so its error cannot be measured.`,
    );
  const sums = new Float64Array(count * width);
  codes.forEach((cluster, row) => addScore(design, row, residuals[row], sums, cluster));
  return { sums, weight: (count / (count - 1)) * (isLogistic ? 1 : (rows - 1) / (rows - width)), freedom: count - 1 };
}

/** The equal-weighted cosine estimator, with as many slow waves as Lazarus, Lewis, Stock and Watson (2018) advise. */
function byCosines(design: Matrix, residuals: Float64Array, times: Float64Array): Sums {
  const { rows, width } = design;
  const count = Math.min(MOST_COSINES, Math.max(1, Math.floor(0.4 * rows ** (2 / 3))));
  const sums = new Float64Array(count * width);
  range(rows)
    .sort((a, b) => times[a] - times[b] || a - b)
    .forEach((row, rank) => {
      for (let wave = 0; wave < count; wave++)
        addScore(design, row, residuals[row] * Math.cos((Math.PI * (wave + 1) * (rank + 0.5)) / rows), sums, wave);
    });
  return { sums, weight: 2 / count, freedom: count };
}
