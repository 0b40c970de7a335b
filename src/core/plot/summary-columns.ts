// The columns of a summary, by their names: its keys, then figures such as sold_sum.
import type { Column, Table } from '../table/types';

const FIGURE = /^(.+)_(count|sum|mean|median|min|max|sd|missing)$/s;
const MAIN = ['sum', 'mean', 'median', 'min', 'max'];

/** Whether a column only says what stands behind another, as `sold_missing` does for `sold_sum`. */
export function isSideFigure({ columns }: Table, { name }: Column): boolean {
  const [, stem, kind] = FIGURE.exec(name) ?? [];
  if (!stem || MAIN.includes(kind)) return false;
  const mains = (kind === 'missing' ? [...MAIN, 'count', 'sd'] : MAIN).map((main) => `${stem}_${main}`);
  return columns.some((other) => other.type === 'number' && mains.includes(other.name));
}

/** Undefined for a table of another layout. */
export function summaryColumns(table: Table): { keys: Column[]; figures: Column[] } | undefined {
  const { columns } = table;
  const isTally = columns.length === 2 && columns[0].type === 'label' && columns[1].name === 'count';
  const first = isTally ? 1 : columns.findLastIndex(({ name }) => !FIGURE.test(name)) + 1;
  const figures = columns.slice(first).filter((column) => column.type === 'number' && !isSideFigure(table, column));
  return first > 0 && figures.length > 0 ? { keys: columns.slice(0, first), figures } : undefined;
}
