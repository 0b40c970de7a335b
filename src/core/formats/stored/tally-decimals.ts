import { IntList } from '../../math/int-list';
import { reusableKernel } from '../../wasm/instantiate';
import type { PlainNumberReader } from '../delimited/columns/plain-numbers';
import wasm from './sift-numbers.as.ts?wasm';

interface Exports {
  sift(...parameters: number[]): number;
  wholes(): number;
}

const kernelOf = reusableKernel(wasm);
const BLOCK = 4096;
const OTHERS = 8 * BLOCK;

/** No power of ten beyond this is exact. */
const MOST_EXACT = 22;
/** The shortest form of a double has no more digits. */
const MOST_DIGITS = 17;
const scratch = new Float64Array(1);

/** Reads a text as the cell of a delimited file would be read. NaN if it is no plain number. */
export function readPlain(reader: PlainNumberReader, text: string): number {
  if (!/^[-.\d]/.test(text)) return NaN;
  const bytes = Buffer.from(text);
  return reader.readInto(scratch, 0, bytes, 0, bytes.length) ? scratch[0] : NaN;
}

/**
 * Tallies the finite values as if `reader` had read the shortest text of each, or with `decimals` a text that has so
 * many. Only a value that may have more or fewer than all before it is turned into text. Gives the rows of the rest.
 */
export function tallyDecimals(values: Float64Array, reader: PlainNumberReader, decimals?: number): Int32Array {
  const { exports, memory } = kernelOf(OTHERS + 4 * BLOCK);
  const kernel = exports as Exports;
  const [block, others] = [new Float64Array(memory.buffer, 0, BLOCK), new Int32Array(memory.buffer, OTHERS, BLOCK)];
  const rest = new IntList();
  // The first blocks are short, since nothing is known yet.
  for (let from = 0, size = 2; from < values.length; from += size, size = Math.min(BLOCK, 2 * size)) {
    const count = Math.min(size, values.length - from);
    const padding = count % 2;
    block.set(values.subarray(from, from + count));
    block.fill(0, count, count + padding);
    const [finest, coarser, tooLarge] = decimals === undefined ? scalesOf(reader, block) : [1, 1, 0];
    const otherCount = kernel.sift(0, count + padding, finest, coarser, tooLarge, OTHERS);
    if (decimals === undefined) reader.tallyMany(count - otherCount, kernel.wholes() - padding, 0);
    for (let i = 0; i < otherCount; i++) {
      const value = block[others[i]];
      if (Number.isFinite(value)) readPlain(reader, String(value));
      else rest.push(from + others[i]);
    }
  }
  const count = values.length - rest.length;
  if (decimals !== undefined && count > 0) reader.tallyMany(count, decimals === 0 ? count : 0, 1 << decimals);
  return rest.toArray();
}

function scalesOf({ mostDecimals: most, fewestDecimals: fewest }: PlainNumberReader, block: Float64Array): number[] {
  const scaleOf = (decimals: number): number => Number(`1e${Math.min(MOST_EXACT, decimals)}`);
  // Beyond fifteen digits a product may miss its whole number. That matters only while all have equal decimals.
  const isInexact = most === fewest && (most > MOST_EXACT || Math.abs(block.find(Boolean) ?? 0) * 10 ** most >= 1e15);
  return isInexact ? [NaN, 1, Infinity] : [scaleOf(most), scaleOf(fewest - 1), 10 ** (MOST_DIGITS - 1 - most)];
}
