import type { ByteWriter } from './byte-writer';

/** A spreadsheet runs a cell that starts so, unless it is a plain number. */
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;
const PLAIN_NUMBER = /^[+-]?\d+(\.\d+)?$/;
/** Semicolons and tabs too: a spreadsheet in another locale splits there. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** Users' text as a CSV cell: quoted where needed, and with an apostrophe before what would run as a formula. */
export function csvCell(text: string): string {
  const guarded = FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** A cell's text without the apostrophe that `csvCell` put before it. */
export function withoutGuard(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text.slice(1)) ? text.slice(1) : text;
}

/** Whole numbers in full, others to `digits` significant digits. NaN is an empty cell; R and pandas read `Inf`. */
export function csvNumber(value: number, digits = 10): string {
  if (Number.isInteger(value)) return String(value);
  if (Number.isFinite(value)) return String(Number(value.toPrecision(digits)));
  return Number.isNaN(value) ? '' : value > 0 ? 'Inf' : '-Inf';
}

/** One row of a table that Quern makes: UTF-8, commas, LF. */
export function writeCsvRow(output: ByteWriter, cells: readonly (string | number)[]): void {
  output.text(`${cells.map((cell) => (typeof cell === 'number' ? csvNumber(cell) : csvCell(cell))).join(',')}\n`);
}
