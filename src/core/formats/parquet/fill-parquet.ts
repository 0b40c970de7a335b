import type { SchemaElement } from 'hyparquet-writer';
import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import type { ByteWriter } from '../../io/byte-writer';
import type { Changes, ColumnEdit } from '../../table/changes';
import type { Table } from '../../table/types';
import { reportUnplaced } from '../typed/patches';
import { numberOf } from '../typed/plain-values';
import { fileRowOf } from '../typed/typed-table';
import { readValues } from './column-values';
import { storedAs, type ParquetFile } from './parquet-file';
import { parquetWriteBuffer } from './parquet-libraries';
import { I32, I64, readStruct, STRUCT, writeStruct, type Struct, type Thrift } from './thrift';
import { codecOf } from './value-codecs';

// The ids of fields, from parquet.thrift.
const FILE = { schema: 2, groups: 4, keyValues: 5, columnOrders: 7 };
const GROUP = { chunks: 1, size: 2, sorting: 4, offset: 5, packedSize: 6 };
const CHUNK = { offset: 2, metadata: 3, pageIndexes: [4, 5, 6, 7] };
const METADATA = { type: 1, size: 6, packedSize: 7, dataPage: 9, dictionaryPage: 11, elsewhere: [10, 14, 15] };
const CHILD_COUNT = 5;

const structOf = (field: Thrift | undefined): Struct => field?.value as Struct;
const listIn = (struct: Struct, id: number): Thrift[] => (struct.get(id)?.value ?? []) as Thrift[];
const numberIn = (struct: Struct, id: number): number => Number(struct.get(id)?.value ?? 0);
const long = (value: number): Thrift => ({ type: I64, value: BigInt(value) });

function footerOf(bytes: Buffer): Struct {
  return readStruct(bytes.subarray(-8 - bytes.readUInt32LE(bytes.length - 8), -8));
}

/**
 * Only the column chunks with fills are written anew. The others and the schema are copied as they are, so no value
 * passes through a conversion. Page indexes and Bloom filters, which are optional, are left out.
 */
export function fillParquet(file: ParquetFile, table: Table, changes: Changes, output: ByteWriter): void {
  const footer = footerOf(file.bytes);
  const filled = new Map<string, FilledColumn>();
  for (const edit of changes.edits) filled.set(file.columns[edit.column].element.name, fillColumn(file, table, edit));
  const added = (changes.added ?? []).map((column) => {
    const values = new Array<number | null>(file.rowCount).fill(null);
    for (let row = 0; row < table.rowCount; row++) {
      const value = numberOf(column.textAt(row));
      if (!Number.isNaN(value)) values[fileRowOf(table, row)] = value;
    }
    return { element: { name: column.name, type: 'DOUBLE', repetition_type: 'OPTIONAL' } as SchemaElement, values };
  });

  output.text('PAR1');
  for (const { index, start, end } of file.groups) {
    const group = structOf(listIn(footer, FILE.groups)[index]);
    const chunks = listIn(group, GROUP.chunks);
    const from = output.position;
    chunks.forEach((chunk, place) => {
      const column = filled.get(file.metadata.row_groups[index].columns[place].meta_data?.path_in_schema[0] ?? '');
      if (!column?.rows.some((row) => row >= start && row < end)) return copyChunk(file.bytes, chunk, output);
      chunks[place] = writeChunk(column.element, column.values.slice(start, end), output);
      // INT96 was written as twelve bytes.
      const [own, old] = [chunks[place], chunk].map((either) => structOf(structOf(either).get(CHUNK.metadata)));
      own.set(METADATA.type, old.get(METADATA.type) as Thrift);
      group.delete(GROUP.sorting);
    });
    if (end > start)
      for (const { element, values } of added) chunks.push(writeChunk(element, values.slice(start, end), output));
    const size = chunks.reduce(
      (sum, chunk) => sum + numberIn(structOf(structOf(chunk).get(CHUNK.metadata)), METADATA.size),
      0,
    );
    group
      .set(GROUP.size, long(size))
      .set(GROUP.offset, long(from))
      .set(GROUP.packedSize, long(output.position - from));
  }
  if (added.length > 0)
    declare(
      footer,
      added.map(({ element }) => element),
    );
  const bytes = writeStruct(footer);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(bytes.length);
  for (const part of [bytes, length, Buffer.from('PAR1')]) output.bytes(part);
  reportUnplaced(changes);
}

interface FilledColumn {
  element: SchemaElement;
  values: unknown[];
  /** The file's rows that were edited. */
  rows: Int32Array;
}

function fillColumn(file: ParquetFile, table: Table, edit: ColumnEdit): FilledColumn {
  const column = file.columns[edit.column];
  const { element } = column;
  const codec = codecOf(column, []);
  const stored = column.isNested ? undefined : readValues(file, column);
  const values = Array.from({ length: file.rowCount }, (_, row) => stored?.at(row));
  const rows = edit.rows.map((row) => fileRowOf(table, row));
  rows.forEach((row, index) => {
    const cell = edit.cellAt(index);
    const mayBeNull = cell === '' && element.repetition_type !== 'REQUIRED';
    const value =
      typeof cell !== 'string' ? values[fileRowOf(table, cell.copyOf)] : mayBeNull ? null : codec.valueOf(cell);
    if (value === undefined || column.isNested) {
      const text = typeof cell === 'string' ? cell : table.cells.text(cell.copyOf, edit.column);
      throw new InputError(
        `The Parquet type of ${quoted(element.name)} cannot hold the fill ${quoted(text)} in row ${row + 1}. Leave that column out of ${option('columns')}.`,
      );
    }
    values[row] = value;
  });
  return { element: storedAs(element), values, rows };
}

/** The library writes a file of this one column, from which its chunk is taken. */
function oneColumnFile(element: SchemaElement, data: unknown[]): Buffer {
  const schema = [{ name: 'root', num_children: 1 }, element];
  return Buffer.from(
    parquetWriteBuffer({
      columnData: [{ name: element.name, data }],
      schema,
      statistics: false,
      rowGroupSize: data.length,
    }),
  );
}

function writeChunk(element: SchemaElement, values: unknown[], output: ByteWriter): Thrift {
  const bytes = oneColumnFile(element, values);
  const [chunk] = listIn(structOf(listIn(footerOf(bytes), FILE.groups)[0]), GROUP.chunks);
  copyChunk(bytes, chunk, output);
  return chunk;
}

/** Copies the pages, and points `chunk` at their new place. */
function copyChunk(bytes: Buffer, chunk: Thrift, output: ByteWriter): void {
  const metadata = structOf(structOf(chunk).get(CHUNK.metadata));
  const pages = [METADATA.dataPage, METADATA.dictionaryPage].filter((id) => numberIn(metadata, id) > 0);
  const start = pages.length > 0 ? Math.min(...pages.map((id) => numberIn(metadata, id))) : 0;
  for (const id of pages) metadata.set(id, long(numberIn(metadata, id) - start + output.position));
  for (const id of METADATA.elsewhere) metadata.delete(id);
  for (const id of CHUNK.pageIndexes) structOf(chunk).delete(id);
  structOf(chunk).set(CHUNK.offset, long(0));
  output.bytes(bytes, start, start + numberIn(metadata, METADATA.packedSize));
}

/** Adds columns of numbers to the schema. */
function declare(footer: Struct, elements: SchemaElement[]): void {
  const schema = listIn(footer, FILE.schema);
  const root = structOf(schema[0]);
  root.set(CHILD_COUNT, { type: I32, value: BigInt(numberIn(root, CHILD_COUNT) + elements.length) });
  for (const element of elements) {
    schema.push(listIn(footerOf(oneColumnFile(element, [0])), FILE.schema)[1]);
    listIn(footer, FILE.columnOrders).push({ type: STRUCT, value: new Map([[1, { type: STRUCT, value: new Map() }]]) });
  }
  // Arrow and Spark keep their own copies of the schema there, which would now be wrong.
  footer.delete(FILE.keyValues);
}
