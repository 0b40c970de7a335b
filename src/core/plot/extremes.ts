import { quoted } from '../base/wording';
import type { Table } from '../table/types';
import { numericColumns } from './choose-columns';

/** Sums, spans and ticks of numbers beyond these overflow. Such values are nearly always codes for "no data". */
const [SMALLEST, LARGEST] = [1e-300, 1e300];

/** A table that its worker keeps is plotted again, when there is nothing left to warn of. */
const warningsOf = new WeakMap<Table, string[]>();

/** Makes the table's huge numbers infinite, and its columns of only tiny ones zero. Returns a warning for each. */
export function tameExtremes(table: Table): string[] {
  const warnings = warningsOf.get(table) ?? tame(table);
  warningsOf.set(table, warnings);
  return warnings;
}

function tame(table: Table): string[] {
  return numericColumns(table).flatMap(({ name, values, min, max }) => {
    const size = Math.max(Math.abs(min), Math.abs(max));
    if (size > 0 && size < SMALLEST) {
      values.set(values.map((value) => 0 * value));
      return `The values of ${quoted(name)} are all within ${SMALLEST} of zero, and are plotted as zero.`;
    }
    const isHuge = (value: number): boolean => Number.isFinite(value) && Math.abs(value) > LARGEST;
    if (size <= LARGEST || !values.some(isHuge)) return [];
    values.set(values.map((value) => (isHuge(value) ? value * Infinity : value)));
    return `The values of ${quoted(name)} beyond ±1e300 count as infinite.`;
  });
}
