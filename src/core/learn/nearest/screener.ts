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
  /** The rows that the last call of `screen` let through. */
  readonly passed: Int32Array;
  private readonly floats: Float32Array;
  private readonly integers: Int32Array;
  private readonly kernel: (...parameters: number[]) => number;
  private readonly queriesStart: number;

  constructor(
    private readonly points: Points,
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
    for (let row = 0; row < donorCount; row++) {
      const first = (row - (row % BLOCK_ROWS)) * width + (row % BLOCK_ROWS);
      for (let column = 0; column < width; column++)
        this.floats[first + column * BLOCK_ROWS] = values[row * width + column];
    }
  }

  load(row: number, slot: number): Query {
    const { width, values, isLabel } = this.points;
    let at = this.queriesStart + 2 * width * slot;
    let largest = 0;
    const [start, labels, end] = [-1, 0, 1].map((kind) => {
      for (let column = 0; column < width; column++) {
        const value = values[row * width + column];
        if (isLabel[column] !== kind || Number.isNaN(value)) continue;
        this.integers[at++] = 4 * BLOCK_ROWS * column;
        this.floats[at++] = value;
        if (kind === 0) largest = Math.max(largest, Math.abs(value));
      }
      return 4 * at;
    });
    return { start, labels, end, rounding: 2 * FLOAT32_EPSILON * largest };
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
