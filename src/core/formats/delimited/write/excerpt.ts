import type { ByteWriter } from '../../../io/byte-writer';
import { csvCell } from '../../../io/csv-writer';
import type { Excerpt } from '../../../table/excerpt';

/** Signs, digits and marks alone, which no spreadsheet runs: -1,5 or a dash for a hole. */
const HARMLESS = /^[+-]?[\d.,]*(e[+-]?\d+)?%?$/i;

/** Each cell as its file wrote it, in UTF-8, and guarded against being run as a formula. */
export function writeExcerpt(
  { table, rows, columns }: Excerpt,
  output: ByteWriter,
  { delimiter, hasHeader = true }: { delimiter: ',' | '\t'; hasHeader?: boolean },
): void {
  const needsQuotes = delimiter === ',' ? /[",;\t\r\n]/ : /["\t\r\n]/;
  const field = (text: string): string => {
    if (/^[=+\-@]/.test(text) && !HARMLESS.test(text)) return csvCell(text);
    return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  // An empty line would be no row.
  const writeLine = (texts: string[]): void => output.text(`${texts.map(field).join(delimiter) || '""'}\n`);
  if (hasHeader) writeLine(columns.map(({ name }) => name));
  for (const row of rows) writeLine(columns.map(({ index }) => table.cells.text(row, index).trim()));
}
