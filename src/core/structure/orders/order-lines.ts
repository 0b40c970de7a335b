import {
  basketNameScore,
  hintsAtItem,
  isItemName,
  keyInName,
  namesCount,
  namesQuantity,
  timeInName,
} from '../../names/hints';
import type { Column, Table } from '../../table/types';
import { groupingOf } from '../grouping';
import { isIdentifier } from '../roles/basket-cells';
import { structureOf } from '../structure';
import { basketsOf, countsLines, sampleColumn, spreadOf, type SampledColumn } from './sampled-baskets';

/** A table with a row for each item of an order. */
export interface OrderLines {
  keys: Column[];
  item: Column;
  /** The names of both columns, or the user, agree with the values. */
  isSure: boolean;
  /** The basket is named as an order, or another column counts its lines. */
  isOrder?: boolean;
}

const MOST_COLUMNS = 300;
const MOST_KEYS_TRIED = 6;
/** Of the rows that are not the first of their basket, at least this share bring a new item. */
const LEAST_NOVELTY = 0.7;
/** Fewer labels than this are a status or a size. */
const FEWEST_UNNAMED_ITEMS = 4;
const FEWEST_REPEATS = 20;

interface OrderColumn extends SampledColumn {
  /** Its cells look like "17" or "INV-2024-001". */
  isCoded: boolean;
  /** 2 for an order, 1 for a customer. */
  keyName: number;
  /** 2 for "Product", 1 for "Lineitem name". */
  itemName: number;
}

/** Finds the columns that `given` leaves open. The values rule columns out and rank the rest; names add weight. */
export function findOrderLines(table: Table, given: { keys?: Column[]; item?: Column } = {}): OrderLines | undefined {
  if (given.keys && given.item) return { keys: given.keys, item: given.item, isSure: true };
  const usable = table.columns.slice(0, MOST_COLUMNS).filter((column) => mayNameThings(column));
  const free = usable.filter((column) => column !== given.item && !given.keys?.includes(column));
  const candidates = free.map((column) => candidateOf(table, column));
  const items = given.item ? [{ ...candidateOf(table, given.item), itemName: 2 }] : candidates;
  const possible = candidates.filter((key) => mayBeKey(table, key, usable.length) || hasOwnDate(key, candidates));
  // A day or a branch groups the rows too. It takes a finer code to beat a column that is named as a basket.
  const isOutdone = ({ keyName, column, levels }: OrderColumn): boolean =>
    keyName === 0 &&
    possible.some((other) => other.keyName > 0 && (column.type === 'date' || other.levels.length >= levels.length));
  const keys = given.keys
    ? [{ ...candidateOf(table, given.keys[0]), keyName: 2 }]
    : possible
        .filter((key) => !isOutdone(key))
        .sort((a, b) => keyScore(b) - keyScore(a))
        .slice(0, MOST_KEYS_TRIED);

  for (const key of keys) {
    const baskets = basketsOf(key);
    const hasCounter = free.some((column) => countsLines(baskets, column));
    const [best] = items
      .filter(({ column }) => column !== key.column && column.type !== 'date')
      .map((item) => ({ item, ...spreadOf(baskets, item) }))
      .filter(({ item }) => item.column === given.item || !countsLines(baskets, item.column))
      .filter(({ item, ...spread }) => isConvincing(table, key, item, { ...spread, hasCounter }))
      .sort((a, b) => itemScore(b.item, b.novelty) - itemScore(a.item, a.novelty));
    if (!best) continue;
    const isSure = key.keyName > 0 && best.item.itemName > 0 && (best.novelty > 0 || usable.length === 2);
    return {
      keys: given.keys ?? [key.column],
      item: best.item.column,
      isSure,
      isOrder: key.keyName === 2 || hasCounter,
    };
  }
  return undefined;
}

/** False for amounts and flags. pandas writes the id 17850 as 17850.0 in a column with holes. */
export function mayNameThings(column: Column): boolean {
  if (column.type !== 'number') return column.type !== 'empty' && column.type !== 'boolean';
  const { name, style, values, min } = column;
  if (keyInName(name) === 'sure') return true;
  const isMoney = /\p{Sc}|%/u.test(style.prefix + style.suffix) || style.decimals > 1;
  if (isMoney || min < 0 || values.some((value) => value % 1 > 0)) return false;
  return /(number|num)$/i.test(name) || !(namesQuantity(name) || namesCount(name));
}

function candidateOf(table: Table, column: Column): OrderColumn {
  const sampled = sampleColumn(table, column);
  // In a header of two rows, the upper one only groups the columns.
  const lower = table.reading.headerLines.length > 1 ? table.cells.headings(column.index).at(-1) : undefined;
  const names = [column.name, lower ?? ''];
  const texts = sampled.levels.slice(0, 50);
  return {
    ...sampled,
    isCoded: column.type !== 'date' && texts.filter(looksLikeCode).length > 0.7 * texts.length,
    keyName: Math.max(...names.map(basketNameScore)),
    itemName: names.some(isItemName) ? 2 : Number(names.some(hintsAtItem)),
  };
}

function looksLikeCode(text: string): boolean {
  return /^[\w#/-]+$/.test(text) && (isIdentifier(text) || /\d.*\d/.test(text));
}

function mayBeKey(table: Table, key: OrderColumn, columnCount: number): boolean {
  const { column, keyName, itemName, isGrouped, isCoded, levels, filled } = key;
  if (keyName === 2 && columnCount === 2) return true;
  // Shuffled rows may repeat their baskets only beyond the sample.
  if (keyName > 0)
    return levels.length < filled || groupingOf(table, column).count < table.rowCount - column.holes.length;
  return itemName === 0 && isGrouped && (isCoded || column.type === 'date') && !(isCoded && timeInName(column.name));
}

/** In rows of any order, a code is an order's if all its rows have one date, and a date has several such codes. */
function hasOwnDate(key: OrderColumn, others: OrderColumn[]): boolean {
  if (!key.isCoded || key.itemName > 0 || key.filled - key.levels.length < FEWEST_REPEATS) return false;
  const dates = others.filter(
    ({ column, levels }) => column.type === 'date' && levels.length >= 5 && levels.length < key.levels.length,
  );
  return dates.some((date) => spreadOf(basketsOf(key), date).novelty === 0);
}

/** An order's rows stand together under a code, and it is the finest such group: finer than its customer or its day. */
function keyScore({ keyName, isGrouped, isCoded, levels, filled, codes }: OrderColumn): number {
  const fineness = levels.length / Math.max(1, filled);
  const holeShare = 1 - filled / codes.length;
  return keyName ** 2 + 2 * Number(isGrouped) + Number(isCoded) + 2 * fineness - 4 * holeShare;
}

/** Items differ within a basket and recur across baskets. Words say more than codes, and products than their kinds. */
function itemScore(item: OrderColumn, novelty: number): number {
  const { itemName, isCoded, levels, filled, codes } = item;
  const variety = Math.log(levels.length) / Math.log(codes.length + 1);
  const isPlainName = /(^|[\W_])(name|title)$/i.test(item.column.name);
  const naming = itemName > 0 ? 1.5 + itemName / 4 : 1.2 * Number(isPlainName);
  return 4 * novelty + naming + Number(!isCoded) + variety + (2 * filled) / codes.length - 3 * Number(!recurs(item));
}

function recurs({ levels, filled }: OrderColumn): boolean {
  return levels.length < 0.95 * filled;
}

/** The less the names say, the more the values must: any table has some column that varies within another. */
function isConvincing(
  table: Table,
  key: OrderColumn,
  item: OrderColumn,
  spread: ReturnType<typeof spreadOf> & { hasCounter: boolean },
): boolean {
  if (key.keyName > 0 && item.itemName > 0) return true;
  if (spread.novelty < LEAST_NOVELTY || !recurs(item)) return false;
  if (item.itemName > 0) return true;
  const isBare = table.reading.headerLines.length === 0 && spread.hasCounter;
  const mayBeGoods = item.column.type === 'number' ? isBare : structureOf(table).roleOf(item.column) !== 'ordered';
  if (!mayBeGoods || item.levels.length < FEWEST_UNNAMED_ITEMS || key.column.type === 'date') return false;
  // A panel has the same few labels, in the same order, for each of its entities.
  return key.keyName === 2 || ((key.isGrouped || key.keyName === 0) && !spread.isRegular);
}
