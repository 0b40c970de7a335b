import { namesSideDate, quantityNameScore } from '../../names/hints';
import type { Column, DateColumn, NumberColumn, Table } from '../../table/types';
import { crossed, groupingOf, groupValues } from '../grouping';
import { knownAt, spreadRows } from '../sample';

const DAY = 86_400_000;

/** The column that says how many of a row's item were bought. Without a header, it is one of mostly small whole numbers. */
export function findQuantity(table: Table, used: Column[]): NumberColumn | undefined {
  const numbers = table.columns.filter(
    (column): column is NumberColumn => column.type === 'number' && !used.includes(column),
  );
  const isMostlyBought = ({ values }: NumberColumn, isBought: (value: number) => boolean): boolean => {
    const sample = knownAt(values, spreadRows(values.length, 500));
    return sample.filter(isBought).length > sample.length / 2;
  };
  if (table.reading.headerLines.length === 0) {
    const isSmall = (value: number): boolean => Number.isInteger(value) && value > 0 && value <= 12;
    return numbers.find((column) => column.min < 0 && column.style.decimals === 0 && isMostlyBought(column, isSmall));
  }
  return numbers
    .filter((column) => quantityNameScore(column.name) > 0 && isMostlyBought(column, (value) => value > 0))
    .sort((a, b) => quantityNameScore(b.name) - quantityNameScore(a.name))
    .at(0);
}

/** A column of dates by which many baskets fall on several days, and how many baskets it would make. */
export function findVisits(table: Table, key: Column): { date: DateColumn; count: number } | undefined {
  for (const date of table.columns) {
    if (date.type !== 'date' || date === key || namesSideDate(date.name)) continue;
    const baskets = groupingOf(table, key);
    const dayOf = new Float64Array(baskets.count).fill(NaN);
    const isSplit = new Uint8Array(baskets.count);
    for (let row = 0; row < table.rowCount; row++) {
      const basket = baskets.codes[row];
      const day = Math.floor(date.values[row] / DAY);
      if (basket < 0 || Number.isNaN(day)) continue;
      if (Number.isNaN(dayOf[basket])) dayOf[basket] = day;
      else if (dayOf[basket] !== day) isSplit[basket] = 1;
    }
    // The first date is the order's own. Later ones, such as that of shipping, split an order but are no visits.
    if (isSplit.reduce((sum, flag) => sum + flag, 0) < 0.05 * baskets.count) return undefined;
    const { count } = crossed(baskets, groupValues(date.values));
    if (count < 0.95 * table.rowCount) return { date, count };
  }
  return undefined;
}
