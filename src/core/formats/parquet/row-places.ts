import { reusableKernel } from '../../wasm/instantiate';
import wasm from './runs.as.ts?wasm';

interface Exports {
  unpackRuns(at: number, end: number, width: number, count: number, target: number): number;
  sumOf(levels: number, count: number): number;
  placeRows(levels: number, count: number, indices: number): void;
}

const kernelOf = reusableKernel(wasm);
/** Address 0 stands for no indices. */
const LEVELS = 8;

/** Finds which of a page's values each row has. All share one memory, so only the latest can be used. */
export class RowPlaces {
  /** The rows that are not null. */
  readonly valueCount: number;
  private readonly exports: Exports;
  private readonly buffer: ArrayBuffer;
  private readonly indices: number;
  private readonly input: number;

  /** `levels` are the runs that mark the nulls, if the column allows any. No input is longer than `pageSize`. */
  constructor(
    private readonly rowCount: number,
    levels: Uint8Array | undefined,
    pageSize: number,
  ) {
    this.indices = LEVELS + 4 * rowCount;
    this.input = this.indices + 4 * rowCount + 4;
    const { exports, memory } = kernelOf(this.input + pageSize + 8);
    [this.exports, this.buffer] = [exports as Exports, memory.buffer];
    if (levels) this.unpack(levels, 1, rowCount, LEVELS);
    else this.places.fill(1);
    this.valueCount = this.exports.sumOf(LEVELS, rowCount);
  }

  /** For values that follow one another. -1 is a null. */
  inOrder(): Int32Array {
    this.exports.placeRows(LEVELS, this.rowCount, 0);
    return this.places;
  }

  /** `indices` are a width in bits, and then runs. */
  inDictionary(indices: Uint8Array, size: number): Int32Array {
    const { valueCount } = this;
    const width = indices.at(0) ?? 0;
    if (width === 0) new Int32Array(this.buffer, this.indices, valueCount).fill(0);
    const largest = width === 0 ? 0 : this.unpack(indices.subarray(1), width, valueCount, this.indices);
    if (valueCount > 0 && (largest >= size || width > 32)) throw new Error('a row has no value in the dictionary');
    this.exports.placeRows(LEVELS, this.rowCount, this.indices);
    return this.places;
  }

  private get places(): Int32Array {
    return new Int32Array(this.buffer, LEVELS, this.rowCount);
  }

  private unpack(runs: Uint8Array, width: number, count: number, target: number): number {
    new Uint8Array(this.buffer, this.input).set(runs);
    const largest = this.exports.unpackRuns(this.input, this.input + runs.length, width, count, target);
    if (largest < 0) throw new Error('a page is cut short');
    return largest;
  }
}
