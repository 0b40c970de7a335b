// Each number predicted from the rest of its row, by the normal model that Auto fills with.
import { fitMixture } from '../../learn/mixture';
import { dot, factorize, invert, solve } from '../../math/cholesky';
import type { Matrix } from '../../math/matrix';
import { spreadRows } from '../../structure/sample';
import type { Factor } from './predictors';
import { quantileOf } from './scales';
import { scaledValues, type Prediction, type Target } from './target';

const MOST = { levels: 8, indicators: 24, trainingRows: 4000 };
/** Of a multivariate t distribution: a row that is far out in its other columns is predicted less surely. */
const FREEDOM = 4;

export function predictByNormalModel(targets: Target[], factors: Factor[]): Prediction[] {
  const rows = targets[0].values.length;
  const indicators = factors
    .flatMap(({ codes, counts }) =>
      Array.from(counts.subarray(0, Math.min(MOST.levels, counts.length - 1)), (count, level) => ({
        codes,
        level,
        share: count / rows,
      })),
    )
    .filter(({ share }) => share >= 0.03 && share * rows >= 5)
    .slice(0, Math.min(MOST.indicators, rows / 10));
  const width = targets.length + indicators.length;
  const standards = targets.map(({ sorted, working, step, atom }) => {
    const [low, centre, high] = [0.1, 0.5, 0.9].map((share) => working.to(quantileOf(sorted, share)));
    const size = Math.max((high - low) / 2.5, Math.abs(working.to(atom) - centre) / 2 || 0);
    return { centre, size: size || step * working.slope(sorted[0]) };
  });
  const columns = targets.map((target) => scaledValues(target, target.working));
  const readRow = (row: number, hidden: 'isSuspect' | 'isBlamed', into: Float64Array, start: number): void => {
    for (let j = 0; j < targets.length; j++)
      into[start + j] = targets[j][hidden][row] ? NaN : (columns[j][row] - standards[j].centre) / standards[j].size;
    // A missing label counts as the mix of all, which spares a solve for each such row.
    indicators.forEach(
      ({ codes, level, share }, i) =>
        (into[start + targets.length + i] = codes[row] < 0 ? 0 : +(codes[row] === level) - share),
    );
  };

  const trainingRows = spreadRows(rows, MOST.trainingRows);
  const matrix: Matrix = { rows: trainingRows.length, width, values: new Float64Array(trainingRows.length * width) };
  trainingRows.forEach((row, i) => readRow(row, 'isSuspect', matrix.values, i * width));
  const floors = Float64Array.of(
    ...targets.map(() => 0),
    ...indicators.map(({ share }) => Math.max(0.01, share * (1 - share))),
  );
  const [{ mean, precision }] = fitMixture({
    matrix,
    trainingRows: trainingRows.map((_, i) => i),
    floors,
    components: 1,
    seed: 0,
  });

  const predictions = targets.map(({ working }) => ({
    source: 'row' as const,
    scale: working,
    centres: new Float64Array(rows),
    spreads: new Float64Array(rows),
  }));
  const conditional = new Conditional(precision, width);
  for (let row = 0; row < rows; row++) {
    readRow(row, 'isBlamed', conditional.offsets, 0);
    for (let j = 0; j < width; j++) conditional.offsets[j] -= mean[j];
    const { distance, known } = conditional.update(targets.length);
    for (let j = 0; j < targets.length; j++) {
      const [error, variance] = [conditional.errors[j], conditional.variances[j]];
      const others = Math.max(0, distance - error ** 2 / variance);
      // A row that the model learnt from has drawn it closer, by its leverage.
      const leverage = rows > MOST.trainingRows || targets[j].isSuspect[row] ? 0 : Math.min(0.6, (1 + others) / rows);
      predictions[j].centres[row] =
        standards[j].centre + standards[j].size * (mean[j] + conditional.offsets[j] - error / (1 - leverage));
      predictions[j].spreads[row] = Math.sqrt((variance * (FREEDOM + others)) / (FREEDOM + known - 1));
    }
  }
  return predictions;
}

/** For one row at a time: what the other known cells leave unexplained of each, and its variance. */
class Conditional {
  /** From the mean. NaN for a missing value, which `update` replaces with its expected value. */
  readonly offsets: Float64Array;
  readonly errors: Float64Array;
  readonly variances: Float64Array;
  private readonly factor: Float64Array;
  private readonly covariance: Float64Array;

  constructor(
    private readonly precision: Float64Array,
    private readonly width: number,
  ) {
    [this.offsets, this.errors, this.variances] = [0, 1, 2].map(() => new Float64Array(width));
    [this.factor, this.covariance] = [0, 1].map(() => new Float64Array(width * width));
  }

  /** For the first `count` columns. Gives the squared Mahalanobis distance of the known cells, and their number. */
  update(count: number): { distance: number; known: number } {
    const { precision, width, offsets, errors, variances, factor, covariance } = this;
    const holes: number[] = [];
    for (let j = 0; j < width; j++) if (Number.isNaN(offsets[j])) offsets[holes[holes.push(j) - 1]] = 0;
    const size = holes.length;
    if (size > 0) {
      holes.forEach((a, i) => holes.forEach((b, k) => (factor[i * size + k] = precision[a * width + b])));
      factorize(factor, size);
      invert(factor, size, covariance);
      const expected = Float64Array.from(holes, (hole) => -dot(precision, hole * width, offsets, 0, width));
      solve(factor, size, expected);
      holes.forEach((hole, i) => (offsets[hole] = expected[i]));
    }
    let distance = 0;
    for (let j = 0; j < width; j++) {
      const slope = dot(precision, j * width, offsets, 0, width);
      distance += slope * offsets[j];
      if (j >= count) continue;
      const place = size > 0 ? holes.indexOf(j) : -1;
      let own = precision[j * width + j];
      for (let i = 0; i < size && place < 0; i++)
        for (let k = 0; k < size; k++)
          own -= precision[j * width + holes[i]] * covariance[i * size + k] * precision[j * width + holes[k]];
      variances[j] = place < 0 ? 1 / Math.max(own, 1e-9) : covariance[place * size + place];
      errors[j] = place < 0 ? slope * variances[j] : 0;
    }
    return { distance, known: width - size };
  }
}
