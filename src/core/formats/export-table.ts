import type { ByteWriter } from '../io/byte-writer';
import type { Excerpt } from '../table/excerpt';
import { writeExcerpt } from './delimited/write/excerpt';
import type { TableFormat } from './export-formats';

type Writer = (excerpt: Excerpt, output: ByteWriter) => void | Promise<void>;

const WRITERS: Record<TableFormat, Writer> = {
  csv: (excerpt, output) => writeExcerpt(excerpt, output, { delimiter: ',' }),
  tsv: (excerpt, output) => writeExcerpt(excerpt, output, { delimiter: '\t' }),
  xlsx: async (excerpt, output) => (await import('./xlsx/write-workbook')).writeWorkbook(excerpt, output),
  parquet: async (excerpt, output) => (await import('./parquet/write-parquet')).writeParquet(excerpt, output),
  jsonl: async (excerpt, output) => (await import('./json/write-json')).writeJson(excerpt, output, false),
  json: async (excerpt, output) => (await import('./json/write-json')).writeJson(excerpt, output, true),
  arff: async (excerpt, output) => (await import('./arff/write-arff')).writeArff(excerpt, output),
};

/** Writes some rows of any table as a new file. */
export async function exportTable(excerpt: Excerpt, format: TableFormat, output: ByteWriter): Promise<void> {
  await WRITERS[format](excerpt, output);
}
