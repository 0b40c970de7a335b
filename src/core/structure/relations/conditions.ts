import { fisherGreater } from '../../math/fisher';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import { groupingOf, rowsOfGroups } from '../grouping';
import type { RoleOf } from '../roles/role';
import { knownAt, spreadRows } from '../sample';

/** Where `on` has one of some values, `column` does not apply: it is always empty there, or always the same. */
export interface Condition {
  column: Column;
  on: Column;
  /** For each of those values of `on`, a row that has it. */
  exampleRows: number[];
  /** A row with the value that `column` has there; unset if it is empty. */
  constantRow?: number;
}

/** The chance that a table without any condition is said to have one. */
const FALSE_ALARMS = 1e-4;
const MOST = { levels: 12, switches: 40, conditions: 200 };
const FEWEST_ROWS = 3;

/** `isOpen` tells the columns that may have a condition; `isSwitch` those that may be one. */
export function findConditions(
  table: Table,
  roleOf: RoleOf,
  isOpen: (column: Column) => boolean,
  isSwitch: (column: Column) => boolean,
): Condition[] {
  const columns = table.columns.filter((column) => column.type !== 'empty' && isOpen(column));
  const switches = table.columns
    .filter((column) => hasFewValues(table, column, roleOf) && isSwitch(column))
    .slice(0, MOST.switches);
  const needed = FALSE_ALARMS / (switches.length * columns.length);
  const best = new Map<Column, [Condition, chance: number]>();
  for (const on of switches) {
    const levels = levelsOf(table, on);
    // Each choice of levels is a test of its own.
    const threshold = needed / 2 ** (levels.length - 2);
    for (const column of levels.length <= MOST.levels ? columns : []) {
      const tested = column === on ? undefined : (emptyWhere(column, on, levels) ?? constantWhere(column, on, levels));
      const rival = best.get(column);
      const isBetter =
        !rival ||
        (rival[0].constantRow !== undefined && tested?.[0].constantRow === undefined) ||
        (tested && tested[1] < rival[1]);
      if (tested && tested[1] < threshold && isBetter) best.set(column, tested);
    }
  }
  return columns.flatMap((column) => best.get(column)?.[0] ?? []).slice(0, MOST.conditions);
}

/** What holds between two columns, however weak the evidence. */
export function conditionOf(table: Table, column: Column, on: Column): Condition | undefined {
  const levels = rowsOfGroups(groupingOf(table, on));
  return (emptyWhere(column, on, levels, 1) ?? constantWhere(column, on, levels, 1))?.[0];
}

function levelsOf(table: Table, column: Column): Int32Array[] {
  return rowsOfGroups(groupingOf(table, column));
}

function hasFewValues({ rowCount }: Table, column: Column, roleOf: RoleOf): boolean {
  if ('levels' in column)
    return column.levels.length > 1 && column.levels.length <= MOST.levels && roleOf(column) !== 'key';
  if (column.type !== 'number' || column.style.decimals > 1 || column.max - column.min >= MOST.levels) return false;
  return column.max > column.min && knownAt(column.values, spreadRows(rowCount, 50)).every(Number.isInteger);
}

type Tested = [Condition, chance: number];

/** The levels in which every cell is a hole, if the others are mostly filled. */
function emptyWhere(column: Column, on: Column, levels: Int32Array[], fewest = FEWEST_ROWS): Tested | undefined {
  if (column.holes.length < fewest) return undefined;
  const isHole = (row: number): boolean => isBlank(column, row);
  const empty = levels.filter((rows) => rows.length >= fewest && rows.every(isHole));
  if (empty.length === 0 || empty.length === levels.length) return undefined;
  const [under, total] = [sizeOf(empty), sizeOf(levels)];
  const holes = levels.reduce((sum, rows) => sum + rows.reduce((count, row) => count + +isHole(row), 0), 0);
  if (fewest > 1 && holes - under > (total - under) / 2) return undefined;
  return [{ column, on, exampleRows: empty.map(([row]) => row) }, fisherGreater(under, under, holes, total)];
}

/** The levels in which a number is always 0, or a label is one that no other level has, while it varies elsewhere. */
function constantWhere(column: Column, on: Column, levels: Int32Array[], fewest = FEWEST_ROWS): Tested | undefined {
  const isNumber = column.type === 'number';
  if (isNumber ? column.min > 0 || column.max < 0 : !('codes' in column) || column.levels.length < 3) return undefined;
  const values = isNumber ? column.values : 'codes' in column ? column.codes : [];
  const isHole = (row: number): boolean => isBlank(column, row);
  const constantOf = (rows: Int32Array): number | undefined => {
    const first = rows.find((row) => !isHole(row));
    if (first === undefined || (isNumber && values[first] !== 0)) return undefined;
    return rows.every((row) => values[row] === values[first] || isHole(row)) ? first : undefined;
  };
  const constantRows = levels.map((rows) => (rows.length >= fewest ? constantOf(rows) : undefined));
  const constantRow = constantRows.find((row) => row !== undefined);
  if (constantRow === undefined) return undefined;
  const value = values[constantRow];
  const fixed = levels.filter((_, level) => values[constantRows[level] ?? -1] === value);
  const known = (parts: Int32Array[]): number[] =>
    parts.flatMap((rows) => Array.from(rows.filter((row) => !isHole(row))));
  const [under, others] = [known(fixed).length, known(levels.filter((rows) => !fixed.includes(rows)))];
  const alike = others.filter((row) => values[row] === value).length;
  const varies = others.some((row) => values[row] !== value && values[row] !== values[others[0]]);
  if (!varies || (!isNumber && alike > 0)) return undefined;
  const chance = fisherGreater(under, under, under + alike, under + others.length);
  return [{ column, on, exampleRows: fixed.map(([row]) => row), constantRow }, chance];
}

function sizeOf(levels: Int32Array[]): number {
  return levels.reduce((sum, { length }) => sum + length, 0);
}
