import { quoted } from '../base/wording';
import type { Table } from '../table/types';
import { numericColumns } from './choose-columns';

/** Sums, spans and ticks of numbers beyond these overflow. Such values are nearly always codes for "no data". */
const [SMALLEST, LARGEST] = [1e-300, 1e300];

const tamed = new WeakMap<Table, { table: Table; warnings: string[] }>();

/** The table with its huge numbers infinite, and its columns of only tiny ones zero, and a warning for each. */
export function tameExtremes(table: Table): { table: Table; warnings: string[] } {
  // The same table each time, so that what was found out about it is kept.
  const known = tamed.get(table);
  if (known) return known;
  const [columns, warnings] = [[...table.columns], [] as string[]];
  for (const column of numericColumns(table)) {
    const { name, values, min, max, index } = column;
    const size = Math.max(Math.abs(min), Math.abs(max));
    const isHuge = (value: number): boolean => Number.isFinite(value) && Math.abs(value) > LARGEST;
    if (size > 0 && size < SMALLEST) {
      columns[index] = { ...column, values: values.map((value) => 0 * value) };
      warnings.push(`The values of ${quoted(name)} are all within ${SMALLEST} of zero, and are plotted as zero.`);
    } else if (size > LARGEST && values.some(isHuge)) {
      columns[index] = { ...column, values: values.map((value) => (isHuge(value) ? value * Infinity : value)) };
      warnings.push(`The values of ${quoted(name)} beyond ±1e300 count as infinite.`);
    }
  }
  const result = { table: warnings.length > 0 ? { ...table, columns } : table, warnings };
  tamed.set(table, result);
  return result;
}
