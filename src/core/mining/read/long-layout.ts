import { option } from '../../base/option-names';
import { counted, quoted } from '../../base/wording';
import { basketNameScore, isIdentifier, isItemName } from '../../structure/roles/basket-names';
import { labelsOf } from '../../table/labels';
import type { Column, Labels, Table } from '../../table/types';
import { ItemNames } from '../item-names';
import { groupRows } from './group-rows';
import type { LaidOut } from './types';

export interface LongColumns {
  keys: Column[];
  item: Column;
  /** Whether the columns' names, or the user, say so. Otherwise only their values do. */
  isNamed: boolean;
}

/** The layout with a row for each item of a basket, in any order. */
export function longLayout(table: Table, { keys, item, isNamed }: LongColumns): LaidOut {
  const { codes, levels } = labelsOf(table, item);
  const items = new ItemNames();
  const ids = levels.map((level) => items.idOf(level));
  const grouped = groupRows(table, keys, items.names, (row, basket) => {
    if (codes[row] >= 0) basket.push(ids[codes[row]]);
  });
  grouped.details.push(`items from ${quoted(item.name)}`);
  if (item.holes.length > 0) grouped.details.push(`${counted(item.holes.length, 'row')} with no item`);
  if (!isNamed) {
    grouped.warnings.push(
      `${quoted(keys[0].name)} was read as the basket and ${quoted(item.name)} as the item. ` +
        `Set ${option('basketColumn')} and ${option('itemColumn')}, or ${option('layout')}, to change that.`,
    );
  }
  return { ...grouped, layout: 'long', itemColumn: item.name };
}

/**
 * Finds the columns that `given` leaves open. Unless the layout `isCertain`, it takes names such as "Order" and
 * "Product", or a narrow table whose values leave little doubt.
 */
export function guessLongColumns(
  table: Table,
  given: { keys?: Column[]; item?: Column } = {},
  isCertain = false,
): LongColumns | undefined {
  const free = table.columns.filter((c) => c.type !== 'empty' && c !== given.item && !given.keys?.includes(c));
  const repeats = (column: Column): boolean =>
    labelsOf(table, column).levels.length < table.rowCount - column.holes.length;
  // In a header of two rows, the upper one only groups the columns.
  const hasGroups = table.reading.headerLines.length > 1;
  const nameOf = ({ name, index }: Column): string => (hasGroups && table.cells.headings(index).at(-1)) || name;
  const scoreOf = (column: Column): number => Math.max(basketNameScore(column.name), basketNameScore(nameOf(column)));
  const namedKey = free
    .filter((column) => scoreOf(column) > 0)
    .sort((a, b) => scoreOf(b) - scoreOf(a))
    .find((column) => (scoreOf(column) === 2 && free.length === 2) || repeats(column));
  // Names say more than codes do.
  const namedItem = free
    .filter((column) => isItemName(column.name) || isItemName(nameOf(column)))
    .sort((a, b) => Number(isCoded(table, a)) - Number(isCoded(table, b)))
    .at(0);
  let keys = given.keys ?? (namedKey && [namedKey]);
  let item = given.item ?? namedItem;
  if (keys && item) return { keys, item, isNamed: true };

  const others = free.filter((column) => column !== item && !keys?.includes(column));
  const isNarrow = table.columns.filter(({ type }) => type !== 'date').length <= 3;
  if (!isCertain && !isNarrow) return undefined;
  const hasOneName = keys !== undefined || item !== undefined;
  const key =
    others.find((column) => isCoded(table, column) && repeats(column)) ??
    (isCertain || hasOneName ? others.at(0) : undefined);
  keys ??= key && [key];
  const rest = others.filter((column) => !keys?.includes(column) && column.type !== 'date');
  const worded = rest.filter(({ type }) => type === 'label' || type === 'text');
  item ??= worded.at(0) ?? rest.at(0);
  if (!keys || !item) return undefined;
  const isOnlyChoice = worded.length <= 1 && (worded.length === 1 || rest.length <= 1);
  if (!isCertain && !(isOnlyChoice && looksLong(labelsOf(table, keys[0]), labelsOf(table, item), hasOneName)))
    return undefined;
  return { keys, item, isNamed: table.columns.length === 2 && hasOneName };
}

function isCoded(table: Table, column: Column): boolean {
  const rows = Array.from({ length: Math.min(table.rowCount, 50) }, (_, row) => row);
  const texts = rows.map((row) => table.cells.text(row, column.index).trim()).filter((text) => text !== '');
  return column.type !== 'date' && texts.filter(isIdentifier).length > 0.7 * texts.length;
}

/** Baskets have several rows and seldom repeat an item, and their names are of another kind than those of items. */
function looksLong(keys: Labels, items: Labels, hasOneName: boolean): boolean {
  const rows = Math.min(keys.codes.length, 5000);
  const pairs = new Set<number>();
  let runs = 0;
  for (let row = 0; row < rows; row++) {
    pairs.add(keys.codes[row] * (items.levels.length + 1) + items.codes[row]);
    if (keys.codes[row] !== keys.codes[row - 1]) runs++;
  }
  if (keys.levels.length === keys.codes.length || pairs.size < 0.7 * rows) return false;
  const prefixOf = ({ levels }: Labels): string => levels[0].replace(/\d.*/, '');
  const isGrouped = runs === new Set(keys.codes.subarray(0, rows)).size && runs <= 0.7 * rows;
  return hasOneName || isGrouped || prefixOf(keys) !== prefixOf(items);
}
