import { instantiate } from '../../../wasm/instantiate';
import wasm from './split-lines.as.ts?wasm';

interface Exports {
  splitLines(...parameters: number[]): number;
  stoppedAt(): number;
}

/** Small enough to stay in the processor's cache. A longer line is left to the general scanner. */
export const WINDOW = 1 << 16;
/** The kernel reads up to sixteen bytes past the window. */
const BOUNDS = WINDOW + 16;
const ENDS = BOUNDS + 8 * (WINDOW + 16);

let kernel: { exports: Exports; bytes: Uint8Array; bounds: Int32Array; ends: Int32Array } | undefined;

function startKernel(): NonNullable<typeof kernel> {
  const { exports, memory } = instantiate(wasm, ENDS + 4 * WINDOW);
  const [bounds, ends] = [BOUNDS, ENDS].map((address) => new Int32Array(memory.buffer, address));
  return { exports: exports as Exports, bytes: new Uint8Array(memory.buffer), bounds, ends };
}

/** The scanner's fast path, for runs of lines without quotes. All splitters share one window, so use one at a time. */
export class LineSplitter {
  private readonly kernel = (kernel ??= startKernel());
  /** Of the lines that `split` took last: their bounds, and after each line how many of those are used. */
  readonly bounds = this.kernel.bounds;
  readonly ends = this.kernel.ends;
  private windowStart = 0;
  private windowEnd = 0;

  /** Nothing from `limit` on is split. `delimiter` and `quote` are bytes; a line feed stands for none. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly limit: number,
    private readonly delimiter: number,
    private readonly quote: number,
  ) {}

  /** Where the first line starts that `split` did not take. */
  get next(): number {
    return this.windowStart + this.kernel.exports.stoppedAt();
  }

  /** Takes lines from `start`, which may only move forward. Returns how many. */
  split(start: number): number {
    if (start >= this.windowEnd) {
      this.windowStart = start;
      this.windowEnd = Math.min(this.limit, start + WINDOW);
      this.kernel.bytes.set(this.bytes.subarray(start, this.windowEnd));
    }
    const { windowStart: origin, windowEnd, delimiter, quote } = this;
    return this.kernel.exports.splitLines(start - origin, windowEnd - origin, delimiter, quote, origin, BOUNDS, ENDS);
  }
}
