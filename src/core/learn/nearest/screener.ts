import { instantiate } from '../../wasm/instantiate';
import { MISMATCH, type Points } from './points';
import wasm from './screen.as.ts?wasm';

export const BLOCK_ROWS = 16;
const FLOAT32_EPSILON = 2 ** -23;

/** A row in the kernel's memory. Addresses are in bytes. */
export interface Query {
  start: number;
  labels: number;
  end: number;
  /** How far rounding to 32 bits can move the root of a mean cost. */
  rounding: number;
}

/** A quick first pass over the donors, in 32-bit SIMD. It errs only towards letting a row through. */
export class Screener {
  readonly blockCount: number;
  /** The places in `donors` that the last call of `screen` let through. */
  readonly passed: Int32Array;
  private readonly floats: Float32Array;
  private readonly integers: Int32Array;
  private readonly kernel: (...parameters: number[]) => number;
  private readonly queriesStart: number;

  constructor(
    private readonly points: Points,
    donors: Int32Array,
    querySlots: number,
    mostBlocksPerCall: number,
  ) {
    const { width, donorCount, values } = points;
    this.blockCount = Math.ceil(donorCount / BLOCK_ROWS);
    this.queriesStart = this.blockCount * BLOCK_ROWS * width;
    const passedStart = this.queriesStart + 2 * width * querySlots;
    const { exports, memory } = instantiate(wasm, 4 * (passedStart + mostBlocksPerCall * BLOCK_ROWS));
    this.kernel = (exports as { screen: Screener['kernel'] }).screen;
    this.floats = new Float32Array(memory.buffer).fill(NaN, 0, this.queriesStart);
    this.integers = new Int32Array(memory.buffer);
    this.passed = this.integers.subarray(passedStart);
    for (let place = 0; place < donorCount; place++) {
      const first = (place - (place % BLOCK_ROWS)) * width + (place % BLOCK_ROWS);
      for (let column = 0; column < width; column++)
        this.floats[first + column * BLOCK_ROWS] = values[donors[place] * width + column];
    }
  }

  load(row: number, slot: number): Query {
    const { width, values, isLabel } = this.points;
    const [numbers, labels]: number[][] = [[], []];
    const own = values.subarray(row * width, (row + 1) * width);
    for (let column = 0; column < width; column++)
      if (!Number.isNaN(own[column])) (isLabel[column] ? labels : numbers).push(column);
    // The values farthest from the centre rule most donors out soonest.
    numbers.sort((a, b) => Math.abs(own[b]) - Math.abs(own[a]));
    const start = this.queriesStart + 2 * width * slot;
    let at = start;
    for (const column of numbers.concat(labels)) {
      this.integers[at++] = 4 * BLOCK_ROWS * column;
      this.floats[at++] = own[column];
    }
    const largest = numbers.length > 0 ? Math.abs(own[numbers[0]]) : 0;
    return {
      start: 4 * start,
      labels: 4 * (start + 2 * numbers.length),
      end: 4 * at,
      rounding: 2 * FLOAT32_EPSILON * largest,
    };
  }

  /** Lets through every row of these blocks whose mean cost may be at most `limit`. Returns how many. */
  screen({ start, labels, end, rounding }: Query, fromBlock: number, toBlock: number, limit: number): number {
    const { width } = this.points;
    const loose = (Math.sqrt(limit) * (1 + (width + 4) * FLOAT32_EPSILON) + rounding) ** 2 + 1e-37;
    return this.kernel(
      0,
      4 * BLOCK_ROWS * width,
      fromBlock,
      toBlock,
      start,
      labels,
      end,
      MISMATCH,
      loose,
      this.passed.byteOffset,
    );
  }
}
