import { expectedValues } from '../../learn/expectation';
import { fitMixture } from '../../learn/mixture';
import { dot, factorize, invert } from '../../math/cholesky';
import { indexIn } from '../../math/sorted';
import { wantedRows, type Dataset } from '../dataset';
import { encode, encodedWidth, type Encoded } from '../encode';
import { problemsOf } from '../methods/mixture';

export const WIDEST_NORMAL = 120;

/** The table as one normal distribution. It says how much a row's known cells tell about its holes. */
export class NormalModel {
  private readonly encoded: Encoded;
  private readonly components: ReturnType<typeof fitMixture>;

  static fit(data: Dataset, seed: number): NormalModel | undefined {
    return encodedWidth(data) <= WIDEST_NORMAL ? new NormalModel(data, seed) : undefined;
  }

  private constructor(data: Dataset, seed: number) {
    this.encoded = encode(data, true);
    this.components = fitMixture(problemsOf(data, this.encoded, seed)(1, 0));
  }

  /** For each known cell of a variable of numbers, what the rest of its row leaves unexplained; else NaN. */
  residuals(): (variable: number) => Float64Array {
    const { rows, width, values, starts, scales } = this.encoded;
    const [{ precision, mean }] = this.components;
    const offsets = expectedValues(this.components, this.encoded);
    for (let row = 0, at = 0; row < rows; row++) for (let i = 0; i < width; i++) offsets[at++] -= mean[i];
    return (variable) => {
      const at = starts[variable];
      const unit = scales[at] / precision[at * width + at];
      const residuals = new Float64Array(rows).fill(NaN);
      for (let row = 0; row < rows; row++) {
        if (!Number.isNaN(values[row * width + at]))
          residuals[row] = unit * dot(precision, at * width, offsets, row * width, width);
      }
      return residuals;
    };
  }

  /** For each wanted number of data with the same variables, its deviation given its row, in the column's deviations. */
  deviationsIn(data: Dataset): Float64Array[] {
    return this.forEachHole(data, (_, covariance, size) =>
      new Float64Array(size).map((__, i) => Math.sqrt(covariance[i * size + i])),
    );
  }

  /** The same cells get standard normal numbers, mixed so that they go together within a row as its holes do. */
  deviatesIn(data: Dataset, deviateAt: (variable: number, row: number) => number): Float64Array[] {
    return this.forEachHole(data, (factor, covariance, size, holes, row) => {
      const deviates = Float64Array.from(holes, (variable) => deviateAt(variable, row));
      for (let i = size - 1; i >= 0; i--) {
        deviates[i] /= factor[i * size + i];
        for (let k = 0; k < i; k++) deviates[k] -= factor[i * size + k] * deviates[i];
      }
      return deviates.map((deviate, i) => deviate / Math.sqrt(covariance[i * size + i]));
    });
  }

  /** `compute` gets the factor of the holes' precision and their covariance, and gives a number for each. */
  private forEachHole(
    data: Dataset,
    compute: (
      factor: Float64Array,
      covariance: Float64Array,
      size: number,
      holes: number[],
      row: number,
    ) => Float64Array,
  ): Float64Array[] {
    const { width, starts } = this.encoded;
    const [{ precision }] = this.components;
    const variables = data.variables.slice(0, starts.length - 1);
    const results = variables.map(({ wanted }) => new Float64Array(wanted.length));
    const [factor, covariance] = [0, 1].map(() => new Float64Array(width * width));
    for (const row of wantedRows(data)) {
      const [holes, columns]: number[][] = [[], []];
      variables.forEach(({ values }, index) => {
        if (!Number.isNaN(values[row])) return;
        for (let column = starts[index]; column < starts[index + 1]; column++) {
          holes.push(index);
          columns.push(column);
        }
      });
      const size = columns.length;
      for (let i = 0; i < size; i++)
        for (let j = 0; j <= i; j++) factor[i * size + j] = precision[columns[i] * width + columns[j]];
      factorize(factor, size);
      invert(factor, size, covariance);
      compute(factor, covariance, size, holes, row).forEach((value, i) => {
        const place = indexIn(variables[holes[i]].wanted, row);
        if (place >= 0) results[holes[i]][place] = value;
      });
    }
    return results;
  }
}
