// A column gets a type only if that holds each of its values whole, or if what is lost can be said. Otherwise it is text.
import { quoted } from '../../base/wording';
import { indexIn } from '../../math/sorted';
import type { Excerpt } from '../../table/excerpt';
import type { Column, Table } from '../../table/types';
import { isDefaultMarker } from '../../values/missing';
import type { DelimitedReading } from '../delimited/delimited-table';
import type { Origin, Warn } from '../format';
import { exportedDates, type DateCapacity, type ExportedDates } from './exported-dates';
import { countsOfTime, exportedNumbers, type ExportedNumbers, type NumberCapacity } from './exported-numbers';

/** What a format can hold. */
export interface Capacity extends NumberCapacity, DateCapacity {
  /** A column of numbers or dates may have cells of text. */
  allowsStrays: boolean;
}

/** A column on its way into a format that has types. */
export type ExportedColumn = {
  name: string;
  /** Null at a hole. For a cell that has a value of its column's kind, that is to be written in its place. */
  textAt: (row: number) => string | null;
} & (ExportedNumbers | ExportedDates | { kind: 'boolean' } | { kind: 'string' });

export function originOf({ reading }: Table): Origin | undefined {
  return (reading as Partial<DelimitedReading>).origin;
}

export function exportedColumns(excerpt: Excerpt, capacity: Capacity, warn: Warn): ExportedColumn[] {
  const { table, rows } = excerpt;
  return excerpt.columns.map((column): ExportedColumn => {
    const { name } = column;
    const textAt = textReader(table, column);
    const written = (row: number): string => table.cells.text(row, column.index).trim();
    const known = 'values' in column ? rows.filter((row) => !Number.isNaN(column.values[row])) : rows;
    const hasStrays =
      'strays' in column && column.strays.length > 0 && rows.some((row) => indexIn(column.strays, row) >= 0);
    const cells = { name, known, written, hasStrays, warn };
    const isText = known.length > 0 && originOf(table)?.storedKind?.(table, known[0], column.index) === 'string';
    const typed =
      !('values' in column) || (hasStrays && !capacity.allowsStrays)
        ? undefined
        : column.type === 'number'
          ? exportedNumbers(column, cells, capacity)
          : (exportedDates(column, cells, capacity) ?? (isText ? undefined : countsOfTime(column, cells)));
    const kind = areBooleans(table, column) ? 'boolean' : 'string';
    if (!typed && kind === 'string') return { name, kind, textAt };
    const filledText = (row: number): string | null => {
      const text = textAt(row);
      return text?.trim() ? text : null;
    };
    return { name, textAt: filledText, ...(typed ?? { kind: 'boolean' }) };
  });
}

/** Each cell with the spaces that belong to it. An empty string is no null, where the source tells them apart. */
function textReader(table: Table, { index, holes }: Column): ExportedColumn['textAt'] {
  const origin = originOf(table);
  const isHole = new Uint8Array(table.rowCount);
  for (const row of holes) isHole[row] = 1;
  return (row) => {
    const text = unpaddedText(table, row, index);
    return !isHole[row] || (text.trim() === '' && origin?.storedKind?.(table, row, index) === 'string') ? text : null;
  };
}

/** A cell's text, less the spaces that only line up its file's columns. */
export function unpaddedText({ cells, reading }: Table, row: number, column: number): string {
  const { dialect } = reading as Partial<DelimitedReading>;
  const text = cells.text(row, column);
  return dialect?.aligned || dialect?.border ? text.trim() : text;
}

function areBooleans(table: Table, column: Column): boolean {
  if (column.type !== 'boolean' || !column.levels.every((level) => /^(true|false)$/i.test(level))) return false;
  return originOf(table)?.storedKind?.(table, column.codes.indexOf(0), column.index) !== 'string';
}

/** For formats that have no mark for a hole but its text. */
export function warnOfMarkers({ table, rows, columns }: Excerpt, warn: Warn): void {
  if (!originOf(table)) return;
  for (const column of columns) {
    if ('values' in column) continue;
    const textAt = textReader(table, column);
    const isMarker = (text = ''): boolean => text !== '' && isDefaultMarker(text);
    if ('levels' in column && !column.levels.some((level) => isMarker(level))) continue;
    const row = rows.find((own) => isMarker(textAt(own)?.trim()));
    if (row !== undefined)
      warn(
        `${quoted(column.name)} has the text ${quoted(textAt(row) ?? '')}, which in this format may be read as missing.`,
      );
  }
}
