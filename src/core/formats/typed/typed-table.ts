import { InputError } from '../../base/errors';
import { UTF8, type Encoding } from '../../io/encoding';
import type { ReadOptions } from '../../table/read-options';
import type { Doubt, Reading } from '../../table/reading';
import type { DeclaredType } from '../delimited/columns/candidate';
import { readColumns } from '../delimited/columns/columns';
import { DelimitedCells, type DelimitedTable } from '../delimited/delimited-table';
import { distinctNames } from '../delimited/layout/names';
import type { Fields } from '../delimited/scan/fields';
import { refuseManyCells } from '../limits';
import { CellStore } from './cell-store';

/** A column that its file names. Numbers are written with a point, dates as in ISO 8601, and a hole as nothing. */
export interface TypedColumn {
  name: string;
  declared?: DeclaredType;
  textAt(row: number): string;
}

export interface TypedFile {
  name: string;
  /** The first record has the names. */
  fields: Fields;
  declared: (DeclaredType | undefined)[];
  encoding?: Encoding;
}

export function storeColumns(
  name: string,
  columns: TypedColumn[],
  rowCount: number,
  lineOf: (row: number) => number,
): Pick<TypedFile, 'name' | 'fields' | 'declared'> {
  if (columns.length === 0) throw new InputError(`${name} is empty: it has no columns.`);
  refuseManyCells(name, rowCount, columns.length);
  const store = new CellStore(name, rowCount + 1, columns.length);
  for (const column of columns) store.add(column.name);
  store.endRow(0);
  for (let row = 0; row < rowCount; row++) {
    for (const column of columns) store.add(column.textAt(row));
    store.endRow(lineOf(row));
  }
  return { name, fields: store.finish(), declared: columns.map(({ declared }) => declared) };
}

/** The table of a file that says itself what its columns and rows are. */
export function typedTable(
  { name, fields, declared, encoding = UTF8 }: TypedFile,
  options: ReadOptions,
  onProgress?: (share: number) => void,
): DelimitedTable {
  const { names, doubts } = declaredNames(fields);
  const cells = new DelimitedCells(fields, rowRecords(fields.records.count - 1), [0]);
  const { columns, readColumn } = readColumns(
    cells,
    names,
    { ...options, decimal: 'point' },
    doubts,
    onProgress,
    declared,
  );
  const reading = { ...declaredReading(doubts), encoding };
  return { name, rowCount: cells.records.length, columns, readColumn, cells, reading };
}

export function declaredNames(fields: Fields): { names: string[]; doubts: Doubt[] } {
  const warnings: string[] = [];
  const names = distinctNames(fields.texts(0), warnings);
  return { names, doubts: warnings.map((text) => ({ text })) };
}

/** Record 0 has the names. */
export function rowRecords(rowCount: number): Int32Array {
  const records = new Int32Array(rowCount);
  for (let row = 0; row < rowCount; row++) records[row] = row + 1;
  return records;
}

export function declaredReading(doubts: Doubt[]): Reading {
  return { encoding: UTF8, decimalMark: '.', headerLines: [], setAside: [], doubts };
}

/** For columns that the file calls durations, whose texts could be times of day. The user's types come last, and win. */
export function withDurations(options: ReadOptions, names: string[]): ReadOptions {
  return { ...options, types: [...names.map((name) => `${name}=duration`), ...(options.types ?? [])] };
}
