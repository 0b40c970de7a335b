import { problemsOf, textOfRows } from './plant-errors';
import { run } from './run';

/** The problems of a table, given as text or as rows with their header. */
export async function check(table, options = {}) {
  return problemsOf((await run('check', Array.isArray(table) ? textOfRows(table) : table, options)).text);
}

/** Each as "ROW COLUMN KIND -> SUGGESTION", in the table's order. */
export const brief = (problems) =>
  problems
    .toSorted((a, b) => a.row - b.row)
    .map(({ row, column, problem, suggestion }) => `${row} ${column} ${problem}${suggestion && ` -> ${suggestion}`}`);

/** The rows with other texts in some cells, each given as [row from 1, column's name, text or a function of the old one]. */
export function withCells([header, ...rows], ...cells) {
  const changed = rows.map((row) => [...row]);
  for (const [row, name, text] of cells) {
    const column = header.indexOf(name);
    changed[row - 1][column] = String(typeof text === 'function' ? text(rows[row - 1][column]) : text);
  }
  return [header, ...changed];
}
