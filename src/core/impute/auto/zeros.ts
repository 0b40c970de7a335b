import { range } from '../../math/random';
import { knownAt, spreadRows } from '../../structure/sample';
import { ErrorShape } from './spread';

/** In a column that is mostly zero, an average of zero and not zero is a value that hardly ever occurs. */
export interface Zeros {
  /** A stack up to this means zero. */
  threshold: number;
  /** Of the true values of the hidden cells that were called zero. */
  shape: ErrorShape;
}

/** A wrong zero misses the whole amount, which only so many right ones make up for. Where it is less sure, the average errs less. */
const ZEROS_PER_AMOUNT = 5;

/** The cut below which the hidden cells were nearly all zero, if the column is mostly zero. */
export function findZeros(known: Float64Array, stack: Float64Array, truths: Float64Array): Zeros | undefined {
  const sample = knownAt(known, spreadRows(known.length, 2000));
  const isMostlyZero = sample.filter((value) => value === 0).length > 0.4 * sample.length;
  if (!isMostlyZero || sample.some((value) => value < 0) || new Set(sample).size < 3) return undefined;
  const order = range(truths.length).sort((a, b) => stack[a] - stack[b]);
  let [gain, best, count] = [0, 0, 0];
  order.forEach((i, rank) => {
    gain += truths[i] === 0 ? 1 : -ZEROS_PER_AMOUNT;
    if (gain > best && stack[i] !== stack[order[rank + 1]]) [best, count] = [gain, rank + 1];
  });
  if (count === 0) return undefined;
  const next = count < order.length ? stack[order[count]] : 2 * Math.abs(stack[order[count - 1]]);
  return {
    threshold: (stack[order[count - 1]] + next) / 2,
    shape: new ErrorShape(Float64Array.from(order.subarray(0, count), (i) => truths[i])),
  };
}
