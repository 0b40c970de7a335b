import { quoted } from '../core/base/wording';
import type { PlainValue } from '../core/formats/json/plain-cells';
import { HeldTable } from './held-table';
import { InputError } from './input-error';
import type { Table } from './types';

const NAME = 'rows.json';

/** The table is that of a JSON file with these rows, and is read as one. */
export function fromRows(given: Iterable<object>): Table {
  if (typeof given !== 'object' || given === null || !(Symbol.iterator in given))
    throw new InputError('fromRows takes a list of objects, one for each row.');
  const rows = [...given].map((row: unknown, index) => {
    if (typeof row === 'object' && row !== null && !Array.isArray(row)) return row as Record<string, unknown>;
    throw new InputError(`Row ${index + 1} is no object. Give each row as { column: value }.`, index + 1);
  });
  const names = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  if (names.size === 0) throw new InputError('fromRows needs at least one row with a column.');

  const codes = Int32Array.from(rows.keys());
  const cellOf = (row: number, name: string): unknown => (Object.hasOwn(rows[row], name) ? rows[row][name] : undefined);
  const columns = [...names].map((name) => ({
    name,
    codes,
    values: rows.map((_, row) => valueOf(cellOf(row, name), row + 1, name)),
  }));
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  const lines = rows.map(
    (_, row) =>
      `{${columns.map(({ name, values }, at) => keys[at] + jsonOf(cellOf(row, name), values[row])).join(',')}}`,
  );
  // Each row is on the line of its number.
  const content = new TextEncoder().encode(`[${lines.join(',\n')}]\n`);
  const input = { kind: 'content', name: NAME, location: '', content, table: { options: {} } } as const;
  return new HeldTable({ input, sources: [] }, { rowCount: rows.length, columns });
}

function valueOf(cell: unknown, row: number, column: string): PlainValue {
  if (cell === undefined || cell === null || Number.isNaN(cell)) return null;
  if (typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean') return cell;
  if (typeof cell === 'bigint') return Number.isSafeInteger(Number(cell)) ? Number(cell) : String(cell);
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? null : cell.toISOString();
  const isPlain = (item: unknown): boolean => item === null || ['string', 'number', 'boolean'].includes(typeof item);
  if (Array.isArray(cell) && cell.every(isPlain)) return { json: JSON.stringify(cell) };
  throw new InputError(
    `Row ${row} has ${typeof cell === 'object' ? 'a nested object' : `a ${typeof cell}`} in ${quoted(column)}. ` +
      'A cell is a number, a string, a boolean, a Date, null, or a list of plain values.',
    row,
  );
}

function jsonOf(cell: unknown, value: PlainValue): string {
  // The reader takes Infinity, as Python writes it.
  if (value !== null && (typeof cell === 'bigint' || typeof cell === 'number')) return String(cell);
  return typeof value === 'object' && value !== null ? value.json : JSON.stringify(value);
}
