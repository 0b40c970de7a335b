// Factor analysis of a matrix with holes, in time linear in its rows and its columns.
import { EigenvalueDecomposition, Matrix as MlMatrix } from 'ml-matrix';
import { addOuterProduct, dot, factorize, solve } from '../math/cholesky';
import { rowOf, type Matrix } from '../math/matrix';
import { quantileInPlace } from '../math/quantile';
import type { Random } from '../math/random';

/** Directions that are searched: so many at first, and always some more than stand out of the noise. */
const DIRECTIONS = { first: 12, spare: 4, most: 64 };
const ROUNDS = { fewest: 6, most: 24 };
/** No column counts as more than ten times as precise as the median one, or a factor would only copy it. */
const LEAST_NOISE = { ofMedian: 0.1, ofVariance: 1e-6 };

interface Factors {
  means: Float64Array;
  /** Per column, the deviation that the factors leave. */
  noises: Float64Array;
  /** Orthonormal, for the columns in units of their noise; the strongest first. */
  axes: Float64Array[];
  /** For the axes that stand out of the noise, the share of each that is signal. */
  signals: number[];
}

/**
 * Every cell as the factors give it, for a standardised matrix of which the first `learnRows` rows are learnt from.
 * Each round takes one step of subspace iteration and fills the holes anew, as in regularised iterative PCA (Josse and
 * Husson). Gavish and Donoho's shrinkage of the singular values chooses the rank.
 */
export function fitLowRank(
  matrix: Matrix,
  learnRows: number,
  random: Random,
  progress: (share: number) => void,
): Matrix {
  const { width, values } = matrix;
  const completed = { rows: learnRows, width, values: values.slice(0, learnRows * width) };
  const holes = holesOf(completed.values);
  for (const at of holes) completed.values[at] = 0;
  const most = Math.max(1, Math.min(DIRECTIONS.most, Math.floor(Math.min(learnRows, width) / 2)));
  // Each round leaves about the missing share of the last one's error.
  const needed = Math.ceil(Math.log(0.002) / Math.log(holes.length / completed.values.length));
  const rounds = Math.min(ROUNDS.most, Math.max(ROUNDS.fewest, needed));

  let factors: Factors = {
    means: new Float64Array(width),
    noises: new Float64Array(width).fill(1),
    axes: [],
    signals: [],
  };
  let { noises } = factors;
  for (let round = 0; round < rounds; round++) {
    progress(round / rounds);
    const rank = factors.signals.length;
    const count = Math.min(most, round < 2 ? DIRECTIONS.first : rank + DIRECTIONS.spare);
    const isFull = round > 0 && rank === factors.axes.length;
    const start = Array.from({ length: isFull ? Math.min(most, 2 * rank) : count }, (_, i) =>
      i < factors.axes.length
        ? factors.axes[i].map((value, column) => (value * factors.noises[column]) / noises[column])
        : new Float64Array(width).map(() => random.normal()),
    );
    ({ factors, noises } = improve(completed, holes, start, noises));
  }
  return project(matrix, factors);
}

function holesOf(values: Float64Array): Int32Array {
  const holes = new Int32Array(values.length);
  let count = 0;
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) holes[count++] = at;
  return holes.slice(0, count);
}

/** One round. It fills the holes of `completed`, and gives the noises for the next. */
function improve(
  completed: Matrix,
  holes: Int32Array,
  start: Float64Array[],
  noises: Float64Array,
): { factors: Factors; noises: Float64Array } {
  const { rows, width, values } = completed;
  const [means, squares, scaled] = [new Float64Array(width), new Float64Array(width), new Float64Array(values.length)];
  for (let row = 0; row < rows; row++) for (let i = 0; i < width; i++) means[i] += values[row * width + i] / rows;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let i = 0; i < width; i++, at++) squares[i] += (scaled[at] = (values[at] - means[i]) / noises[i]) ** 2;
  }

  const basis = start.map(() => new Float64Array(rows));
  for (let row = 0; row < rows; row++)
    start.forEach((axis, k) => (basis[k][row] = dot(scaled, row * width, axis, 0, width)));
  orthonormalise(basis);
  const loadings = basis.map(() => new Float64Array(width));
  for (let row = 0; row < rows; row++)
    loadings.forEach((loading, k) => addScaled(loading, scaled, row * width, basis[k][row]));

  const products = new MlMatrix(loadings.map((a) => loadings.map((b) => dot(a, 0, b, 0, width))));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(products, { assumeSymmetric: true });
  const order = [...realEigenvalues.keys()].sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  const sizes = order.map((k) => Math.sqrt(Math.max(realEigenvalues[k], 1e-12)));
  const rotated = (vectors: Float64Array[], place: number, factor: number): Float64Array => {
    const sum = new Float64Array(vectors[0].length);
    vectors.forEach((vector, k) => addScaled(sum, vector, 0, factor * eigenvectorMatrix.get(k, order[place])));
    return sum;
  };
  const axes = sizes.map((size, place) => rotated(loadings, place, 1 / size));
  const signals = sizes.map((size) => signalShare(size ** 2 / rows, width / rows)).filter((share) => share > 0);
  const scores = signals.map((share, place) => rotated(basis, place, share * sizes[place]));
  for (const at of holes) {
    const [row, i] = [Math.floor(at / width), at % width];
    let sum = 0;
    for (let k = 0; k < scores.length; k++) sum += scores[k][row] * axes[k][i];
    values[at] = means[i] + noises[i] * sum;
  }

  const rank = signals.length;
  const freedom = (Math.max(1, rows - 1 - rank) * Math.max(1, width - rank)) / width;
  const left = squares.map((sum, i) => {
    for (let k = 0; k < rank; k++) sum -= (sizes[k] * axes[k][i]) ** 2;
    return (sum * noises[i] ** 2) / freedom;
  });
  const least = Math.max(LEAST_NOISE.ofVariance, LEAST_NOISE.ofMedian * quantileInPlace(left.slice(), 0.5));
  return { factors: { means, noises, axes, signals }, noises: left.map((own) => Math.sqrt(Math.max(least, own))) };
}

/** For a component of this variance in noise of variance 1. It is 0 up to the most that noise alone would give. */
function signalShare(variance: number, aspect: number): number {
  if (variance <= (1 + Math.sqrt(aspect)) ** 2) return 0;
  return Math.sqrt((variance - aspect - 1) ** 2 - 4 * aspect) / variance;
}

function addScaled(sums: Float64Array, source: Float64Array, start: number, factor: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += factor * source[start + i];
}

/** By Gram and Schmidt's method. A vector that the earlier ones span becomes zero. */
function orthonormalise(vectors: Float64Array[]): void {
  vectors.forEach((vector, k) => {
    const lengthOf = (): number => Math.sqrt(dot(vector, 0, vector, 0, vector.length));
    const before = lengthOf();
    for (const unit of vectors.slice(0, k)) addScaled(vector, unit, 0, -dot(vector, 0, unit, 0, vector.length));
    const length = lengthOf();
    for (let i = 0; i < vector.length; i++) vector[i] = length > 1e-9 * before ? vector[i] / length : 0;
  });
}

/** Regresses each row's known values on the axes, with the ridge terms that shrink a whole row to its signal. */
function project(matrix: Matrix, { means, noises, axes, signals }: Factors): Matrix {
  const { rows, width } = matrix;
  const rank = signals.length;
  const loadings = new Float64Array(width * rank).map((_, at) => axes[at % rank][Math.floor(at / rank)]);
  const [normal, scores] = [new Float64Array(rank * rank), new Float64Array(rank)];
  const values = new Float64Array(rows * width);
  for (let row = 0; row < rows; row++) {
    const known = rowOf(matrix, row);
    normal.fill(0);
    scores.fill(0);
    signals.forEach((share, k) => (normal[k * rank + k] = 1 / share));
    for (let i = 0; i < width; i++) {
      // All columns together give the identity, so only the holes need taking off.
      if (Number.isNaN(known[i])) addOuterProduct(normal, rank, loadings, i * rank, -1);
      else addScaled(scores, loadings, i * rank, (known[i] - means[i]) / noises[i]);
    }
    factorize(normal, rank);
    solve(normal, rank, scores);
    for (let i = 0; i < width; i++)
      values[row * width + i] = means[i] + noises[i] * dot(loadings, i * rank, scores, 0, rank);
  }
  return { rows, width, values };
}
