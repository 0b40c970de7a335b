import { listedNames } from '../../../base/wording';
import type { ByteWriter } from '../../../io/byte-writer';
import { encode, UTF8 } from '../../../io/encoding';
import type { Excerpt } from '../../../table/excerpt';
import type { Warn } from '../../../table/origin';
import type { Column } from '../../../table/types';
import { unpaddedText, warnOfMarkers } from '../../typed/exported-columns';
import { delimitedOriginOf } from '../delimited-table';

/** Signs, digits and marks alone, which no spreadsheet runs: -1,5 or a dash for a hole. */
const HARMLESS = /^[+-]?[\d.,]*(e[+-]?\d+)?%?$/i;

export const runsAsFormula = (text: string): boolean => /^\s*[=+\-@]/.test(text) && !HARMLESS.test(text.trim());

/**
 * Each cell as its file wrote it, guarded against being run as a formula. `onLine` gets each line without its end.
 * Gives the columns in which a cell needed the guard.
 */
export function excerptLines(
  { table, rows, columns }: Excerpt,
  { delimiter, hasHeader = true }: { delimiter: string; hasHeader?: boolean },
  onLine: (line: string) => void,
): Column[] {
  // A spreadsheet in another locale parts a .csv file at semicolons or tabs.
  const marks = delimiter === '\t' ? /["\t\r\n]|^ | $/ : /[";\t\r\n]|^ | $/;
  const guarded = new Set<Column>();
  const field = (text: string, column: Column, isNumber = false): string => {
    if (!isNumber && runsAsFormula(text)) {
      guarded.add(column);
      text = `'${text}`;
    }
    return marks.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  // An empty line would be no row.
  const write = (fields: string[]): void => onLine(fields.join(delimiter) || '""');
  if (hasHeader) write(columns.map((column) => field(column.name, column)));
  for (const row of rows) {
    write(
      columns.map((column) => {
        const text = unpaddedText(table, row, column.index);
        const isValue = 'values' in column && !Number.isNaN(column.values[row]);
        return field(isValue ? text.trim() : text, column, isValue && /^[+-]/.test(text.trim()));
      }),
    );
  }
  return [...guarded];
}

/** A file in the dialect of a delimited source: its encoding, its line ends and, for CSV, its delimiter. */
export function writeDelimited(excerpt: Excerpt, output: ByteWriter, warn: Warn, format: 'csv' | 'tsv'): void {
  const { reading } = excerpt.table;
  const { dialect, lineEnd = '\n' } = delimitedOriginOf(excerpt.table) ?? {};
  const encoding = dialect ? reading.encoding : UTF8;
  const keepsDelimiter = dialect && !dialect.border && /^[^\s\w]$/.test(dialect.delimiter);
  const usual = reading.decimalMark === ',' ? ';' : ',';
  const delimiter = format === 'tsv' ? '\t' : keepsDelimiter ? dialect.delimiter : usual;
  const write = (text: string): void =>
    encoding.name === 'utf-8' ? output.text(text) : output.bytes(encode(text, encoding));
  if (encoding.bomLength > 0) write('\ufeff');
  const guarded = excerptLines(excerpt, { delimiter }, (line) => write(line + lineEnd));
  if (guarded.length > 0)
    warn(`In ${listedNames(guarded)}, text that a spreadsheet would run as a formula has an apostrophe before it.`);
  warnOfMarkers(excerpt, warn);
}
