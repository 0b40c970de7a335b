import { option } from '../../base/option-names';
import { counted, formatCount, quoted } from '../../base/wording';
import { basketNameScore, isItemName, quantityNameScore, timeInName } from '../../names/hints';
import { findOrderLines, mayNameThings, type OrderLines } from '../../structure/orders/order-lines';
import { findQuantity, findVisits } from '../../structure/orders/side-columns';
import { isIdentifier } from '../../structure/roles/basket-cells';
import { structureOf } from '../../structure/structure';
import { labelsOf } from '../../table/labels';
import type { Column, Labels, Table } from '../../table/types';
import { ItemNames } from '../item-names';
import { groupRows } from './group-rows';
import type { BasketOptions, LaidOut } from './types';

/** The layout with a row for each item of a basket, in any order. */
export function longLayout(table: Table, { keys, item, isSure }: OrderLines, options: BasketOptions): LaidOut {
  const { codes, levels } = labelsOf(table, item);
  const items = new ItemNames();
  const ids = levels.map((level) => items.idOf(level));
  const quantity = options.keepReturns ? undefined : findQuantity(table, [...keys, item]);
  const isReturn = quantity && quantity.min <= 0 ? (row: number): boolean => quantity.values[row] <= 0 : undefined;
  const grouped = groupRows(
    table,
    keys,
    items.names,
    (row, basket) => {
      if (codes[row] >= 0) basket.push(ids[codes[row]]);
    },
    isReturn,
  );
  const { details, warnings } = grouped;
  const remedies: LaidOut['remedies'] = [];
  details.push(`items from ${quoted(item.name)}`);
  if (item.holes.length > 0) details.push(`${counted(item.holes.length, 'row')} with no item`);
  if (!isSure) {
    warnings.push(
      `${quoted(keys[0].name)} was read as the basket and ${quoted(item.name)} as the item. ` +
        `Set ${option('basketColumn')} and ${option('itemColumn')}, or ${option('layout')}, to change that.`,
    );
  }
  const visits = options.basketColumn ? undefined : findVisits(table, keys[0]);
  if (visits) {
    const [key, date] = [keys[0].name, visits.date.name];
    warnings.push(
      `The rows of one ${quoted(key)} fall on several days. ${quoted(date)} would split them into ` +
        `${formatCount(visits.count)} baskets: for that, name both in ${option('basketColumn')}.`,
    );
    remedies.push({ label: 'Split by Date', options: { basketColumn: [key, date] } });
  }
  if (quantity && isReturn) {
    const count = quantity.values.reduce((sum, value) => sum + Number(value <= 0), 0);
    warnings.push(
      `Left out ${counted(count, 'row')} with a ${quoted(quantity.name)} of zero or less, as returns. ` +
        `Set ${option('keepReturns')} to count them.`,
    );
    remedies.push({ label: 'Keep Returns', options: { keepReturns: true } });
  }
  return {
    ...grouped,
    layout: 'long',
    itemColumn: item.name,
    named: [...keys, item],
    // Returns go unseen in a quantity that could not be read.
    valued: table.columns.filter(({ name }) => quantityNameScore(name) > 0),
    remedies,
    isUncertain: !isSure,
  };
}

/**
 * Finds the columns that `given` leaves open. Where the table does not plainly hold order lines, it takes a narrow one
 * whose values leave little doubt, or any if the layout `isCertain`.
 */
export function guessLongColumns(
  table: Table,
  given: { keys?: Column[]; item?: Column } = {},
  isCertain = false,
): OrderLines | undefined {
  const found = findOrderLines(table, given);
  if (found) return { ...found, isSure: found.isSure || (table.columns.length === 2 && hasTellingName(found)) };

  const open = table.columns.filter((c) => c.type !== 'empty' && c !== given.item && !given.keys?.includes(c));
  const free = isCertain && open.filter(mayNameThings).length < 2 ? open : open.filter(mayNameThings);
  const repeats = (column: Column): boolean =>
    labelsOf(table, column).levels.length < table.rowCount - column.holes.length;
  const namedKey = free.find((column) => basketNameScore(column.name) > 0 && repeats(column));
  let keys = given.keys ?? (namedKey && [namedKey]);
  let item = given.item ?? free.find(({ name }) => isItemName(name));

  const others = free.filter((column) => column !== item && !keys?.includes(column));
  const isNarrow = table.columns.filter(({ type }) => type !== 'date').length <= 3;
  if (!isCertain && !isNarrow) return undefined;
  const hasOneName = keys !== undefined || item !== undefined;
  const key =
    others.find((column) => isCoded(table, column) && repeats(column) && !timeInName(column.name)) ??
    (isCertain || hasOneName ? others.at(0) : undefined);
  keys ??= key && [key];
  const rest = others.filter((column) => !keys?.includes(column) && column.type !== 'date');
  const worded = rest.filter(({ type }) => type === 'label' || type === 'text');
  item ??= worded.at(0) ?? rest.at(0);
  if (!keys || !item) return undefined;
  const isOnlyChoice = worded.length <= 1 && (worded.length === 1 || rest.length <= 1);
  const structure = structureOf(table);
  if (!isCertain && !hasOneName && (structure.roleOf(item) === 'ordered' || structure.time()?.isSeries))
    return undefined;
  if (!isCertain && !(isOnlyChoice && looksLong(labelsOf(table, keys[0]), labelsOf(table, item), hasOneName)))
    return undefined;
  return { keys, item, isSure: table.columns.length === 2 && hasOneName };
}

function hasTellingName({ keys, item }: OrderLines): boolean {
  return basketNameScore(keys[0].name) > 0 || isItemName(item.name);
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
  // A panel has every label for each unit, and amounts repeat only now and then.
  const isFullGrid = keys.levels.length * items.levels.length === keys.codes.length && pairs.size === rows;
  const isSeldomRepeated = ({ levels, codes }: Labels): boolean =>
    codes.length >= 20 && levels.length > 0.8 * codes.length;
  if (!hasOneName && (isFullGrid || isSeldomRepeated(keys))) return false;
  const prefixOf = ({ levels }: Labels): string => levels[0].replace(/\d.*/, '');
  const isGrouped = runs === new Set(keys.codes.subarray(0, rows)).size && runs <= 0.7 * rows;
  return hasOneName || isGrouped || prefixOf(keys) !== prefixOf(items);
}
