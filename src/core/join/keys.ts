// When a cell of one table and a cell of another are the same key.
import { crossed, type Grouping } from '../structure/grouping';
import { labelsOf } from '../table/labels';
import type { Column, DateColumn, NumberColumn, Table } from '../table/types';
import { parseDate } from '../values/dates';
import { labelKey } from '../values/label-key';
import type { DecimalMark } from '../values/number-style';

/** Something of the first table, and its counterpart in the second. */
export interface Sides<Each> {
  left: Each;
  right: Each;
}

/** Equal keys have equal codes in both tables, and a blank has -1. The codes below `known` are the second table's. */
export interface KeyCodes extends Sides<Int32Array> {
  count: number;
  known: number;
}

export interface KeyPair extends Sides<Column> {
  codes: KeyCodes;
}

type Key = number | string;

/** Leading zeros belong to a code, and a double cannot tell longer digits apart. */
const CODE = /^(0\d+|\d{16,})$/;
const WHOLE = /^(0|-?[1-9]\d{0,14})(?:([.,])0+)?$/;

export function pairOf(tables: Sides<Table>, left: Column, right: Column): KeyPair {
  const codeOf = new Map<Key, number>();
  const code = (key: Key): number => {
    const known = codeOf.get(key);
    return known ?? codeOf.set(key, codeOf.size).size - 1;
  };
  const ofRight = codesOf(tables.right, right, left, code);
  const known = codeOf.size;
  const ofLeft = codesOf(tables.left, left, right, code);
  return { left, right, codes: { left: ofLeft, right: ofRight, count: codeOf.size, known } };
}

function codesOf(table: Table, column: Column, other: Column, code: (key: Key) => number): Int32Array {
  if (!('values' in column) || !goesByValue(column, other)) {
    const { codes, levels } = labelsOf(table, column);
    const mayBeDate = other.type === 'date' && column.type !== 'number';
    const ofLevels = levels.map((level) => code(keyOfText(level, table.reading.decimalMark, mayBeDate)));
    return codes.map((level) => (level < 0 ? -1 : ofLevels[level]));
  }
  const { values, index, type, holes } = column;
  const codes = new Int32Array(table.rowCount);
  for (const row of holes) codes[row] = -1;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] < 0) continue;
    const isValue = !Number.isNaN(values[row]);
    const text = isValue && type === 'date' ? '' : table.cells.text(row, index).trim();
    codes[row] = code(isValue && !CODE.test(text) ? values[row] : labelKey(text.normalize()));
  }
  return codes;
}

/** 7 kg is not 7 g, and beside a column of numbers 20240131 is a number. */
function goesByValue(column: NumberColumn | DateColumn, other: Column): boolean {
  if (column.type === 'date') return other.type !== 'number';
  if (other.type !== 'number') return false;
  const [unit, otherUnit] = [column, other].map(({ style }) => (style.prefix + style.suffix).trim());
  return unit === otherUnit || unit === '' || otherUnit === '';
}

/** Among labels only whole numbers go by value, since section 1.10 is not 1.1. */
function keyOfText(text: string, mark: DecimalMark, mayBeDate: boolean): Key {
  if (mayBeDate) {
    const [time, rival] = [parseDate(text, 'dmy'), parseDate(text, 'mdy')];
    return time === rival ? time : labelKey(text);
  }
  const [, digits, ownMark = mark] = WHOLE.exec(text) ?? [];
  return digits && ownMark === mark ? Number(digits) : labelKey(text);
}

/** The codes of keys that consist of all these columns. A key with a blank part is blank. */
export function combined(pairs: KeyPair[]): KeyCodes {
  if (pairs.length === 1) return pairs[0].codes;
  const { codes, count } = pairs
    .map(({ codes: { left, right, count: own } }): Grouping => {
      const both = new Int32Array(right.length + left.length);
      both.set(right);
      both.set(left, right.length);
      return { codes: both, count: own };
    })
    .reduce(crossed);
  const right = codes.subarray(0, pairs[0].codes.right.length);
  const known = right.reduce((most, code) => Math.max(most, code + 1), 0);
  return { left: codes.subarray(right.length), right, count, known };
}

export function countMatches({ left, known }: KeyCodes): number {
  return left.reduce((count, code) => count + Number(code >= 0 && code < known), 0);
}

/** Whether no key stands twice in the second table. */
export function isUnique({ right, known }: KeyCodes): boolean {
  return right.reduce((count, code) => count + Number(code >= 0), 0) === known;
}
