import type { Column } from '../../table/types';

export const ROLES = {
  measure: 'A quantity',
  count: 'A quantity in whole numbers from zero up',
  flag: 'Yes or no, or 1 or 0',
  label: 'A category',
  ordered: 'A category with an order',
  code: 'Digits that stand for a category, such as a postcode',
  key: 'It names a thing that has several rows',
  identifier: 'It names one row',
  'row-number': 'It counts the rows off',
  time: 'A date, a time or a year',
  latitude: 'Degrees north',
  longitude: 'Degrees east',
  list: 'Several choices in one cell',
  prose: 'Running text',
  empty: 'No value at all',
} as const;

export type Role = keyof typeof ROLES;

/** Whether numbers in this role may be averaged. */
export function isQuantity(role: Role): boolean {
  return ['measure', 'count', 'flag', 'time', 'latitude', 'longitude'].includes(role);
}

/** Whether the column only tells the rows apart, and says nothing about them. */
export function namesRows(role: Role): boolean {
  return role === 'identifier' || role === 'row-number';
}

export type RoleOf = (column: Column) => Role;
