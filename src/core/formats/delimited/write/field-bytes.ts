import { InputError } from '../../../base/errors';
import { once } from '../../../base/once';
import { quoted } from '../../../base/wording';
import { encode } from '../../../io/encoding';
import { indexIn } from '../../../math/sorted';
import { spreadRows } from '../../../structure/sample';
import type { NewCell } from '../../../table/changes';
import { isBlank } from '../../../table/holes';
import type { Column } from '../../../table/types';
import type { DelimitedTable } from '../delimited-table';

const QUOTE_SAMPLE = 50;
const MOST_KEPT = 4096;

/** Gives new cells as fields, quoted as `column`'s own are. Fills and joined columns repeat their values, so those are kept. */
export function fieldMaker(table: DelimitedTable, column?: Column): (cell: NewCell) => Uint8Array {
  const isQuoted = column !== undefined && isMostlyQuoted(table, column);
  const kept = new Map<string, Uint8Array>();
  return (cell) => {
    if (typeof cell !== 'string') return copyOfCell(table, cell.copyOf, column?.index ?? 0);
    let field = kept.get(cell);
    if (field) return field;
    field = fieldBytes(table, cell, isQuoted);
    if (kept.size < MOST_KEPT) kept.set(cell, field);
    return field;
  };
}

/**
 * Gives the bytes of a row's cell that new content replaces. Padding stays where it lines the column up, and around a
 * missing value. Around a value in a column that otherwise has none, it is part of what is replaced.
 */
export function replacedSpans(table: DelimitedTable, column: Column): (row: number) => [start: number, end: number] {
  const { fields, records } = table.cells;
  const isPadded = (row: number): boolean => /^[ \t]|[ \t]$/.test(table.cells.text(row, column.index));
  const isLinedUp = once(() => {
    const rows = spreadRows(records.length, QUOTE_SAMPLE);
    return 2 * rows.filter(isPadded).length > rows.length;
  });
  return (row) => {
    fields.locate(records[row], column.index);
    const { outerStart, outerEnd, isQuoted } = fields;
    const [start, end] = [fields.bound(records[row], column.index), fields.bound(records[row], column.index + 1) - 1];
    const isBare = start === outerStart && end === outerEnd;
    const staysPadded = isBare || isQuoted || isBlank(column, row) || !isPadded(row) || isLinedUp();
    return staysPadded ? [outerStart, outerEnd] : [start, end];
  };
}

/** Text as a field of this table: in its encoding, and quoted if need be. */
export function fieldBytes({ cells: { fields } }: DelimitedTable, text: string, prefersQuotes = false): Buffer {
  const { delimiter, quote, backslashEscapes, border } = fields.dialect;
  if (border && !/[\r\n]/.test(text)) return encode(text.replaceAll('|', '\\|'), fields.encoding);
  const breaksRow =
    (delimiter !== '' && text.includes(delimiter)) || /[\r\n]/.test(text) || (delimiter === ' ' && /\t|^$/.test(text));
  if (quote === '' && breaksRow) throw new InputError(`${quoted(text)} cannot stand in a table that has no quotes.`);
  if (quote === '' || !(prefersQuotes || breaksRow || text.includes(quote))) return encode(text, fields.encoding);
  const escaped = backslashEscapes ? text.replace(/["\\]/g, '\\$&') : text.replaceAll(quote, quote + quote);
  return encode(quote + escaped + quote, fields.encoding);
}

/** A cell's own bytes, with its quotes but without its padding. */
function copyOfCell({ cells: { fields, records } }: DelimitedTable, row: number, column: number): Buffer {
  fields.locate(records[row], column);
  return fields.bytes.subarray(fields.outerStart, fields.outerEnd);
}

/** Whether the column's cells have quotes that they do not need. */
function isMostlyQuoted({ cells: { fields, records } }: DelimitedTable, column: Column): boolean {
  let balance = 0;
  for (let row = 0, seen = 0; row < records.length && seen < QUOTE_SAMPLE; row++) {
    if (column.type !== 'empty' && indexIn(column.holes, row) >= 0) continue;
    fields.locate(records[row], column.index);
    seen++;
    if (!fields.isQuoted) balance--;
    else if (!fields.located().includes(fields.dialect.delimiter)) balance++;
  }
  return balance > 0;
}
