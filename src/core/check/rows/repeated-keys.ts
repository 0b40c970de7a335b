import { listedNames, quoted } from '../../base/wording';
import { keyInName } from '../../names/hints';
import { groupingOfCells, rowsOfGroups } from '../../structure/grouping';
import { structureOf } from '../../structure/structure';
import { rowNumberOf } from '../../table/revision';
import type { Table } from '../../table/types';
import type { Findings } from '../findings';

/** An id that repeats in more rows than this names something that has several. */
const MOST_REPEATS = 0.1;

/** The table's own id in two rows that differ. Which of them is right, only a person can tell. */
export function findRepeatedKeys(findings: Findings, table: Table): void {
  const { roleOf, time } = structureOf(table);
  const ids = table.columns.filter((column) => keyInName(column.name) === 'sure' && column.type !== 'date');
  // A later id refers to another table, and may repeat.
  const key = ids.at(0);
  if (!key || roleOf(key) === 'measure' || time()?.entities?.columns.includes(key)) return;
  const grouping = groupingOfCells(table, key);
  const known = table.rowCount - key.holes.length;
  if (grouping.count === known || known - grouping.count > Math.max(1, MOST_REPEATS * known)) return;
  const others = table.columns.filter((column) => column !== key && roleOf(column) !== 'row-number');
  const groupings = others.map((column) => groupingOfCells(table, column));
  for (const [first, ...rows] of rowsOfGroups(grouping).filter(({ length }) => length > 1)) {
    for (const row of rows) {
      const differing = others.filter((_, i) => groupings[i].codes[row] !== groupings[i].codes[first]);
      if (differing.length === 0) continue;
      const names = listedNames(differing, 3);
      findings.add({
        ...{ kind: 'repeated-key', row, column: key.index, needsJudgement: true },
        score:
          Math.log((0.4 * known) / (known - grouping.count)) / 2 + (differing.length <= others.length / 2 ? 1.5 : 0),
        reason: `Row ${rowNumberOf(findings.table, first)} has the same ${quoted(key.name)}, but differs in ${names}.`,
      });
    }
  }
}
