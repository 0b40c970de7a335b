// The build keeps this module apart, so that only a job with Parquet loads it.
export { parquetMetadata, parquetRead, parquetSchema } from 'hyparquet';
export { compressors } from 'hyparquet-compressors';
export { parquetWriteBuffer } from 'hyparquet-writer';
