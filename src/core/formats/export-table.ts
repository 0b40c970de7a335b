import type { ByteWriter } from '../io/byte-writer';
import type { Excerpt } from '../table/excerpt';
import type { Warn } from '../table/origin';
import { writeDelimited } from './delimited/write/excerpt';
import type { TableFormat } from './export-formats';

type Writer = (excerpt: Excerpt, output: ByteWriter, warn: Warn) => void | Promise<void>;

const WRITERS: Record<TableFormat, Writer> = {
  csv: (...given) => writeDelimited(...given, 'csv'),
  tsv: (...given) => writeDelimited(...given, 'tsv'),
  xlsx: async (...given) => (await import('./xlsx/write-workbook')).writeWorkbook(...given),
  parquet: async (...given) => (await import('./parquet/write-parquet')).writeParquet(...given),
  jsonl: async (...given) => (await import('./json/write-json')).writeJson(...given, false),
  json: async (...given) => (await import('./json/write-json')).writeJson(...given, true),
  arff: async (...given) => (await import('./arff/write-arff')).writeArff(...given),
};

/** Writes some rows of any table as a new file. Each known value reads back equal, or `warn` hears what it lost. */
export async function exportTable(
  excerpt: Excerpt,
  format: TableFormat,
  output: ByteWriter,
  warn: Warn = () => {},
): Promise<void> {
  await WRITERS[format](excerpt, output, warn);
}
