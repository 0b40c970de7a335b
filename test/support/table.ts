import { withFlags } from '../../src/core/base/option-names';
import { readTable } from '../../src/core/formats/delimited/read-table';
import { memorySource } from '../../src/core/io/source';
import { throwWithFlags } from './flags';

export const read = (content, options = {}) => {
  try {
    return readTable(memorySource('input.csv', Buffer.from(content)), options);
  } catch (error) {
    throwWithFlags(error);
  }
};
export const names = (table) => table.columns.map(({ name }) => name);
export const types = (table) => table.columns.map(({ type }) => type);
export const warningsOf = (table) => table.reading.doubts.map(({ text }) => withFlags(text));
export const grid = (table) =>
  Array.from({ length: table.rowCount }, (_, row) => table.columns.map(({ index }) => table.cells.text(row, index)));

/** A table of numbers as CSV; NaN is a hole. */
export function csvOf(rows, header = rows[0].map((_, column) => `v${column}`)) {
  return (
    [header, ...rows].map((row) => row.map((cell) => (Number.isNaN(cell) ? 'NA' : cell)).join(',')).join('\n') + '\n'
  );
}

/** The cells below the header of a CSV without quotes. */
export const cellsOf = (text) =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
export const numbersOf = (text) => cellsOf(text).map((row) => row.map(Number));
