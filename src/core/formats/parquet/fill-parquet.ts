import { sum } from 'd3-array';
import type { SchemaElement } from 'hyparquet-writer';
import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { quoted } from '../../base/wording';
import type { ByteWriter } from '../../io/byte-writer';
import type { AddedColumn, ColumnEdit, Revision } from '../../table/changes';
import type { Warn } from '../../table/origin';
import { parseDuration } from '../../values/durations';
import { newTextsOf } from '../typed/patches';
import { isPlainNumber, numberOf } from '../typed/plain-values';
import type { NewColumn } from './arrow-schema';
import { readValues } from './column-values';
import {
  ELEMENT,
  FILE,
  footerOf,
  GROUP,
  listIn,
  long,
  METADATA,
  metadataOf,
  numberIn,
  PAIR,
  structOf,
  textIn,
} from './footer';
import { withColumns } from './key-values';
import type { Values } from './pages';
import { storedAs, type ParquetColumn, type ParquetFile, type RowGroup } from './parquet-file';
import { BINARY, I32, STRUCT, writeStruct, type Struct, type Thrift } from './thrift';
import { codecOf } from './value-codecs';
import { copyChunk, oneColumnFile, rewriteWithDictionary, writeChunk } from './write-chunks';

interface FilledColumn {
  source: ParquetColumn;
  /** Set for a column of the null type, which can hold nothing until it has another. */
  retyped?: NewColumn;
  values: unknown[];
  /** The file's rows that were edited. */
  rows: Int32Array;
}

/**
 * Only the column chunks with fills are written anew. The others and the schema are copied as they are, so no value
 * passes through a conversion. Page indexes and Bloom filters, which are optional, are left out.
 */
export function fillParquet(file: ParquetFile, revision: Revision, output: ByteWriter, warn: Warn): void {
  const footer = footerOf(file.bytes);
  const filled = new Map(
    revision.edits.map((edit) => [file.columns[edit.column].element.name, fillColumn(file, edit)]),
  );
  const added = revision.added.map((column) => addedColumn(file, column));
  const newColumns = [...[...filled.values()].flatMap(({ retyped }) => retyped ?? []), ...added];

  output.text('PAR1');
  const stored = listIn(footer, FILE.groups).splice(0);
  for (const group of file.groups) {
    const { index, start, end } = group;
    // Each row group must have each column, and the library writes no chunk without rows.
    if (end === start && newColumns.length > 0) continue;
    listIn(footer, FILE.groups).push(stored[index]);
    const struct = structOf(stored[index]);
    const chunks = listIn(struct, GROUP.chunks);
    const from = output.position;
    chunks.forEach((chunk, place) => {
      const column = filled.get(file.metadata.row_groups[index].columns[place].meta_data?.path_in_schema[0] ?? '');
      if (!column || !(column.retyped ?? column.rows.some((row) => row >= start && row < end)))
        return copyChunk(file.bytes, chunk, output);
      chunks[place] = writeFilled(file, column, group, chunk, output, warn);
      struct.delete(GROUP.sorting);
    });
    for (const column of added) chunks.push(writeChunk(elementOf(column), column.values.slice(start, end), output));
    struct
      .set(GROUP.size, long(sum(chunks, (chunk) => numberIn(metadataOf(chunk), METADATA.size))))
      .set(GROUP.offset, long(from))
      .set(GROUP.packedSize, long(output.position - from));
  }
  if (newColumns.length > 0) declare(file, footer, newColumns);
  const bytes = writeStruct(footer);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(bytes.length);
  for (const part of [bytes, length, Buffer.from('PAR1')]) output.bytes(part);
}

/** Whether each column can hold its new content without rounding it. */
export function keepsTypes(file: ParquetFile, { edits }: Revision): boolean {
  return edits.every((edit) => {
    const source = file.columns[edit.column];
    if (source.element.logical_type?.type === 'NULL') return true;
    const codec = codecOf(source, []);
    return newTextsOf(edit).every((text) => {
      if (text === '') return source.element.repetition_type !== 'REQUIRED';
      const value = codec.valueOf(text);
      if (value === undefined) return false;
      return !(isPlainNumber(text) && Math.abs(Number(codec.textOf(value)) / Number(text) - 1) > 1e-7);
    });
  });
}

function elementOf({ name, type }: NewColumn): SchemaElement {
  return { name, type, repetition_type: 'OPTIONAL', ...(type === 'BYTE_ARRAY' && { converted_type: 'UTF8' }) };
}

function addedColumn(file: ParquetFile, column: AddedColumn): NewColumn & { values: unknown[] } {
  const values = new Array<number | null>(file.rowCount).fill(null);
  for (let row = 0; row < file.rowCount; row++) {
    const text = column.textAt(row) ?? '';
    // The interval of a duration is given in seconds.
    const value = text.includes(':') ? parseDuration(text, 60) : numberOf(text);
    if (!Number.isNaN(value)) values[row] = value;
  }
  return { name: column.name, type: 'DOUBLE', values };
}

function fillColumn(file: ParquetFile, edit: ColumnEdit): FilledColumn {
  const source = file.columns[edit.column];
  const { name, logical_type: logical, repetition_type: repetition } = source.element;
  const retyped = logical?.type === 'NULL' ? { name, type: typeFor(edit) } : undefined;
  const codec = codecOf(retyped ? { element: elementOf(retyped) } : source, []);
  const stored = readValues(file, source);
  const values = Array.from({ length: file.rowCount }, (_, row) => stored.at(row));
  const { rows } = edit;
  rows.forEach((row, index) => {
    const cell = edit.cellAt(index);
    if (typeof cell !== 'string') values[row] = values[cell.copyOf];
    else if ((values[row] = cell === '' && repetition !== 'REQUIRED' ? null : codec.valueOf(cell)) === undefined) {
      throw new InputError(
        `The Parquet type of ${quoted(name)} cannot hold the fill ${quoted(cell)} in row ${row + 1}. Leave that column out of ${option('columns')}.`,
      );
    }
  });
  return { source, retyped, values, rows };
}

function typeFor(edit: ColumnEdit): NewColumn['type'] {
  const texts = Array.from(edit.rows, (_, index) => edit.cellAt(index)).filter((cell) => cell !== '');
  if (!texts.every((text) => typeof text === 'string' && isPlainNumber(text))) return 'BYTE_ARRAY';
  return texts.every((text) => /^-?\d{1,18}$/.test(text as string)) ? 'INT64' : 'DOUBLE';
}

function writeFilled(
  file: ParquetFile,
  { source, retyped, values: all }: FilledColumn,
  group: RowGroup,
  old: Thrift,
  output: ByteWriter,
  warn: Warn,
): Thrift {
  const [element, values] = [
    storedAs(retyped ? elementOf(retyped) : source.element),
    all.slice(group.start, group.end),
  ];
  const category = source.arrow?.category;
  const dictionary =
    category && !retyped && element.type === 'BYTE_ARRAY' ? dictionaryOf(file, source, group) : undefined;
  if (category && dictionary) {
    const label = rewriteWithDictionary(old, element, values as Uint8Array[], dictionary, output).at(0);
    if (label && category.isOrdered)
      warn(
        `${quoted(Buffer.from(label).toString())} is new to the ordered category ${quoted(element.name)}, and now ranks last in it.`,
      );
    return old;
  }
  const chunk = writeChunk(element, values, output);
  // INT96 was written as twelve bytes.
  if (!retyped) metadataOf(chunk).set(METADATA.type, metadataOf(old).get(METADATA.type) as Thrift);
  return chunk;
}

function dictionaryOf(file: ParquetFile, column: ParquetColumn, group: RowGroup): Values | undefined {
  let dictionary: Values | undefined;
  file.readPages(column, (page) => void (page.isDictionary && (dictionary = page.values)), [group]);
  return dictionary;
}

/** Puts columns into the schema, and into the copies of it that other programs keep. */
function declare(file: ParquetFile, footer: Struct, columns: NewColumn[]): void {
  const schema = listIn(footer, FILE.schema);
  const root = structOf(schema[0]);
  for (const column of columns) {
    const element = listIn(footerOf(oneColumnFile(elementOf(column), [null])), FILE.schema)[1];
    const old = file.columns.find((own) => own.element.name === column.name);
    if (old) {
      schema[file.metadata.schema.indexOf(old.element)] = element;
      continue;
    }
    schema.push(element);
    root.set(ELEMENT.childCount, { type: I32, value: BigInt(numberIn(root, ELEMENT.childCount) + 1) });
    listIn(footer, FILE.columnOrders).push({ type: STRUCT, value: new Map([[1, { type: STRUCT, value: new Map() }]]) });
  }
  for (const pair of listIn(footer, FILE.keyValues).map(structOf)) {
    const old = textIn(pair, PAIR.value);
    const value = withColumns(textIn(pair, PAIR.key), old, columns);
    if (value !== old) pair.set(PAIR.value, { type: BINARY, value: Buffer.from(value) });
  }
}
