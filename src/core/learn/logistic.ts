import { addOuterProduct, dot, factorize, solve } from '../math/cholesky';
import { softmax, type Matrix } from '../math/matrix';
import { reusableKernel } from '../wasm/instantiate';
import wasm from './logistic.as.ts?wasm';

/** The kernel keeps its table for exp below this. Places are counted in numbers, not bytes. */
const FIRST_PLACE = 1 << 10;
const kernelOf = reusableKernel(wasm);

/** Multinomial logistic regression with a ridge penalty. Predictors should be centred and of like scale. */
export class Logistic {
  /** For each class, `stride` numbers: a weight for each predictor, the intercept, and perhaps a zero. */
  private readonly weights: Float64Array;
  private readonly stride: number;

  constructor(
    private readonly width: number,
    private readonly classCount: number,
    private readonly penalty = 1,
  ) {
    this.stride = 2 * Math.ceil((width + 1) / 2);
    this.weights = new Float64Array(classCount * this.stride);
  }

  /**
   * Improves the current weights. Böhning's fixed bound on the curvature lets one factorisation serve every
   * step and class; Nesterov's momentum makes up for the bound's caution.
   */
  fit(predictors: Matrix, classes: ArrayLike<number>, steps: number): this {
    const { width, stride, penalty, weights: reached } = this;
    const { rows, ahead, slopes, addSlopes } = this.load(predictors, classes);
    const size = width + 1;
    const curvature = new Float64Array(size * size);
    for (let r = 0; r < predictors.rows; r++) addOuterProduct(curvature, size, rows, r * stride, 0.5);
    for (let i = 0; i < size; i++) curvature[i * size + i] += i < width ? penalty : 1e-6;
    factorize(curvature, size);

    ahead.set(reached);
    for (let step = 0; step < steps; step++) {
      for (let i = 0; i < slopes.length; i++) slopes[i] = i % stride < width ? -penalty * ahead[i] : 0;
      addSlopes();
      for (let at = 0; at < slopes.length; at += stride) solve(curvature, size, slopes.subarray(at, at + size));
      for (let i = 0; i < slopes.length; i++) {
        const weight = ahead[i] + slopes[i];
        ahead[i] = weight + (step / (step + 3)) * (weight - reached[i]);
        reached[i] = weight;
      }
    }
    return this;
  }

  /** Writes each class's probability for the predictors at `start`. */
  predict(values: Float64Array, start: number, shares: Float64Array): void {
    const { width, stride, weights } = this;
    for (let c = 0; c < this.classCount; c++) {
      shares[c] = weights[c * stride + width] + dot(values, start, weights, c * stride, width);
    }
    softmax(shares);
  }

  /** Lays the rows out in the kernel's memory. `addSlopes` takes the slopes at the weights `ahead`. */
  private load(
    { rows: rowCount, values }: Matrix,
    classes: ArrayLike<number>,
  ): Record<'rows' | 'ahead' | 'slopes', Float64Array> & { addSlopes: () => void } {
    const { width, stride, classCount } = this;
    const starts = [FIRST_PLACE];
    for (const length of [rowCount * stride, this.weights.length, this.weights.length, classCount, rowCount])
      starts.push(starts[starts.length - 1] + length);
    const { exports, memory } = kernelOf(8 * starts[5]);
    const numbers = new Float64Array(memory.buffer);
    const [rows, ahead, slopes] = [0, 1, 2].map((part) => numbers.subarray(starts[part], starts[part + 1]));
    const [rowsAt, aheadAt, slopesAt, sharesAt, classesAt] = starts.map((start) => 8 * start);
    new Int32Array(memory.buffer, classesAt).set(classes);
    rows.fill(0);
    for (let r = 0; r < rowCount; r++) {
      for (let i = 0; i < width; i++) rows[r * stride + i] = values[r * width + i];
      rows[r * stride + width] = 1;
    }
    const kernel = exports as { addSlopes(...parameters: number[]): void };
    const addSlopes = (): void =>
      kernel.addSlopes(rowsAt, classesAt, rowCount, 8 * stride, aheadAt, slopesAt, sharesAt, classCount);
    return { rows, ahead, slopes, addSlopes };
  }
}
