import { option } from '../../base/option-names';
import { counted, listed, quoted } from '../../base/wording';
import { indexIn } from '../../math/sorted';
import { findColumn } from '../find-column';
import type { Table } from '../types';
import { filterRows } from './filter-rows';
import { formatFilter } from './filter-text';
import { anyOf, type RowCondition, type RowFilter } from './row-filter';

const LONGEST_SHOWN = 200;

/** Tells how many rows the filter drops only because a cell that it tests is missing, if any. It keeps `kept`. */
export function describeDroppedForHoles(table: Table, filter: RowFilter, kept: Int32Array): string | undefined {
  const withHoles = new Set<string>();
  const keepingHoles = (names: Set<string> | undefined, conditions = filter): RowFilter =>
    conditions.flatMap((condition): RowFilter => {
      if (condition.test === 'any') return anyOf(condition.alternatives.map((one) => keepingHoles(names, one)));
      const column = valueTestedBy(condition);
      if (column === undefined || findColumn(table, column).holes.length === 0 || names?.has(column) === false)
        return [condition];
      withHoles.add(column);
      return anyOf([[condition], [{ test: 'missing', column }]]);
    });
  const lenient = keepingHoles(undefined);
  if (withHoles.size === 0) return undefined;
  const dropped = filterRows(table, lenient).filter((row) => indexIn(kept, row) < 0);
  if (dropped.length === 0) return undefined;
  const names = [...withHoles].filter((name) =>
    findColumn(table, name).holes.some((row) => indexIn(dropped, row) >= 0),
  );
  const whole = formatFilter(keepingHoles(new Set(names)));
  const remedy =
    whole.length <= LONGEST_SHOWN
      ? `write: ${whole}`
      : `add "or ${formatFilter([{ test: 'missing', column: names[0] }])}" to the condition, and put both in brackets.`;
  const columns = names.length > 1 ? `one of ${listed(names.map(quoted), 3)}` : quoted(names[0]);
  return `${option('where')} left out ${counted(dropped.length, 'row')} only because ${columns} is missing there. To keep ${dropped.length === 1 ? 'it' : 'them'}, ${remedy}`;
}

/** The column whose value the condition needs to know. */
function valueTestedBy(condition: RowCondition): string | undefined {
  return 'column' in condition && condition.test !== 'missing' && condition.test !== 'present'
    ? condition.column
    : undefined;
}
