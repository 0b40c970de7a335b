import type { Source } from '../../io/source';
import type { Origin } from '../../table/origin';
import { onlyFills } from '../../table/revision';
import type { Column } from '../../table/types';
import { distinctNames } from '../delimited/layout/names';
import type { OpenedFile } from '../opened-file';
import type { StoredColumn } from '../stored/stored-column';
import { storedTable } from '../stored/stored-table';
import { withDurations } from '../typed/typed-table';
import { gather, readNumbers, readValues } from './column-values';
import { fillParquet, keepsTypes } from './fill-parquet';
import { isUnnamedIndex, rangeIndexIn, type RangeIndex } from './key-values';
import { nestedWriter, roundedLeaves } from './nested-text';
import type { Values } from './pages';
import { isString, ParquetFile, type ParquetColumn } from './parquet-file';
import { periodForm } from './periods';
import { numberTypeOf } from './stored-numbers';
import { codecOf } from './value-codecs';

export async function openParquet(source: Source): Promise<OpenedFile> {
  const file = new ParquetFile(source.name, source.read());
  const columns: StoredColumn[] = [];
  for (const column of file.columns)
    columns.push(
      column.isNested ? await nestedColumn(file, column) : (numberColumn(file, column) ?? keyedColumn(file, column)),
    );
  const range = rangeIndexIn(file.metadata, file.rowCount);
  // Last, where pandas stores any other index.
  if (range && !columns.some(({ name }) => name === range.name)) columns.push(rangeColumn(range, file.rowCount));
  const origin: Origin = {
    ...{ format: 'parquet', title: 'Parquet', unit: 'row', isBinary: true },
    refusal: (_row, column) =>
      column >= file.columns.length
        ? 'the file stores only where this index starts and ends'
        : file.columns[column].isNested
          ? 'lists, maps and structs are not filled'
          : undefined,
    storedKind(row, column) {
      if (file.columns.at(column)?.isNested) return 'json';
      const { declared, keys } = columns[column];
      return declared && keys?.ofRows[row] !== -1 ? 'string' : undefined;
    },
    canPatch: (revision) => onlyFills(revision) && (!revision.widensTypes || keepsTypes(file, revision)),
    patch: (revision, output, { warn }) => fillParquet(file, revision, output, warn),
    lostIfWrittenAnew: "its metadata and the columns' own types, such as categories and lists",
  };
  const stored = { name: source.name, columns, rowCount: file.rowCount };
  const names = distinctNames(
    columns.map(({ name }) => name.trim()),
    [],
  );
  const durations = names.filter((_, index) => file.columns.at(index)?.arrow?.durationDigits !== undefined);
  const rowLabels = columns.map(({ name }) => name).filter(isUnnamedIndex);
  return {
    read(options, onProgress) {
      const table = storedTable(stored, withDurations(options, durations), onProgress);
      const shown = table.columns.map((column) => inZone(column, file.columns.at(column.index)?.arrow?.zone));
      return { ...table, origin, columns: shown, reading: { ...table.reading, rowLabels } };
    },
  };
}

function inZone(column: Column, zone: string | undefined): Column {
  return zone && column.type === 'date' ? { ...column, style: { ...column.style, shownIn: zone } } : column;
}

function rangeColumn({ name, start, step }: RangeIndex, rowCount: number): StoredColumn {
  const numbers = new Float64Array(rowCount).map((_, row) => start + step * row);
  return { name, numbers, decimals: 0, textAt: (row) => String(numbers[row]) };
}

function numberColumn(file: ParquetFile, column: ParquetColumn): StoredColumn | undefined {
  const { durationDigits, period = '' } = column.arrow ?? {};
  const type = durationDigits === undefined && !periodForm(period) ? numberTypeOf(column.element) : undefined;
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
  const [textOf, raw] = [nestedWriter(column), roundedLeaves(column)];
  for (const group of file.groups) {
    for (const value of Array.from(await file.readNested(column, group, raw)))
      texts.push(value === null || value === undefined ? '' : textOf(value));
  }
  const keys = { ofRows: new Int32Array(texts.length).map((_, row) => row), count: texts.length };
  return { name: column.element.name, declared: 'text', keys, textAt: (row) => texts[row] };
}
