import type { SchemaElement } from 'hyparquet-writer';
import type { ByteWriter } from '../../io/byte-writer';
import { CHUNK, FILE, footerOf, GROUP, listIn, long, METADATA, metadataOf, numberIn, structOf } from './footer';
import type { Values } from './pages';
import {
  PageWriter,
  parquetWriteBuffer,
  snappyCompress,
  writeDataPageV2,
  writeDictionaryPage,
} from './parquet-libraries';
import { I32, LIST, type Thrift } from './thrift';

/** From parquet.thrift. */
const [PLAIN, RLE, RLE_DICTIONARY, SNAPPY] = [0n, 3n, 8n, 1n];
const PAGE_ROWS = 100_000;

/** The library writes a file of this one column, from which its chunk or its schema is taken. */
export function oneColumnFile(element: SchemaElement, data: unknown[]): Buffer {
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

export function writeChunk(element: SchemaElement, values: unknown[], output: ByteWriter): Thrift {
  const bytes = oneColumnFile(element, values);
  const [chunk] = listIn(structOf(listIn(footerOf(bytes), FILE.groups)[0]), GROUP.chunks);
  copyChunk(bytes, chunk, output);
  return chunk;
}

/** Copies the pages, and points `chunk` at their new place. */
export function copyChunk(bytes: Buffer, chunk: Thrift, output: ByteWriter): void {
  const metadata = metadataOf(chunk);
  const pages = [METADATA.dataPage, METADATA.dictionaryPage].filter((id) => numberIn(metadata, id) > 0);
  const start = pages.length > 0 ? Math.min(...pages.map((id) => numberIn(metadata, id))) : 0;
  for (const id of pages) metadata.set(id, long(numberIn(metadata, id) - start + output.position));
  dropPointers(chunk);
  output.bytes(bytes, start, start + numberIn(metadata, METADATA.packedSize));
}

function dropPointers(chunk: Thrift): void {
  for (const id of METADATA.elsewhere) metadataOf(chunk).delete(id);
  for (const id of CHUNK.pageIndexes) structOf(chunk).delete(id);
  structOf(chunk).set(CHUNK.offset, long(0));
}

/**
 * Writes strings with the dictionary that their chunk had, from which pandas and R take a category's labels and their
 * order. Points `chunk` at them, and gives the labels that had to be added at the dictionary's end.
 */
export function rewriteWithDictionary(
  chunk: Thrift,
  element: SchemaElement,
  values: (Uint8Array | null)[],
  old: Values,
  output: ByteWriter,
): Uint8Array[] {
  const dictionary = Array.from(old as Uint8Array[]);
  const keyOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
  const placeOfKey = new Map(dictionary.map((bytes, place) => [keyOf(bytes), place]));
  const known = new Map<Uint8Array, number>();
  const placeOf = (bytes: Uint8Array): number => {
    const key = keyOf(bytes);
    const place = placeOfKey.get(key) ?? dictionary.push(bytes) - 1;
    placeOfKey.set(key, place);
    known.set(bytes, place);
    return place;
  };
  const places = values.map((bytes) => bytes && (known.get(bytes) ?? placeOf(bytes)));

  const writer = new PageWriter();
  const schemaPath = [{ name: 'root' }, element];
  const column = {
    columnName: element.name,
    element,
    schemaPath,
    codec: 'SNAPPY' as const,
    ...{ stats: false, pageSize: 0, columnIndex: false, offsetIndex: false },
    compressors: { SNAPPY: snappyCompress },
  };
  let size = writeDictionaryPage(writer, column, dictionary);
  const dataPage = output.position + writer.offset;
  const maxDefinitionLevel = element.repetition_type === 'REQUIRED' ? 0 : 1;
  for (let start = 0; start < places.length; start += PAGE_ROWS) {
    const own = places.slice(start, start + PAGE_ROWS);
    const definitionLevels = maxDefinitionLevel > 0 ? own.map((place) => Number(place !== null)) : [];
    const pageData = { values: own, definitionLevels, repetitionLevels: [], maxDefinitionLevel };
    size += writeDataPageV2({ writer, column, encoding: 'RLE_DICTIONARY', pageData });
  }
  const encodings = [PLAIN, RLE, RLE_DICTIONARY].map((value) => ({ type: I32, value }));
  const metadata = metadataOf(chunk)
    .set(METADATA.encodings, { type: LIST, itemType: I32, value: encodings })
    .set(METADATA.codec, { type: I32, value: SNAPPY })
    .set(METADATA.size, long(size))
    .set(METADATA.packedSize, long(writer.offset))
    .set(METADATA.dictionaryPage, long(output.position))
    .set(METADATA.dataPage, long(dataPage));
  for (const id of METADATA.statistics) metadata.delete(id);
  dropPointers(chunk);
  output.bytes(writer.getBytes());
  return dictionary.slice(old.length);
}
