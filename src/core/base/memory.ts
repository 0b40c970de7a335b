import { InputError } from './errors';
import { formatCount } from './wording';

/** Chromium, and so desktop VS Code, gives no buffer of 2 GiB, nor one just below. */
export const LARGEST_ALLOCATION = 2 ** 31 - 2 ** 22;
export const MOST_INTS = LARGEST_ALLOCATION / Int32Array.BYTES_PER_ELEMENT;

/** In bytes. The heap holds strings and objects, but no typed arrays. */
export interface MemoryLimits {
  total: number;
  heap: number;
  /** How to get more. */
  advice: string;
}

let limits: MemoryLimits = { total: Infinity, heap: Infinity, advice: '' };

/** A worker says what it has, before its first job. */
export function limitMemory(given: MemoryLimits): void {
  limits = given;
}

const megabytes = (size: number): string => `${formatCount(Math.round(size / 1e6))} MB`;

/** `need` must be the least that the work can take, so that nothing is refused that would have run. */
export function refuseWithoutMemory(name: string, need: { total: number; heap?: number }): void {
  const [needed, had, what] =
    need.total > limits.total ? [need.total, limits.total, 'memory'] : [need.heap ?? 0, limits.heap, 'JavaScript heap'];
  if (needed <= had) return;
  throw new InputError(
    `${name} needs at least ${megabytes(needed)} of ${what}, and Quern has ${megabytes(had)} here. ` +
      `Split the file, or ${limits.advice}.`,
  );
}

/** The values of a matrix with a row for each of a table's. Every such matrix comes from here, so that its size is checked. */
export function matrixValues(rows: number, width: number): Float64Array {
  const most = LARGEST_ALLOCATION / Float64Array.BYTES_PER_ELEMENT;
  if (rows * width <= most) return new Float64Array(rows * width);
  throw new InputError(
    `This needs ${formatCount(rows)} by ${formatCount(width)} numbers at once; the limit is ${formatCount(most)}. ` +
      'Take fewer rows or columns, or a simpler method.',
  );
}
