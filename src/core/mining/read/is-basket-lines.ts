import { InputError } from '../../base/errors';
import type { DelimitedTable } from '../../formats/delimited/delimited-table';
import { kindOf } from '../../formats/delimited/layout/profile';
import { readTable } from '../../formats/delimited/read-table';
import { commonest } from '../../formats/delimited/scan/dialect';
import { csvCell } from '../../io/csv-writer';
import { memorySource } from '../../io/source';
import { namesPlaces } from '../../names/hints';
import { flagOf } from '../../structure/roles/basket-cells';
import type { ReadOptions } from '../../table/read-options';
import type { Table } from '../../table/types';
import { isDefaultMarker } from '../../values/missing';
import { filledCells } from './line-shape';
import { guessListColumn } from './list-layout';
import { guessLongColumns } from './long-layout';
import type { Sample, SampleRow } from './sample';

const shareOf = <Entry>(entries: Entry[], test: (entry: Entry) => boolean): number =>
  entries.filter(test).length / Math.max(1, entries.length);

/**
 * Whether each line is a basket, as against a row of a table. In a table a column has a meaning: the rows have one
 * width, there is usually a header, and each column keeps to values of its own.
 */
export function isBasketLines(sample: Sample, options: ReadOptions): boolean {
  const { rows, dialect } = sample;
  if (dialect.delimiter === '') return !rows.some(({ cells }) => /[,;|]|^[[{]/.test(cells[0]));
  // The later rows, since titles may stand above a table.
  const body = rows.slice(Math.min(10, Math.floor(rows.length / 3)));
  const width = commonest(body.map(({ cells }) => cells.length)) ?? 1;
  const regular = body.filter(({ cells }) => cells.length === width);
  if (rows.length === 1 || width === 1 || regular.length < 0.7 * body.length) return true;
  const isFlag = (cell: string): boolean => flagOf(cell) !== undefined || isDefaultMarker(cell);
  const isAllFlags = regular.every(({ cells }) => cells.slice(1).every(isFlag));
  if (isAllFlags && regular.some(({ cells }) => cells.slice(1).some((cell) => /^[01]|../.test(cell)))) return false;
  if (sample.isFimi) return true;

  const hasMeasurements = shareOf(regular, ({ cells }) => cells.some((cell) => /^-?\d*[.,]\d+$/.test(cell))) > 0.5;
  const repeatsWithinRows = shareOf(regular, (row) => new Set(filledCells(row)).size < filledCells(row).length) > 0.5;
  const isPacked = shareOf(regular, (row) => filledCells(row).every((cell, i) => cell === row.cells[i])) > 0.9;
  const whole = tableOf(sample.bytes, dialect.delimiter, options);
  // A table with a faulty row must be known for a table, so that the fault is reported.
  const table = whole ?? tableOf(linesUpTo(width, rows), ',', {});
  const long = table && guessLongColumns(table);
  if (whole ? (long ?? guessListColumn(whole)) : long?.isSure && regular.length >= 0.9 * body.length) return false;
  const names = table?.cells.headerRecords.flatMap((record) => table.cells.fields.texts(record)) ?? rows[0].cells;
  if (isPacked && namesPlaces(names) && !hasMeasurements) return true;
  if (hasMeasurements) return false;

  const isShared = sharedShare(regular) >= 0.3;
  const values = new Set(rows.slice(rows.findIndex(({ cells }) => cells[0] === names[0]) + 1).flatMap(filledCells));
  const recurring = shareOf(names, (name) => values.has(name));
  const isTyped = table?.columns.some(({ type }) => type === 'number' || type === 'date') ?? false;
  const hasNames = names.some((name) => kindOf(name) === 'word');
  const hasHeader = hasNames && (isTyped || recurring < (isShared || dialect.delimiter === ' ' ? 0.01 : 0.5));
  if (!hasHeader) return !repeatsWithinRows && (isPacked || !isTyped);
  if (dialect.delimiter === ' ' && !isTyped) return true;
  const sizes = new Set(body.map((row) => filledCells(row).length));
  return isShared && isPacked && !repeatsWithinRows && sizes.size > (whole ? 2 : 1);
}

/** The share of cells whose value also stands in another column. */
function sharedShare(rows: SampleRow[]): number {
  const SEVERAL = -1;
  const columnOf = new Map<string, number>();
  for (const { cells } of rows) {
    cells.forEach((cell, column) => columnOf.set(cell, (columnOf.get(cell) ?? column) === column ? column : SEVERAL));
  }
  return shareOf(rows.flatMap(filledCells), (cell) => columnOf.get(cell) === SEVERAL);
}

function linesUpTo(width: number, rows: SampleRow[]): Buffer {
  const lines = rows.filter(({ cells }) => cells.length <= width).map(({ cells }) => cells.map(csvCell).join());
  return Buffer.from(lines.join('\n'));
}

function tableOf(
  bytes: Buffer,
  delimiter: string,
  { quote, header, headerRows, skip }: ReadOptions,
): (DelimitedTable & Table) | undefined {
  try {
    return readTable(memorySource('sample', bytes, { isDecoded: true }), {
      quote,
      header,
      headerRows,
      skip,
      delimiter,
    });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
