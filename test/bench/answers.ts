import { readFileSync } from 'node:fs';

export const textOf = (path) => readFileSync(path, 'utf8');
export const linesOf = (path) => textOf(path).trimEnd().split(/\r?\n/);
export const counted = (count) => count.toLocaleString('en-US');
export const NOT_COMPARED = { ok: true, text: 'not compared' };

/** Passes if at least the share `least` of the answers agree. */
export function agreement(same, total, what, least = 1) {
  const share = same === total ? 'all' : `${(Math.floor((1e4 * same) / total) / 100).toFixed(2)}% of`;
  return { ok: total > 0 && same >= least * total, text: `${share} ${counted(total)} ${what} agree` };
}
