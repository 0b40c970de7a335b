import type { Column, Table } from '../../table/types';

const SIDE = /^(.+)_(missing|count|sd)$/s;
const MAIN = ['sum', 'mean', 'median', 'min', 'max'];

/** Whether a column only says what stands behind another of a summary, as `sold_missing` does for `sold_sum`. */
export function isSideFigure({ columns }: Table, { name }: Column): boolean {
  const [, stem, kind] = SIDE.exec(name) ?? [];
  if (!stem) return false;
  const mains = (kind === 'missing' ? [...MAIN, 'count', 'sd'] : MAIN).map((main) => `${stem}_${main}`);
  return columns.some((other) => other.type === 'number' && mains.includes(other.name));
}
