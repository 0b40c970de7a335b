// Each number predicted from the rest of its row, by the normal model that Auto fills with.
import { fitMixture } from '../../learn/mixture';
import type { Matrix } from '../../math/matrix';
import { spreadRows } from '../../structure/sample';
import { Conditional } from './conditional';
import type { Factor } from './predictors';
import { quantileOf } from './scales';
import { scaledValues, type Prediction, type Target } from './target';

const MOST = { levels: 8, indicators: 24, trainingRows: 4000, widening: 6, culprits: 4 };
/** Of a multivariate t distribution: a row that is far out in its other columns is predicted less surely. */
const FREEDOM = 4;
/** In deviations. */
const FARTHEST = 5;
/** Squared deviations: how far off a culprit is, and by how much more than any other cell of its row. */
const CULPRIT = { least: 20, lead: 6 };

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
  // One value that is far enough out would bend the model to fit itself.
  const farthest = Math.max(FARTHEST, Math.sqrt(matrix.rows) / 4);
  matrix.values.forEach((value, i) => Math.abs(value) > farthest && (matrix.values[i] = NaN));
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
  const [conditional, cells] = [new Conditional(precision, width), new Float64Array(width)];
  for (let row = 0; row < rows; row++) {
    readRow(row, 'isBlamed', cells, 0);
    for (let j = 0; j < width; j++) cells[j] -= mean[j];
    const { distance, known } = withoutCulprits(conditional, cells, targets.length);
    for (let j = 0; j < targets.length; j++) {
      const [error, variance] = [conditional.errors[j], conditional.variances[j]];
      const others = Math.max(0, distance - error ** 2 / variance);
      // A row that the model learnt from has drawn it closer, by its leverage.
      const leverage = rows > MOST.trainingRows || targets[j].isSuspect[row] ? 0 : Math.min(0.6, (1 + others) / rows);
      predictions[j].centres[row] =
        standards[j].centre + standards[j].size * (mean[j] + conditional.offsets[j] - error / (1 - leverage));
      predictions[j].spreads[row] = Math.sqrt(variance * widening(others, known));
    }
  }
  return predictions;
}

function widening(distance: number, known: number): number {
  return Math.min(MOST.widening, (FREEDOM + distance) / (FREEDOM + known - 1));
}

/** A wrong cell makes the rest of its row look wrong too, but less so. Hides such cells, one at a time. */
function withoutCulprits(
  conditional: Conditional,
  cells: Float64Array,
  count: number,
): ReturnType<Conditional['update']> {
  for (let hidden = 0; ; hidden++) {
    conditional.offsets.set(cells);
    const fit = conditional.update(count);
    let [culprit, worst, next] = [0, 0, 0];
    for (let j = 0; j < count; j++) {
      const square = conditional.errors[j] ** 2 / conditional.variances[j];
      if (square > worst) [culprit, worst, next] = [j, square, worst];
      else next = Math.max(next, square);
    }
    const scale = Math.max(1, widening(fit.distance - worst, fit.known));
    if (hidden === MOST.culprits || worst < CULPRIT.least * scale || worst - next < CULPRIT.lead * scale) return fit;
    cells[culprit] = NaN;
  }
}
