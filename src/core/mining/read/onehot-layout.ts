import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, listedNames, quoted } from '../../base/wording';
import { basketNameScore } from '../../names/hints';
import { flagOf } from '../../structure/roles/basket-cells';
import { labelsOf } from '../../table/labels';
import type { Column, Table } from '../../table/types';
import { ItemNames } from '../item-names';
import { groupRows } from './group-rows';
import type { LaidOut } from './types';

/** With more numbers below zero for each one above, they are no purchases. */
const MOST_RETURNS = 0.25;

/** The layout with a column for each item. A yes, or any number above zero, puts the item in the row's basket. */
export function onehotLayout(table: Table, keys: Column[], chosen?: Column[], keepsReturns = false): LaidOut {
  const others = table.columns.filter((column) => !keys.includes(column));
  const columns = chosen ?? others.filter((column) => ['flags', 'amounts'].includes(roleOf(table, column)));
  if (columns.length === 0) throw new InputError(`${table.name} has no column of 0 and 1, or of true and false.`);
  const holds = columns.map((column) => presenceIn(table, column, keepsReturns));
  const items = new ItemNames();
  const ids = columns.map(({ name }) => items.idOf(name));
  const grouped = groupRows(table, keys, items.names, (row, basket) => {
    for (let column = 0; column < ids.length; column++) if (holds[column][row] === 1) basket.push(ids[column]);
  });
  const leftOut = chosen ? [] : others.filter((column) => !columns.includes(column));
  if (leftOut.length > 0) grouped.details.push(`${listedNames(leftOut)} left out`);
  const unusable = leftOut.filter((column) => roleOf(table, column) === 'other');
  if (unusable.length > 0) {
    grouped.warnings.push(
      `Left out ${listedNames(unusable)}, with values other than yes and no. Set ${option('layout')} to table to use them.`,
    );
  }
  const returns = keepsReturns ? 0 : countCells(columns, -1);
  if (returns > 0) {
    grouped.warnings.push(
      `Left out ${counted(returns, 'quantity', 'quantities')} below zero, as returns. Set ${option('keepReturns')} to count them.`,
    );
  }
  const remedies = returns > 0 ? [{ label: 'Keep Returns', options: { keepReturns: true } }] : [];
  return { ...grouped, layout: 'onehot', named: keys, valued: columns, remedies };
}

/** How many numbers have this sign. */
function countCells(columns: Column[], sign: 1 | -1): number {
  let count = 0;
  for (const column of columns) {
    if (column.type !== 'number' || (sign < 0 && column.min >= 0)) continue;
    for (const value of column.values) if (sign * value > 0) count++;
  }
  return count;
}

/** Whether the columns, but for those that name the rows, are nearly all flags, or are amounts that are mostly zero. */
export function isOnehot(table: Table, candidates: Column[]): boolean {
  const roles = candidates.map((column) => roleOf(table, column));
  const columns = candidates.filter((_, i) => roles[i] === 'flags' || roles[i] === 'amounts');
  if (roles.filter((role) => role === 'flags').length >= 0.8 * Math.max(roles.length, 5)) return true;
  if (roles.includes('other') || columns.length < 2 || columns.length < candidates.length / 2) return false;
  if (!roles.includes('amounts')) return true;
  const filled = countCells(columns, 1);
  if (countCells(columns, -1) > MOST_RETURNS * filled) return false;
  const isUniform = columns.every(({ type }) => type === 'number' || type === 'empty');
  return isUniform && columns.length > 2 && filled < 0.5 * columns.length * table.rowCount;
}

function roleOf(table: Table, column: Column): 'flags' | 'amounts' | 'name' | 'other' {
  if (column.type === 'empty') return 'flags';
  if (column.type === 'date' || column.type === 'text') return 'name';
  const isNamedSo = basketNameScore(column.name) > 0;
  const areDistinct = (count: number): boolean => column.index === 0 && count === table.rowCount;
  if (column.type === 'number') {
    // pandas and R leave their column of row numbers without a name.
    const isUnnamed = table.cells.headings(column.index).includes('');
    if (isUnnamed && column.index === 0) return 'name';
    if (column.values.every((value) => value === 0 || value === 1 || Number.isNaN(value))) return 'flags';
    if (isNamedSo || (column.index === 0 && areDistinct(new Set(column.values).size))) return 'name';
    const areCounts = column.min >= 0 && !column.values.some((value) => value % 1 > 0);
    // Weights and returns make a quantity look like any measurement, but a measurement is seldom 0 or empty.
    return areCounts || column.values.filter((value) => !value).length >= 0.2 * table.rowCount ? 'amounts' : 'other';
  }
  const flagged = column.levels.map((level) => flagOf(level) !== undefined);
  // A typing error must not make the column vanish, so a few other cells are reported later.
  if (
    column.codes.filter((code) => code >= 0 && !flagged[code]).length <= 0.1 * table.rowCount &&
    flagged.includes(true)
  )
    return 'flags';
  return isNamedSo || areDistinct(column.levels.length) ? 'name' : 'other';
}

function presenceIn(table: Table, column: Column, keepsReturns: boolean): Uint8Array {
  const refuse = (row: number): never => {
    const line = table.cells.line(row);
    const cell = quoted(table.cells.text(row, column.index));
    throw new InputError(
      `Line ${line} of ${table.name} has ${cell} under ${quoted(column.name)}, which is neither yes nor no. ` +
        `Correct it, or set ${option('columns')} or ${option('layout')}.`,
      { line },
    );
  };
  const holds = new Uint8Array(table.rowCount);
  if (column.type === 'number' && column.mistyped.length === 0) {
    for (let row = 0; row < holds.length; row++)
      holds[row] = Number(column.values[row] > 0 || (keepsReturns && column.values[row] < 0));
    return holds;
  }
  const { codes, levels } = labelsOf(table, column);
  const flags = levels.map((level) => flagOf(level) ?? (Number(level) > 0 || undefined));
  for (let row = 0; row < holds.length; row++)
    if (codes[row] >= 0) holds[row] = Number(flags[codes[row]] ?? refuse(row));
  return holds;
}
