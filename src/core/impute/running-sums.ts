import type { CentredSums } from '../learn/ridge';
import { addOuterProduct } from '../math/cholesky';
import type { Matrix } from '../math/matrix';

/**
 * A matrix with the sums and cross-products of its first `count` rows, kept up to date as cells change.
 * So a regression on all rows but a few costs only those few.
 */
export class RunningSums {
  /** Per column, the variance that its fills leave out, times the share of rows that are filled. */
  readonly doubts: Float64Array;
  private readonly totals: Float64Array;
  /** The lower triangle. */
  private readonly products: Float64Array;

  constructor(
    readonly matrix: Matrix,
    readonly count: number,
  ) {
    const { width, values } = matrix;
    this.doubts = new Float64Array(width);
    this.totals = new Float64Array(width);
    this.products = new Float64Array(width * width);
    for (let row = 0; row < count; row++) {
      for (let i = 0; i < width; i++) this.totals[i] += values[row * width + i];
      addOuterProduct(this.products, width, values, row * width);
    }
  }

  /** About zero, which is the mean of centred columns. */
  correlation(a: number, b: number): number {
    return this.products[this.at(a, b)] / Math.sqrt(this.products[this.at(a, a)] * this.products[this.at(b, b)]) || 0;
  }

  /** Sets a column in these rows. Returns the largest change among the summed rows, in standard deviations. */
  setColumn(column: number, rows: Int32Array, valueAt: (index: number) => number): number {
    const { width, values } = this.matrix;
    const changes = new Float64Array(width);
    let largest = 0;
    rows.forEach((row, index) => {
      const [old, value] = [values[row * width + column], valueAt(index)];
      values[row * width + column] = value;
      if (row >= this.count) return;
      for (let i = 0; i < width; i++) changes[i] += (value - old) * values[row * width + i];
      changes[column] += (value - old) * old;
      this.totals[column] += value - old;
      largest = Math.max(largest, Math.abs(value - old));
    });
    changes.forEach((change, i) => (this.products[this.at(column, i)] += change));
    return largest / Math.sqrt(this.products[this.at(column, column)] / this.count) || 0;
  }

  /** The sums for a regression of `target` on `predictors`, less these rows. */
  without(
    rows: Int32Array,
    predictors: Int32Array,
    target: number,
  ): CentredSums & { means: Float64Array; targetMean: number } {
    const { width, values } = this.matrix;
    const columns = [...predictors, target];
    const size = columns.length;
    const totals = Float64Array.from(columns, (column) => this.totals[column]);
    const products = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) products[i * size + j] = this.products[this.at(columns[i], columns[j])];
    }
    const gathered = new Float64Array(size);
    let { count } = this;
    for (const row of rows) {
      if (row >= this.count) break;
      for (let i = 0; i < size; i++) totals[i] -= gathered[i] = values[row * width + columns[i]];
      addOuterProduct(products, size, gathered, 0, -1);
      count--;
    }
    addOuterProduct(products, size, totals, 0, -1 / count);
    // Fills are smoother than real values. Without this a regression would trust them more with each round.
    predictors.forEach((column, i) => (products[i * size + i] += count * this.doubts[column]));
    const last = size - 1;
    const amongPredictors = new Float64Array(last * last);
    for (let i = 0; i < last; i++) amongPredictors.set(products.subarray(i * size, i * size + last), i * last);
    return {
      count,
      products: amongPredictors,
      withTarget: products.slice(last * size, last * size + last),
      targetSquares: products[size * size - 1],
      means: totals.slice(0, last).map((total) => total / count),
      targetMean: totals[last] / count,
    };
  }

  private at(a: number, b: number): number {
    return Math.max(a, b) * this.matrix.width + Math.min(a, b);
  }
}
