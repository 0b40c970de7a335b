import type { Matrix } from '../math/matrix';
import { reusableKernel } from '../wasm/instantiate';
import wasm from './expectation.as.ts?wasm';
import { Sums, type Gaussian } from './gaussian';

type Exports = Record<'setUp' | 'sumRows' | 'completeRows', (...parameters: number[]) => void>;

/** The kernel keeps its tables for exp and log below this. Places are counted in numbers, not bytes. */
const SCRATCH = 1 << 13;
const CHUNK_ROWS = 256;
const kernelOf = reusableKernel(wasm);

/** For each component, the sums of the rows, weighted by its share of each and with their holes as it expects them. */
export function expectedSums(components: Gaussian[], matrix: Matrix): Sums[] {
  const kernel = new Expectation(components);
  kernel.run('sumRows', matrix);
  return components.map(({ mean }, index) => kernel.readSums(index, new Sums(mean)));
}

/** The matrix, with each hole's expected value in its place. */
export function expectedValues(components: Gaussian[], matrix: Matrix): Float64Array {
  const completed = new Float64Array(matrix.values.length);
  new Expectation(components).run('completeRows', matrix, completed);
  return completed;
}

/** A mixture in the kernel's memory, in the order that `expectation.as.ts` gives. */
class Expectation {
  private readonly exports: Exports;
  private readonly numbers: Float64Array;
  private readonly width: number;
  private readonly stride: number;
  private readonly rows: number;

  constructor(components: Gaussian[]) {
    const width = (this.width = components[0].mean.length);
    const stride = (this.stride = 4 * Math.ceil(width / 4));
    this.rows = this.partsOf(components.length).constant;
    const { exports, memory } = kernelOf(8 * (this.rows + CHUNK_ROWS * width));
    this.exports = exports as Exports;
    this.numbers = new Float64Array(memory.buffer).fill(0, SCRATCH, this.rows);
    this.exports.setUp(width, 8 * stride, 8 * SCRATCH, 8 * this.partsOf(0).constant, components.length);

    components.forEach(({ mean, precision, logShare, logDeterminant }, index) => {
      const at = this.partsOf(index);
      this.numbers[at.constant] = logShare - 0.5 * logDeterminant;
      this.numbers.set(mean, at.mean);
      for (let i = 0; i < width; i++) {
        this.numbers.set(precision.subarray(i * width, (i + 1) * width), at.precision + i * stride);
        // With the upper triangle folded onto the lower, a quadratic form takes half the products.
        for (let j = 0; j <= i; j++)
          this.numbers[at.folded + i * stride + j] = (j < i ? 2 : 1) * precision[i * width + j];
      }
    });
  }

  run(step: 'sumRows' | 'completeRows', { rows, width, values }: Matrix, output?: Float64Array): void {
    for (let row = 0; row < rows; row += CHUNK_ROWS) {
      const chunk = values.subarray(row * width, Math.min(rows, row + CHUNK_ROWS) * width);
      this.numbers.set(chunk, this.rows);
      this.exports[step](8 * this.rows, Math.min(CHUNK_ROWS, rows - row));
      output?.set(this.numbers.subarray(this.rows, this.rows + chunk.length), row * width);
    }
  }

  readSums(index: number, sums: Sums): Sums {
    const { numbers, width, stride } = this;
    const at = this.partsOf(index);
    sums.weight = numbers[at.weight];
    sums.offsets.set(numbers.subarray(at.offsetSums, at.offsetSums + width));
    for (let i = 0; i < width; i++) {
      sums.products.set(numbers.subarray(at.products + i * stride, at.products + i * stride + i + 1), i * width);
    }
    return sums;
  }

  private partsOf(
    index: number,
  ): Record<'constant' | 'weight' | 'mean' | 'offsetSums' | 'precision' | 'folded' | 'products', number> {
    const { stride } = this;
    const square = stride * this.width;
    const constant = SCRATCH + 2 * stride + square + index * (4 + 3 * stride + 4 * square);
    const [mean, precision] = [constant + 4, constant + 4 + 3 * stride];
    return {
      constant,
      weight: constant + 1,
      mean,
      offsetSums: mean + 2 * stride,
      precision,
      folded: precision + square,
      products: precision + 3 * square,
    };
  }
}
