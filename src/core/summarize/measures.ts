// Which columns are summarized, and by which statistics.
import { InputError, UsageError } from '../base/errors';
import { option } from '../base/option-names';
import type { Reporter } from '../base/reporter';
import { listed, quoted } from '../base/wording';
import { keyInName, namesThing } from '../names/hints';
import { isQuantity } from '../structure/roles/role';
import { givenRoles } from '../structure/roles/roles';
import { structureOf } from '../structure/structure';
import { COPY_COLUMN } from '../table/imputations';
import type { Column, Table } from '../table/types';
import { STATISTICS, type Statistic } from './statistics';

export interface Measure {
  column: Column;
  statistics: Statistic[];
}

export function statisticsNamed(names: readonly string[]): Statistic[] {
  const wrong = names.length === 0 ? '' : names.find((name) => !STATISTICS.includes(name as Statistic));
  if (wrong !== undefined)
    throw new UsageError(`${option('stats')} has no statistic ${quoted(wrong)}. It has ${listed(STATISTICS, 9)}.`);
  return [...new Set(names as Statistic[])];
}

/** The amounts among the columns that are not `used`. */
export function usualColumns(table: Table, used: Column[], reporter: Reporter): Column[] {
  const structure = structureOf(table);
  const givenRole = givenRoles(table, structure.options.roles);
  const numbers = table.columns.filter((column) => column.type === 'number').filter((one) => !used.includes(one));
  const amounts = numbers.filter((column) => {
    const { name, style } = column;
    // A table may be too short for its shop numbers to show as keys.
    const isNumbering =
      style.decimals === 0 && (namesThing(name) || keyInName(name) === 'sure' || name === COPY_COLUMN);
    if (isNumbering && !givenRole(column)) return false;
    return ['measure', 'count', 'flag'].includes(structure.fullRoleOf(column)) && !structure.circleOf(column);
  });
  const others = numbers.filter((column) => !amounts.includes(column)).map(({ name }) => quoted(name));
  if (others.length > 0) reporter.note(`Left out, as no amounts: ${listed(others)}. ${option('columns')} takes any.`);
  return amounts;
}

/** `areAsked` is false for the default statistics, of which a column gets those that suit it without a word. */
export function measureOf(
  table: Table,
  column: Column,
  wanted: Statistic[],
  areAsked: boolean,
  { warn, note }: Reporter,
): Measure {
  const [name, { type }] = [quoted(column.name), column];
  const possible: readonly Statistic[] =
    type === 'number' || type === 'empty' ? STATISTICS : type === 'date' ? ['count', 'min', 'max'] : ['count'];
  const statistics = wanted.filter((statistic) => possible.includes(statistic));
  const impossible = wanted.filter((statistic) => !possible.includes(statistic));
  const why = `${name} is of type ${type}, so it has no ${impossible.join(' or ')}.`;
  if (statistics.length === 0) throw new InputError(`${why} Set ${option('types')} to read it otherwise.`);
  if (impossible.length > 0) (areAsked ? warn : note)(why);
  if (type === 'number' && statistics.some((statistic) => ['sum', 'mean', 'sd'].includes(statistic))) {
    const structure = structureOf(table);
    const role = structure.roleOf(column);
    if (!isQuantity(role)) warn(`${name} has the role ${role}, so its figures may mean nothing.`);
    else if (structure.circleOf(column)) warn(`${name} is circular, but was summarized as plain numbers.`);
  }
  if (column.type === 'number') {
    const unit = column.style.duration ? 'seconds' : (column.style.prefix + column.style.suffix).trim();
    if (unit !== '') note(`The figures of ${name} are in ${unit}.`);
  }
  return { column, statistics };
}
