// The build keeps this module apart, so that only a job with Parquet loads it.
export { parquetMetadata, parquetRead, parquetSchema } from 'hyparquet';
export { parquetHeader } from 'hyparquet/src/column.js';
export { decompressPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
export { readPlain } from 'hyparquet/src/plain.js';
export { isListLike, isMapLike } from 'hyparquet/src/schema.js';
export { compressors } from 'hyparquet-compressors';
export { parquetWriteBuffer } from 'hyparquet-writer';
export { ByteWriter as PageWriter } from 'hyparquet-writer/src/bytewriter.js';
export { writeDataPageV2 } from 'hyparquet-writer/src/datapage.js';
export { writeDictionaryPage } from 'hyparquet-writer/src/dictionary.js';
export { snappyCompress } from 'hyparquet-writer/src/snappy.js';
