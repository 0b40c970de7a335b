import type { ColumnMetaData, SchemaElement } from 'hyparquet';
import { decompressPage, parquetHeader, readDataPageV2, readPlain } from './parquet-libraries';
import { RowPlaces } from './row-places';

export type Values = ArrayLike<unknown>;
type Header = Parameters<typeof readDataPageV2>[1];
type Decoder = Parameters<typeof readDataPageV2>[2];

/** Some rows of a flat column, as they are stored. */
export interface Page {
  /** The page's own, or the dictionary that a chunk's pages share. */
  values: Values;
  isDictionary?: boolean;
  /** By row, its place among them, or -1 at a null. Valid until the next page is read. */
  places: Int32Array;
}

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

/**
 * The pages of a flat column's chunk. The library decodes their values, but is not left to spread them over the
 * rows: it would make an object of each number that stands beside nulls.
 */
export function* pagesOf(
  bytes: Buffer,
  chunk: ColumnMetaData,
  element: SchemaElement,
  compressors: Decoder['compressors'],
): Generator<Page> {
  const { codec, data_page_offset: data, dictionary_page_offset: first } = chunk;
  const unpack = (packed: Uint8Array, size: number): Uint8Array =>
    size === 0 ? new Uint8Array() : decompressPage(packed, size, codec, compressors);
  const reader = { view: viewOf(bytes), offset: Number(first && (first < data || !data) ? first : data) };
  let dictionary: Values = [];
  for (let left = Number(chunk.num_values); left > 0;) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packedSize, uncompressed_page_size: size } = header;
    if (!(packedSize >= 0 && reader.offset + packedSize <= bytes.length)) throw new Error('a page is cut short');
    if (size > chunk.total_uncompressed_size) throw new Error('a page is larger than its chunk');
    const packed = new Uint8Array(bytes.buffer, bytes.byteOffset + reader.offset, packedSize);
    reader.offset += packedSize;
    if (header.dictionary_page_header) {
      dictionary = decodeValues(unpack(packed, size), 'PLAIN', header.dictionary_page_header.num_values, element);
      continue;
    }
    const own = header.data_page_header ?? header.data_page_header_v2;
    if (!own || !(own.num_values >= 0 && own.num_values <= left)) throw new Error('a page has a wrong header');
    left -= own.num_values;
    const { levels, body } = partsOf(packed, header, element.repetition_type !== 'REQUIRED', unpack);
    const rows = new RowPlaces(own.num_values, levels, Math.max(size, packedSize));
    yield own.encoding.endsWith('_DICTIONARY')
      ? { values: dictionary, isDictionary: true, places: rows.inDictionary(body, dictionary.length) }
      : { values: decodeValues(body, own.encoding, rows.valueCount, element), places: rows.inOrder() };
  }
}

/** The first version of a page packs its levels with its values, and the second leaves them outside. */
function partsOf(
  packed: Uint8Array,
  { data_page_header: first, data_page_header_v2: second, uncompressed_page_size: size }: Header,
  hasLevels: boolean,
  unpack: (packed: Uint8Array, size: number) => Uint8Array,
): { levels?: Uint8Array; body: Uint8Array } {
  if (second) {
    const start = second.repetition_levels_byte_length;
    const end = start + second.definition_levels_byte_length;
    const body = second.is_compressed === false ? packed.subarray(end) : unpack(packed.subarray(end), size - end);
    return { levels: hasLevels ? packed.subarray(start, end) : undefined, body };
  }
  const page = unpack(packed, size);
  if (!hasLevels) return { body: page };
  if (first?.definition_level_encoding !== 'RLE') throw new Error('its nulls are marked in an obsolete way');
  const end = 4 + viewOf(page).getUint32(0, true);
  return { levels: page.subarray(4, end), body: page.subarray(end) };
}

function decodeValues(body: Uint8Array, encoding: string, count: number, element: SchemaElement): Values {
  const { type = 'BYTE_ARRAY', type_length: length } = element;
  if (count === 0) return [];
  let values: Values;
  if (encoding === 'PLAIN') {
    const reader = { view: viewOf(body), offset: 0 };
    values = readPlain(reader, type, count, length);
    if (reader.offset > body.length) throw new Error('a page is cut short');
  } else {
    // The library takes the other encodings only as a page, so it is given one that has no levels.
    const sizes = { definition_levels_byte_length: 0, repetition_levels_byte_length: 0 };
    const own = { ...sizes, encoding, num_values: count, num_nulls: 0, is_compressed: false };
    const header = { uncompressed_page_size: body.length, data_page_header_v2: own } as Header;
    const schemaPath = [{ element: {} }, { element: { repetition_type: 'REQUIRED' }, children: [] }];
    values = readDataPageV2(body, header, { type, element, schemaPath } as unknown as Decoder).dataPage;
  }
  if (values.length !== count) throw new Error('values are missing');
  return values;
}
