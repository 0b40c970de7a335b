import { InputError } from '../base/errors';
import { listed, quoted } from '../base/wording';
import type { Column, Table } from './types';

/** A column by its name; failing that by its name in another case, or by its number from 1. */
export function columnCalled({ columns }: Table, name: string): Column | undefined {
  const wanted = name.trim().normalize();
  return (
    columns.find((candidate) => candidate.name === wanted) ??
    columns.find((candidate) => candidate.name.toLowerCase() === wanted.toLowerCase()) ??
    (/^[1-9]\d*$/.test(wanted) ? columns.at(Number(wanted) - 1) : undefined)
  );
}

export function findColumn(table: Table, name: string): Column {
  const { columns } = table;
  const column = columnCalled(table, name);
  if (column) return column;
  const names = columns.slice(0, 12).map((candidate) => quoted(candidate.name));
  throw new InputError(`${table.name} has no column ${quoted(name)}. It has ${listed(names, 12, columns.length)}.`);
}

/** The name, with a number after it if it is taken. */
export function freeName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name}_${number}`;
  return free;
}
