import type { Source } from '../../io/source';
import type { Origin } from '../format';
import type { OpenedFile } from '../opened-file';
import type { StoredColumn } from '../stored/stored-column';
import { storedTable } from '../stored/stored-table';
import { gather, readNumbers, readValues } from './column-values';
import { fillParquet } from './fill-parquet';
import type { Values } from './pages';
import { isString, ParquetFile, type ParquetColumn } from './parquet-file';
import { numberTypeOf } from './stored-numbers';
import { codecOf, nestedText } from './value-codecs';

export async function openParquet(source: Source): Promise<OpenedFile> {
  const file = new ParquetFile(source.name, source.read());
  const columns: StoredColumn[] = [];
  for (const column of file.columns)
    columns.push(
      column.isNested ? await nestedColumn(file, column) : (numberColumn(file, column) ?? keyedColumn(file, column)),
    );
  const origin: Origin = {
    ...{ id: 'parquet', title: 'Parquet', unit: 'row', isBinary: true },
    write: (table, changes, output) => fillParquet(file, table, changes, output),
  };
  const stored = { name: source.name, columns, rowCount: file.rowCount, origin };
  return { read: (options, onProgress) => storedTable(stored, options, onProgress) };
}

function numberColumn(file: ParquetFile, column: ParquetColumn): StoredColumn | undefined {
  const type = numberTypeOf(column.element);
  const numbers = type && readNumbers(file, column, type.convert);
  if (!numbers) return undefined;
  const { decimals } = type;
  const textAt = (row: number): string => {
    const value = numbers[row];
    return Number.isNaN(value) ? '' : decimals ? value.toFixed(decimals) : String(value);
  };
  return { name: column.element.name, numbers, decimals, textAt };
}

function keyedColumn(file: ParquetFile, column: ParquetColumn): StoredColumn {
  const values = readValues(file, column, isString(column.element) ? decoded : undefined);
  const codec = codecOf(column, values.parts);
  const { momentsOf } = codec;
  const moments = (convert: (part: Values) => Float64Array): Float64Array => {
    const ofKeys = new Float64Array(values.count + 1).fill(NaN, 0, 1);
    values.parts.reduce((start, part) => (ofKeys.set(convert(part), start), start + part.length), 1);
    return gather(ofKeys, values.keys, new Float64Array(file.rowCount));
  };
  return {
    name: column.element.name,
    declared: codec.declared,
    keys: { ofRows: values.keys, count: values.count },
    moments: momentsOf && (() => moments(momentsOf)),
    textAt: (row) => (values.keys[row] < 0 ? '' : codec.textOf(values.at(row))),
  };
}

function decoded(values: Values): string[] {
  let page: Buffer | undefined;
  return (values as Uint8Array[]).map(({ buffer, byteOffset, length }) => {
    if (page?.buffer !== buffer) page = Buffer.from(buffer);
    return page.toString('utf8', byteOffset, byteOffset + length);
  });
}

async function nestedColumn(file: ParquetFile, column: ParquetColumn): Promise<StoredColumn> {
  const texts: string[] = [];
  for (const group of file.groups) {
    for (const value of Array.from(await file.readNested(column, group)))
      texts.push(value === null || value === undefined ? '' : nestedText(value));
  }
  const keys = { ofRows: new Int32Array(texts.length).map((_, row) => row), count: texts.length };
  return { name: column.element.name, declared: 'text', keys, textAt: (row) => texts[row] };
}
