// The space that a shorter table or list leaves beside a longer one.
import { listedNames } from '../../base/wording';
import { logFactorial } from '../../math/log-factorial';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import type { RoleOf } from '../roles/role';
import { firstKnownRows, isSilentMarker, shareOfMarkers } from './evidence';
import type { Rival } from './meaning';

/** Log odds of a second table past an empty column without a name, of that column's being none, and of lists of unequal length. */
const PRIORS = { pastEmptyColumn: 0, spacer: 10, lists: -4 };

export function findSideTables(table: Table, roleOf: RoleOf): Map<Column, Rival> {
  const blocks: Column[][] = [[]];
  for (const column of table.columns) {
    if (isSpacer(column)) blocks.push([]);
    else if (column.type !== 'empty') blocks[blocks.length - 1].push(column);
  }
  const tables = blocks.filter(({ length }) => length > 0);
  if (tables.length < 2) return new Map(unequalLists(table, roleOf));
  const between: Rival = {
    meaning: 'no-record',
    score: PRIORS.spacer,
    evidence: 'the column is only a gap between two tables',
  };
  return new Map([
    ...tables.flatMap((block) => spaceAround(table, block)),
    ...table.columns.filter(isSpacer).map((column): [Column, Rival] => [column, between]),
  ]);
}

function isSpacer({ type, name, index }: Column): boolean {
  return type === 'empty' && /^(column|unnamed:?) ?\d+$/i.test(name) && index > 0;
}

/** The last row in which the column has a value. */
function lastKnownRow({ rowCount }: Table, column: Column): number {
  let row = rowCount - 1;
  while (row >= 0 && isBlank(column, row)) row--;
  return row;
}

/** Minus the logarithm of the chance that so many lost rows all lie at the end. */
function atTheEnd(blanks: number, total: number): number {
  return logFactorial(total) - logFactorial(blanks) - logFactorial(total - blanks);
}

function spaceAround(table: Table, block: Column[]): [Column, Rival][] {
  const first = Math.min(...block.map((column) => firstKnownRows(table, column, 1)[0]));
  const last = Math.max(...block.map((column) => lastKnownRow(table, column)));
  const outside = table.rowCount - (last - first + 1);
  if (outside === 0) return [];
  const names = listedNames(block, 3);
  const [from, to] = [first, last].map((row) => table.cells.line(row));
  const lines = from === to ? `line ${from}` : `lines ${from} to ${to}`;
  return block.map((column) => [
    column,
    {
      meaning: 'no-record',
      // Far above what sparseness alone can score, which would explain the same blanks less well.
      score: PRIORS.pastEmptyColumn + atTheEnd(outside, table.rowCount) * (1 + block.length),
      evidence: `an empty column sets ${names} apart as a table on ${lines}`,
      rows: column.holes.filter((row) => row < first || row > last),
    },
  ]);
}

/** Samples of unequal size side by side. Nothing names a row, since a row is nothing. */
function unequalLists(table: Table, roleOf: RoleOf): [Column, Rival][] {
  const { columns, rowCount } = table;
  const endsEarly = (column: Column): boolean => column.holes[0] === rowCount - column.holes.length;
  const shorter = columns.filter(({ holes, type }) => holes.length > 0 && type !== 'empty');
  const isList = (column: Column): boolean => endsEarly(column) && shareOfMarkers(column, isSilentMarker) === 1;
  if (new Set(shorter.map(({ holes }) => holes.length)).size < 2 || !shorter.every(isList)) return [];
  if (columns.some((column) => column.holes.length === 0 && ['time', 'row-number'].includes(roleOf(column)))) return [];
  const score = shorter.reduce((sum, { holes }) => sum + atTheEnd(holes.length, rowCount), PRIORS.lists);
  const evidence = 'the columns end on different rows, as lists of unequal length do';
  return shorter.map((column) => [column, { meaning: 'uncertain', score, evidence }]);
}
