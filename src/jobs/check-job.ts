import { once } from '../core/base/once';
import type { CheckContext } from '../core/check/context';
import { findProblems } from '../core/check/find-problems';
import type { Problem } from '../core/check/problem';
import { withLines } from '../core/grid/reason-lines';
import { countLevels, labelsOf } from '../core/table/labels';
import type { Table } from '../core/table/types';
import type { CheckedTable } from './job';

/** The worker's side of a table editor's check. */
export async function checkTable(table: Table, context: CheckContext): Promise<CheckedTable> {
  const counts = table.columns.map((column) =>
    once(() => {
      const labels = labelsOf(table, column);
      return new Map(Array.from(countLevels(labels), (count, code) => [labels.levels[code], count]));
    }),
  );
  const cellsWithValue = ({ kind, column, value, rows }: Problem): number | undefined =>
    column !== undefined && (rows || kind === 'variant' || kind === 'missing-code')
      ? counts[column]().get(value)
      : undefined;
  const problems = table.rowCount > 0 ? await findProblems(table, context) : [];
  return {
    columns: table.columns.map(({ name }) => ({ name })),
    unit: table.origin.unit === 'line' ? 'Line' : 'Row',
    lines: new Int32Array(table.rowCount).map((_, row) => table.cells.line(row)),
    problems: problems.map((problem) => ({
      ...problem,
      reason: withLines(table, problem.reason),
      cellsWithValue: cellsWithValue(problem),
    })),
  };
}
