import { addOuterProduct, dot, factorize, solve } from '../math/cholesky';
import { softmax, type Matrix } from '../math/matrix';

/** Multinomial logistic regression with a ridge penalty. Predictors should be centred and of like scale. */
export class Logistic {
  /** For each class, a weight for each predictor and then the intercept. */
  private weights: Float64Array;

  constructor(
    private readonly width: number,
    private readonly classCount: number,
    private readonly penalty = 1,
  ) {
    this.weights = new Float64Array(classCount * (width + 1));
  }

  /**
   * Improves the current weights. Böhning's fixed bound on the curvature lets one factorisation serve every
   * step and class; Nesterov's momentum makes up for the bound's caution.
   */
  fit(predictors: Matrix, classes: ArrayLike<number>, steps: number): this {
    const { width, classCount, penalty } = this;
    const size = width + 1;
    const curvature = new Float64Array(size * size);
    const row = new Float64Array(size).fill(1);
    for (let r = 0; r < predictors.rows; r++) {
      row.set(predictors.values.subarray(r * width, (r + 1) * width));
      addOuterProduct(curvature, size, row, 0, 0.5);
    }
    for (let i = 0; i < size; i++) curvature[i * size + i] += i < width ? penalty : 1e-6;
    factorize(curvature, size);

    let reached = this.weights.slice();
    for (let step = 0; step < steps; step++) {
      const ascent = this.gradient(predictors, classes);
      for (let c = 0; c < classCount; c++) solve(curvature, size, ascent.subarray(c * size, (c + 1) * size));
      const previous = reached;
      reached = this.weights.map((weight, i) => weight + ascent[i]);
      this.weights = reached.map((weight, i) => weight + (step / (step + 3)) * (weight - previous[i]));
    }
    this.weights = reached;
    return this;
  }

  /** Writes each class's probability for the predictors at `start`. */
  predict(values: Float64Array, start: number, shares: Float64Array): void {
    const { width, weights } = this;
    for (let c = 0; c < this.classCount; c++) {
      shares[c] = weights[c * (width + 1) + width] + dot(values, start, weights, c * (width + 1), width);
    }
    softmax(shares);
  }

  private gradient({ rows, values }: Matrix, classes: ArrayLike<number>): Float64Array {
    const { width, classCount } = this;
    const gradient = this.weights.map((weight, i) => (i % (width + 1) < width ? -this.penalty * weight : 0));
    const shares = new Float64Array(classCount);
    for (let r = 0; r < rows; r++) {
      this.predict(values, r * width, shares);
      for (let c = 0; c < classCount; c++) {
        const error = Number(classes[r] === c) - shares[c];
        const at = c * (width + 1);
        for (let i = 0; i < width; i++) gradient[at + i] += error * values[r * width + i];
        gradient[at + width] += error;
      }
    }
    return gradient;
  }
}
