import type { NumberColumn } from './types';

const IDENTIFIER_NAME =
  /(^|[\s_.-])(id|key|index|idx|no\.?|nr\.?|#)$|^(id|row)[\s_.-]|^(row|rowid|rownames?|unnamed: \d+)$|[a-z](Id|ID)$/;

/** Whether whole numbers only name or count off the rows, and so say nothing about them. */
export function isRowIdentifier({ name, values, style }: NumberColumn): boolean {
  if (style.decimals > 0) return false;
  const hasName = IDENTIFIER_NAME.test(name) || IDENTIFIER_NAME.test(name.toLowerCase());
  const present = values.filter((value) => !Number.isNaN(value));
  if (hasName) return new Set(present.subarray(0, 10_000)).size >= 0.9 * Math.min(present.length, 10_000);
  // Years also go up by one, but do not start at 0 or 1. In a short table anything may.
  const start = values.findIndex((value) => !Number.isNaN(value));
  const offset = values[start] - start;
  return (
    values.length >= 20 &&
    (offset === 0 || offset === 1) &&
    values.every((value, row) => Number.isNaN(value) || value === row + offset)
  );
}
