import { InputError } from '../base/errors';
import { refuseWithoutMemory } from '../base/memory';
import { formatCount } from '../base/wording';

/** Offsets are 32-bit integers. */
export const LARGEST_UNPACKED = 2_000_000_000;
/** What is parsed as one string, and V8 holds no longer one. */
export const LARGEST_PARSED = 500_000_000;
export const DEEPEST_NESTING = 64;
const MOST_CELLS = 200_000_000;

export function refuseUnpacked(what: string, size: number, limit: number): void {
  if (size <= limit) return;
  throw new InputError(`${what} holds more than ${formatCount(limit / 1e6)} MB, which is the limit. Split the file.`);
}

export function refuseManyCells(what: string, rows: number, columns: number): void {
  if (rows * columns <= MOST_CELLS) return refuseWithoutMemory(what, { total: 8 * rows * columns });
  const size = `${formatCount(rows)} rows and ${formatCount(columns)} columns`;
  throw new InputError(`${what} spans ${size}; the limit is ${formatCount(MOST_CELLS)} cells. Split the file.`);
}

export function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is damaged: ${cause}. Fetch or save it again.`);
}
