import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, quoted } from '../../base/wording';
import type { Column, Table } from '../../table/types';
import { readGiven } from '../options';
import { roleOfNumbers } from './number-role';
import { ROLES, type Role } from './role';
import { roleOfWords } from './word-role';

const FOR_NUMBERS_ONLY: Role[] = ['measure', 'count', 'latitude', 'longitude'];

/** A column's role by its own values and name. `hasOrder` is asked only of plain labels. */
export function findRole(table: Table, column: Column, hasOrder: () => boolean): Role {
  if (column.type === 'empty') return 'empty';
  if (column.type === 'date') return 'time';
  if (column.type === 'number') {
    const role = roleOfNumbers(table, column);
    const isLabel = table.reading.rowLabels?.includes(column.name) && column.style.decimals === 0;
    return isLabel && role !== 'time' && role !== 'row-number' ? 'identifier' : role;
  }
  const role = roleOfWords(table, column);
  return (role === 'label' || role === 'identifier') && hasOrder() ? 'ordered' : role;
}

/** The role that the user set for a column, if any. With "none", a column has the plain role of its type. */
export function givenRoles(table: Table, list: readonly string[] | undefined): (column: Column) => Role | undefined {
  const given = readGiven(table, 'roles', 'COLUMN=ROLE', list);
  const roles = new Map(given.entries.map(({ column, text }) => [column, checkedRole(column, text)]));
  return (column) => roles.get(column) ?? (given.isOpen(column) ? undefined : plainRole(column));
}

function checkedRole({ name, type }: Column, text: string): Role {
  const names = (Object.keys(ROLES) as Role[]).filter((role) => role !== 'empty');
  const role = names.find((candidate) => candidate === text.toLowerCase().replace(' ', '-'));
  if (!role) throw new UsageError(`${option('roles')} has no role ${quoted(text)}. It has ${listed(names, 20)}.`);
  const needsNumbers = FOR_NUMBERS_ONLY.includes(role) || (role === 'time' && type !== 'date');
  if (needsNumbers && type !== 'number') {
    throw new InputError(
      `${quoted(name)} is of type ${type}, so its role cannot be ${role}. Set ${option('types')} to read it otherwise.`,
    );
  }
  return role;
}

function plainRole({ type }: Column): Role {
  const roles = {
    number: 'measure',
    date: 'time',
    boolean: 'flag',
    label: 'label',
    text: 'prose',
    empty: 'empty',
  } as const;
  return roles[type];
}
