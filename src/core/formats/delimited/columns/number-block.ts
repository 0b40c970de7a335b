import { instantiate } from '../../../wasm/instantiate';
import type { DataRows } from '../scan/data-rows';
import { POWERS_OF_TEN, type PlainNumberReader } from './plain-numbers';
import wasm from './read-numbers.as.ts?wasm';

interface Exports {
  readColumn(...parameters: number[]): number;
  decimalCounts(): number;
  wholes(): number;
}

/** Few enough rows that their bytes stay in the cache while each column visits them. */
export const BLOCK_ROWS = 512;
const MOST_BYTES = 1 << 20;

const POWERS = 0;
const VALUES = POWERS + POWERS_OF_TEN.byteLength;
const OTHERS = VALUES + 8 * BLOCK_ROWS;
const ROWS = OTHERS + 4 * BLOCK_ROWS;
const TEXT = ROWS + 8 * BLOCK_ROWS;
const BOUNDS = TEXT + MOST_BYTES;

/** The fast path for columns of numbers: some rows, copied to where the kernel can read them. */
export class NumberBlock {
  private readonly exports: Exports;
  private readonly buffer: ArrayBuffer;
  private rowCount = 0;
  private origin = 0;

  constructor(private readonly cells: DataRows) {
    // An empty line is one byte, and has two bounds.
    const { exports, memory } = instantiate(wasm, BOUNDS + 8 * MOST_BYTES);
    this.exports = exports as Exports;
    this.buffer = memory.buffer;
    new Float64Array(this.buffer, POWERS).set(POWERS_OF_TEN);
  }

  /** Takes up to BLOCK_ROWS rows. False if they are too long. */
  load(from: number, to: number): boolean {
    const { records, fields } = this.cells;
    const { bounds, firsts } = fields.records;
    const [firstBound, endBound] = [firsts[records[from]], firsts[records[to - 1] + 1]];
    const [start, end] = [bounds[firstBound], bounds[endBound - 1]];
    if (end - start > MOST_BYTES) return false;
    new Uint8Array(this.buffer, TEXT).set(fields.bytes.subarray(start, end));
    new Int32Array(this.buffer, BOUNDS).set(bounds.subarray(firstBound, endBound));
    const rows = new Int32Array(this.buffer, ROWS);
    for (let row = from; row < to; row++) {
      rows[2 * (row - from)] = BOUNDS + 4 * (firsts[records[row]] - firstBound);
      rows[2 * (row - from) + 1] = BOUNDS + 4 * (firsts[records[row] + 1] - 1 - firstBound);
    }
    this.rowCount = to - from;
    this.origin = start - TEXT;
    return true;
  }

  /**
   * Reads a column into the start of `values`, as `reader` would, and adds to its tallies.
   * Returns the rows, counted from the block's first, that it left for `reader`; an empty cell's as `~row`.
   */
  read(column: number, reader: PlainNumberReader, values: Float64Array): Int32Array {
    const { exports, rowCount, origin } = this;
    const otherCount = exports.readColumn(column, reader.mark, ROWS, rowCount, origin, POWERS, VALUES, OTHERS);
    values.set(new Float64Array(this.buffer, VALUES, rowCount));
    reader.tallyMany(rowCount - otherCount, exports.wholes(), exports.decimalCounts());
    return new Int32Array(this.buffer, OTHERS, otherCount);
  }
}
