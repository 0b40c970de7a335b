import { structureOf } from '../../structure/structure';
import type { Column, Table } from '../../table/types';
import { hasValues } from '../choose-columns';
import type { PlotOptions } from '../kind';
import type { Group } from './group';

export type CategoryOrder = NonNullable<PlotOptions['categoryOrder']>;

/** Whether a column's values have an order of their own, which a plot must keep whole. */
export function hasOwnOrder(table: Table, column: Column): boolean {
  return hasValues(column) || structureOf(table).orderOf(column) !== undefined;
}

/** `groups` come in their natural order. `sizeOf` is what the plot shows of each. */
export function inOrder<Own extends Group>(groups: Own[], order: CategoryOrder, sizeOf: (group: Own) => number): Own[] {
  if (order === 'file') return groups.toSorted((a, b) => a.rows[0] - b.rows[0]);
  if (order === 'name') {
    const { compare } = new Intl.Collator('en', { numeric: true });
    return groups.toSorted((a, b) => compare(a.name ?? '', b.name ?? ''));
  }
  if (order === 'natural') return groups;
  const sizes = new Map(
    groups.map((group) => [group, Number.isNaN(sizeOf(group)) ? -Number.MAX_VALUE : sizeOf(group)]),
  );
  return groups.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
}
