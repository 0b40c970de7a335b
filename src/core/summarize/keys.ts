// What the rows are grouped by, and the order of the groups.
import { range } from '../math/random';
import { crossed, firstRowsOf, groupingOfCells, type Grouping } from '../structure/grouping';
import { structureOf } from '../structure/structure';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import { isoDate } from '../values/iso-date';

/** Its codes count up in the order in which its values are listed. Missing is the last of them. */
export interface Key extends Grouping {
  name: string;
  /** How many rows have no value. */
  missing: number;
  textOf(code: number): string;
}

/** `grouping` has -1 for missing, and `order` lists its other codes. */
export function orderedKey(name: string, grouping: Grouping, order: Int32Array, textOf: Key['textOf']): Key {
  const places = new Int32Array(grouping.count);
  order.forEach((code, place) => (places[code] = place));
  let missing = 0;
  const codes = grouping.codes.map((code) => (code < 0 ? (missing++, order.length) : places[code]));
  const count = order.length + Math.sign(missing);
  return { name, codes, count, missing, textOf: (code) => (code < order.length ? textOf(order[code]) : '') };
}

/** Numbers and dates ascend, ordered labels keep their order, and other labels go by the alphabet. */
export function keyOfColumn(table: Table, column: Column): Key {
  if (!('values' in column)) {
    const { codes, levels } = labelsOf(table, column);
    const own = structureOf(table).orderOf(column) ?? [];
    const order = Int32Array.from(new Set([...own, ...alphabetical(levels)]));
    return orderedKey(column.name, { codes, count: levels.length }, order, (code) => levels[code]);
  }
  const grouping = groupingOfCells(table, column);
  const rows = firstRowsOf(grouping);
  const values = Float64Array.from(rows, (row) => column.values[row]);
  const isText = (code: number): number => Number(Number.isNaN(values[code]));
  const order = range(grouping.count).sort((a, b) => isText(a) - isText(b) || values[a] - values[b] || a - b);
  return orderedKey(column.name, grouping, order, (code) => {
    const written = (): string => table.cells.text(rows[code], column.index).trim();
    if (!Number.isFinite(values[code])) return written();
    if (column.type === 'date') return isoDate(values[code], column.style);
    const { prefix, suffix, duration } = column.style;
    return prefix + suffix !== '' || duration ? written() : String(values[code]);
  });
}

/** S2 comes before S10. The locale is fixed, so that every machine gives the same order. */
function alphabetical(levels: string[]): Int32Array {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return range(levels.length).sort((a, b) => compare(levels[a], levels[b]) || (levels[a] < levels[b] ? -1 : 1));
}

/** The groups of rows that agree in every key. `listed` has each group's first row, in the order of the keys. */
export function groupsOf(keys: Key[], rowCount: number): Grouping & { listed: Int32Array } {
  const grouping =
    keys.length > 0 ? (keys as Grouping[]).reduce(crossed) : { codes: new Int32Array(rowCount), count: 1 };
  const listed = firstRowsOf(grouping).sort((a, b) => {
    for (const { codes } of keys) if (codes[a] !== codes[b]) return codes[a] - codes[b];
    return 0;
  });
  return { codes: grouping.codes, count: grouping.count, listed };
}
