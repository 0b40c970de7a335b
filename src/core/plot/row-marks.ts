import { formatCount } from '../base/wording';
import type { Column, Table } from '../table/types';
import type { Points, Texts } from '../view/plot-spec';
import type { Rows } from './rows';
import { linesAt, positionsAt, textsAt } from './rows';
import type { Styled } from './style';

type Placing = { values: Float64Array }[];

/** More labels than this would weigh more than the points, and few could ever be read. */
export const MOST_LABELS = 20_000;

/** A point for each row of the group, which leads back to its line. */
export function pointsOf(table: Table, columns: Placing, { name, color, symbol, rows }: Styled): Points {
  return { type: 'points', name, color, symbol, ...positionsAt(columns, rows), lines: linesAt(table, rows) };
}

/** Writes a column's cells beside the positions of the rows. */
export function labelsBeside(table: Table, columns: Placing, label: Column, rows: Int32Array, name?: string): Texts {
  const texts = textsAt(table, label, rows);
  return { type: 'texts', name, color: 'ink', isBeside: true, ...positionsAt(columns, rows), texts };
}

/** The label column, unless there are too many rows to label. */
export function withinLabelLimit(
  label: Column | undefined,
  { rows }: Pick<Rows, 'rows'>,
): { label?: Column; notes: string[] } {
  if (!label || rows.length <= MOST_LABELS) return { label, notes: [] };
  return { notes: [`Labels are left out above ${formatCount(MOST_LABELS)} points.`] };
}
