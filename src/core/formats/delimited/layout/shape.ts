import { InputError } from '../../../base/errors';
import { option } from '../../../base/option-names';
import { counted, formatCount, listed, quoted } from '../../../base/wording';
import { IntList } from '../../../math/int-list';
import type { Fields } from '../scan/fields';
import type { Layout } from './layout';
import { distinctNames, headerNames } from './names';
import { kindOf } from './profile';

const MOST_COLUMNS = 1_000_000;
const MOST_CELLS = 500_000_000;
const LINES_NAMED = 5;

/** Names the columns, and checks that the rows fit them. */
export function columnNames(fields: Fields, layout: Layout, name: string, warnings: string[]): string[] {
  const { rows, head } = layout;
  const { aligned } = fields.dialect;
  const headerWidths = head.names.map((record) => fields.width(record));
  let width = aligned?.length ?? (headerWidths.length > 0 ? Math.max(...headerWidths) : usualWidthOf(fields, rows));
  if (width > MOST_COLUMNS) {
    throw new InputError(`${name} has ${formatCount(width)} columns; the limit is ${formatCount(MOST_COLUMNS)}.`);
  }
  let names = headerNames(fields, head.names, width);
  if (head.indexNames !== undefined) {
    const indexNames = headerNames(fields, [head.indexNames], width);
    names = names.map((name, column) => indexNames[column] || name);
  }
  if (head.names.length > 0 && !aligned && hasUnnamedRowNames(fields, rows, width)) {
    names = ['', ...names];
    width++;
    warnings.push('The header has one name too few, so the first column was read as row names, as R writes them.');
  }
  checkRows(fields, layout, width, name, warnings);

  // Delimiters at the ends of the lines make columns with no name and no value.
  const isPadding = (column: number): boolean =>
    names[column] === '' && rows.every((record) => fields.isBlank(record, column, column + 1));
  if (head.names.length > 0) while (width > 1 && isPadding(width - 1)) width--;
  else if (width > 1 && !fields.dialect.border && isPadding(width - 1)) {
    warnings.push('Each line ends in a delimiter. With no header to say otherwise, that was read as an empty column.');
  }
  warnOfShortRows(fields, rows, width, warnings);
  if (width * rows.length > MOST_CELLS) {
    throw new InputError(
      `${name} has ${formatCount(width * rows.length)} cells; the limit is ${formatCount(MOST_CELLS)}. Split the file.`,
    );
  }
  return distinctNames(names.slice(0, width), warnings);
}

/** The width of nearly all rows; if they are ragged, that of the widest. */
function usualWidthOf(fields: Fields, rows: Int32Array): number {
  let [widest, leader, lead] = [1, 0, 0];
  for (const record of rows) {
    const width = fields.width(record);
    widest = Math.max(widest, width);
    if (lead === 0) leader = width;
    lead += width === leader ? 1 : -1;
  }
  return lead > 0 && lead >= 0.5 * rows.length ? leader : widest;
}

function hasUnnamedRowNames(fields: Fields, rows: Int32Array, width: number): boolean {
  if (rows.length < 2 || !rows.every((record) => fields.width(record) === width + 1)) return false;
  const firstCells = Array.from(rows.subarray(0, 1000), (record) => fields.text(record, 0));
  return new Set(firstCells).size === firstCells.length && !rows.every((record) => fields.isBlank(record, width));
}

function describeLines(fields: Fields, records: Int32Array | number[]): string {
  const lines = Array.from(records.slice(0, LINES_NAMED), (record) => fields.line(record));
  return `${records.length === 1 ? 'line' : 'lines'} ${listed(lines, LINES_NAMED, records.length)}`;
}

function rowsOfWidth(fields: Fields, rows: Int32Array, least: number, most: number): Int32Array {
  const found = new IntList();
  for (let i = 0; i < rows.length; i++) {
    const width = fields.width(rows[i]);
    if (width >= least && width <= most) found.push(rows[i]);
  }
  return found.toArray();
}

function checkRows(fields: Fields, { head, rows }: Layout, width: number, name: string, warnings: string[]): void {
  const longer = rowsOfWidth(fields, rows, width + 1, Infinity);
  const remarked = longer.filter((record) => endsInRemark(fields, record, width));
  const overlong = longer.find((record) => !fields.isBlank(record, width) && !endsInRemark(fields, record, width));
  const headerFault = fields.records.faults.find(({ record }) => head.names.includes(record));
  if (overlong !== undefined && headerFault) {
    const { line } = headerFault;
    throw new InputError(`The header on line ${line} of ${name} has a quote that is not closed. Close it.`, { line });
  }
  if (overlong !== undefined) {
    const line = fields.line(overlong);
    const expected = head.names.length > 0 ? `the header has ${width}` : `the other rows have ${width}`;
    throw new InputError(
      `Line ${line} of ${name} has ${fields.width(overlong)} cells, but ${expected}. ` +
        `Put a cell that holds the delimiter in quotes, or set ${option('delimiter')} or ${option('header')}.`,
      { line },
    );
  }
  if (remarked.length > 0) {
    const example = quoted(fields.texts(remarked[0]).slice(width).join(' '));
    warnings.push(
      `Text after the last column, such as ${example}, was read as a remark and left out (${describeLines(fields, remarked)}).`,
    );
  } else if (longer.length > 0 && longer.length < rows.length / 2) {
    warnings.push(
      `There are more cells than columns on ${describeLines(fields, longer)}. The last are empty, but check that none has shifted.`,
    );
  }
  const loose = fields.records.faults.map(({ record }) => record).filter((record) => record >= head.start);
  if (loose.length > 0) {
    warnings.push(
      `Text follows a closing quote on ${describeLines(fields, [...new Set(loose)])}; check that no quote is missing there.`,
    );
  }
}

/** Between spaces, words after a row's last number are a remark. More numbers would be cells. */
function endsInRemark(fields: Fields, record: number, width: number): boolean {
  const { delimiter, aligned } = fields.dialect;
  if (delimiter !== ' ') return false;
  const [last, next] = [fields.text(record, width - 1), fields.text(record, width)];
  return next.startsWith('#') || (kindOf(next) === 'word' && (aligned !== undefined || kindOf(last) !== 'word'));
}

function warnOfShortRows(fields: Fields, rows: Int32Array, width: number, warnings: string[]): void {
  if (fields.dialect.aligned) {
    const astray = rows.filter((record) => fields.records.unaligned?.has(record));
    if (astray.length === 0) return;
    warnings.push(
      `The text on ${describeLines(fields, astray)} does not keep to the columns, and was read as one cell. Line it up, or set ${option('ignoreAlignment')}.`,
    );
    return;
  }
  const short = rowsOfWidth(fields, rows, 0, width - 1);
  if (short.length === 0) return;
  const what = `${counted(short.length, 'row has', 'rows have')} fewer than ${width} cells`;
  warnings.push(`${what} (${describeLines(fields, short)}); the last cells were read as missing.`);
}
