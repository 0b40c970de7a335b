import fc from 'fast-check';
import { expect } from 'vitest';
import { formatNumber } from '../../../src/core/values/format-number';
import { writeDate } from '../../../src/core/values/write-date';
import { read, warningsOf } from '../../support/table';

/** Two-digit years are read as on this day. */
const TODAY = Date.UTC(2025, 5, 1);
const LAYOUT = { delimiter: 'tab', quote: 'none', header: '1', headerRows: 1, footer: 0 };

/** A table of a key and these columns, given by name. */
export function tableOf(columns, options = {}) {
  const lists = Object.entries(columns).map(([name, cells]) => [name, ...cells]);
  const lines = lists[0].map((_, row) => [`r${row}`, ...lists.map((list) => list[row])].join('\t'));
  return read(lines.join('\n'), { ...LAYOUT, today: TODAY, ...options });
}

/** The reading of one column. Its cells are a list, or a text with | between them. */
export function columnOf(cells, { name = 'v', ...options } = {}) {
  const table = tableOf({ [name]: typeof cells === 'string' ? cells.split('|') : cells }, options);
  return { ...table.columns[1], doubts: table.reading.doubts, warnings: warningsOf(table).join(' ') };
}

/** A value as a fill of this column, with the column's own decimals. */
export function written({ type, style }, value) {
  if (type === 'date') return writeDate(value, style);
  return formatNumber(value, style, style.decimals, style.isPadded ? style.decimals : 0);
}

export const rewritten = (column) => [...column.values].map((value) => written(column, value));
export const isValue = ({ type }) => type === 'number' || type === 'date';
/** ISO 8601, in UTC. */
export const instants = (texts) => texts.split('|').map((text) => Date.parse(text.includes('T') ? `${text}Z` : text));

/** A column of random values in this format is read exactly, and writes a new one alike. `first` show its form. */
export function expectRoundTrips(format, arbitrary, first, options = {}) {
  fc.assert(
    fc.property(fc.array(arbitrary), arbitrary, (others, fill) => {
      const values = [...first, ...others];
      const column = columnOf(values.map(format), options);
      expect([...column.values]).toEqual(values);
      expect(written(column, fill)).toBe(format(fill));
    }),
    { numRuns: 20 },
  );
}
