import type { ColumnChunk, FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { InputError, messageOf } from '../../base/errors';
import { quoted, shortened } from '../../base/wording';
import { damaged, DEEPEST_NESTING, LARGEST_UNPACKED, refuseManyCells, refuseUnpacked } from '../limits';
import type { ArrowMeaning } from './arrow-schema';
import { meaningsIn } from './key-values';
import { pagesOf, type Page, type Values } from './pages';
import { compressors, parquetMetadata, parquetRead, parquetSchema } from './parquet-libraries';
import { unpackSnappy } from './snappy';

export interface ParquetColumn extends SchemaTree {
  isNested: boolean;
  arrow?: ArrowMeaning;
}

export interface RowGroup {
  index: number;
  start: number;
  end: number;
}

/** The library's LZ4 fails on the empty dictionary of a column of nulls. */
const unpackers = Object.fromEntries(
  Object.entries({ ...compressors, SNAPPY: unpackSnappy }).map(([codec, unpack]) => [
    codec,
    (input: Uint8Array, length: number) => (length === 0 ? new Uint8Array() : unpack(input, length)),
  ]),
);

export class ParquetFile {
  readonly columns: ParquetColumn[];
  readonly groups: RowGroup[] = [];
  readonly rowCount: number = 0;
  readonly metadata: FileMetaData;
  private readonly buffer: ArrayBuffer;

  constructor(
    readonly name: string,
    readonly bytes: Buffer,
  ) {
    const ending = bytes.toString('latin1', bytes.length - 4);
    if (ending === 'PARE')
      throw new InputError(`${name} is an encrypted Parquet file. Save a copy without encryption and open that.`);
    if (ending !== 'PAR1') throw damaged(name, 'it is a Parquet file without its end');
    const isWhole = bytes.buffer.byteLength === bytes.length;
    this.buffer = (isWhole ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;
    try {
      this.metadata = parquetMetadata(this.buffer);
      const meanings = meaningsIn(this.metadata);
      this.columns = parquetSchema(this.metadata).children.map((tree) => ({
        ...tree,
        isNested: tree.children.length > 0 || tree.element.repetition_type === 'REPEATED',
        arrow: meanings.get(tree.element.name),
      }));
    } catch (error) {
      throw damaged(name, `its Parquet footer cannot be read (${shortened(messageOf(error), 80)})`);
    }
    let size = 0;
    for (const [index, { num_rows: rows, columns }] of this.metadata.row_groups.entries()) {
      this.groups.push({ index, start: this.rowCount, end: (this.rowCount += Number(rows)) });
      for (const { meta_data: chunk } of columns) {
        size += Number(chunk?.total_uncompressed_size ?? 0);
        if (chunk && chunk.path_in_schema.length > DEEPEST_NESTING)
          throw new InputError(`The columns of ${name} nest more than ${DEEPEST_NESTING} deep, which is the limit.`);
      }
    }
    refuseUnpacked(name, size, LARGEST_UNPACKED);
    refuseManyCells(name, this.rowCount, this.columns.length);
    if (new Set(this.columns.map(({ element }) => element.name)).size < this.columns.length)
      throw new InputError(`Two columns of the Parquet file ${name} have one name. Rename one.`);
  }

  /** Visits a flat column's pages, each with its first row. Values are as they are stored, which loses nothing. */
  readPages({ element }: ParquetColumn, visit: (page: Page, start: number) => void, groups = this.groups): void {
    for (const group of groups) {
      if (group.end === group.start) continue;
      try {
        const chunk = this.chunksOf(element, group).at(0)?.meta_data;
        if (!chunk || Number(chunk.num_values) !== group.end - group.start) throw new Error('rows are missing');
        let start = group.start;
        for (const page of pagesOf(this.bytes, chunk, storedAs(element), unpackers)) {
          visit(page, start);
          start += page.places.length;
        }
      } catch (error) {
        throw this.unreadable(element, group, error);
      }
    }
  }

  /** The lists, maps or structs of one row group, as objects. The leaves in `raw` come as they are stored. */
  async readNested({ element }: ParquetColumn, group: RowGroup, raw: SchemaElement[]): Promise<Values> {
    if (group.end === group.start) return [];
    const { buffer: file, metadata } = this;
    const stored = metadata.row_groups[group.index];
    const schema = metadata.schema.map((own) => (raw.includes(own) ? storedAs(own) : own));
    // The library goes by a chunk's own type, and would make a date of INT96.
    const columns = this.chunksOf(element, group).map(({ meta_data: chunk, ...rest }): ColumnChunk => ({
      ...rest,
      meta_data: chunk?.type === 'INT96' ? { ...chunk, type: 'FIXED_LEN_BYTE_ARRAY' } : chunk,
    }));
    const parts: Values[] = [];
    try {
      await parquetRead({
        ...{ file, compressors: unpackers, columns: [element.name] },
        metadata: { ...metadata, schema, num_rows: stored.num_rows, row_groups: [{ ...stored, columns }] },
        onChunk: ({ columnData }) => void parts.push(columnData),
      });
      const values = parts.length === 1 ? parts[0] : joined(parts);
      if (values.length !== group.end - group.start) throw new Error('rows are missing');
      return values;
    } catch (error) {
      throw this.unreadable(element, group, error);
    }
  }

  private chunksOf({ name }: SchemaElement, { index }: RowGroup): ColumnChunk[] {
    return this.metadata.row_groups[index].columns.filter(({ meta_data: chunk }) => chunk?.path_in_schema[0] === name);
  }

  private unreadable({ name }: SchemaElement, { index }: RowGroup, error: unknown): InputError {
    const place = `column ${quoted(name)} in row group ${index + 1}`;
    return new InputError(
      `${this.name} is damaged or has an unknown encoding: ${place} cannot be read (${shortened(messageOf(error), 80)}). Write the file again.`,
    );
  }
}

function joined(parts: Values[]): Values {
  const values = new Array<unknown>(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) for (let i = 0; i < part.length; i++) values[at++] = part[i];
  return values;
}

export function isString({ converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  return converted === 'UTF8' || logical?.type === 'STRING';
}

/** The column without its meaning. INT96 is stored as any twelve bytes are. */
export function storedAs({
  name,
  type,
  type_length,
  repetition_type,
}: SchemaElement): Omit<SchemaElement, 'logical_type'> {
  return type === 'INT96'
    ? { name, type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12, repetition_type }
    : { name, type, type_length, repetition_type };
}
