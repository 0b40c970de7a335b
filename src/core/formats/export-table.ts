import type { ByteWriter } from '../io/byte-writer';
import type { Excerpt } from '../table/excerpt';
import { writeExcerpt } from './delimited/write/excerpt';
import type { TableFormat } from './export-formats';

type Writer = (excerpt: Excerpt, output: ByteWriter) => void | Promise<void>;

const WRITERS: Record<TableFormat, Writer> = {
  csv: (excerpt, output) => writeExcerpt(excerpt, output, { delimiter: ',' }),
  tsv: (excerpt, output) => writeExcerpt(excerpt, output, { delimiter: '\t' }),
};

/** Writes some rows of any table as a new file. */
export async function exportTable(excerpt: Excerpt, format: TableFormat, output: ByteWriter): Promise<void> {
  await WRITERS[format](excerpt, output);
}
