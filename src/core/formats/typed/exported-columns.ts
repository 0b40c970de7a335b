// A column gets a type only if that holds each of its values whole, or if what is lost can be said. Otherwise it is text.
import { quoted } from '../../base/wording';
import { indexIn } from '../../math/sorted';
import type { Excerpt } from '../../table/excerpt';
import type { Origin, Warn } from '../../table/origin';
import { baseOf, placesInFile, revisionOf } from '../../table/revision';
import type { Column, Table } from '../../table/types';
import { isDefaultMarker } from '../../values/missing';
import { delimitedOriginOf } from '../delimited/delimited-table';
import { exportedDates, type DateCapacity, type ExportedDates } from './exported-dates';
import { countsOfTime, exportedNumbers, type ExportedNumbers, type NumberCapacity } from './exported-numbers';

/** What a format can hold. */
export interface Capacity extends NumberCapacity, DateCapacity {
  /** A column of numbers or dates may have cells of text. */
  allowsMixedTypes: boolean;
}

/** A column on its way into a format that has types. */
export type ExportedColumn = {
  name: string;
  /** Null at a hole. For a cell that has a value of its column's kind, that is to be written in its place. */
  textAt: (row: number) => string | null;
} & (ExportedNumbers | ExportedDates | { kind: 'boolean' } | { kind: 'string' });

type StoredKind = NonNullable<Origin['storedKind']>;

/** `Origin.storedKind` for the table's own rows and columns. New text is a string where its column's other cells are. */
export function storedKindsIn(table: Table): StoredKind {
  const { storedKind } = table.origin;
  if (!storedKind) return () => undefined;
  const [base, placeOf] = [baseOf(table), placesInFile(table)];
  const edits = new Map(revisionOf(table).edits.map((edit) => [edit.column, edit]));
  return (row, column) => {
    const place = placeOf(row, column);
    const edit = place && edits.get(place[1]);
    const index = edit ? indexIn(edit.rows, place[0]) : -1;
    if (!edit || index < 0) return place && storedKind(...place);
    const cell = edit.cellAt(index);
    if (typeof cell !== 'string') return storedKind(cell.copyOf, edit.column);
    let known = 0;
    while (base.columns[edit.column].holes[known] === known) known++;
    return cell !== '' && known < base.rowCount && storedKind(known, edit.column) ? 'string' : undefined;
  };
}

export function exportedColumns(excerpt: Excerpt, capacity: Capacity, warn: Warn): ExportedColumn[] {
  const { table, rows } = excerpt;
  const storedKind = storedKindsIn(table);
  return excerpt.columns.map((column): ExportedColumn => {
    const { name } = column;
    const textAt = textReader(table, column, storedKind);
    const written = (row: number): string => table.cells.text(row, column.index).trim();
    const known = 'values' in column ? rows.filter((row) => !Number.isNaN(column.values[row])) : rows;
    const hasMixedTypes =
      'mistyped' in column && column.mistyped.length > 0 && rows.some((row) => indexIn(column.mistyped, row) >= 0);
    const cells = { name, known, written, hasMixedTypes, warn };
    const isText = known.length > 0 && storedKind(known[0], column.index) === 'string';
    const typed =
      !('values' in column) || (hasMixedTypes && !capacity.allowsMixedTypes)
        ? undefined
        : column.type === 'number'
          ? exportedNumbers(column, cells, capacity)
          : (exportedDates(column, cells, capacity) ?? (isText ? undefined : countsOfTime(column, cells)));
    const kind = areBooleans(column, storedKind) ? 'boolean' : 'string';
    if (!typed && kind === 'string') return { name, kind, textAt };
    const filledText = (row: number): string | null => {
      const text = textAt(row);
      return text?.trim() ? text : null;
    };
    return { name, textAt: filledText, ...(typed ?? { kind: 'boolean' }) };
  });
}

/** Each cell with the spaces that belong to it. An empty string is no null, where the source tells them apart. */
function textReader(table: Table, { index, holes }: Column, storedKind: StoredKind): ExportedColumn['textAt'] {
  const isHole = new Uint8Array(table.rowCount);
  for (const row of holes) isHole[row] = 1;
  return (row) => {
    const text = unpaddedText(table, row, index);
    return !isHole[row] || (text.trim() === '' && storedKind(row, index) === 'string') ? text : null;
  };
}

/** A cell's text, less the spaces that only line up its file's columns. */
export function unpaddedText(table: Table, row: number, column: number): string {
  const dialect = delimitedOriginOf(table)?.dialect;
  const text = table.cells.text(row, column);
  return dialect?.aligned || dialect?.border ? text.trim() : text;
}

function areBooleans(column: Column, storedKind: StoredKind): boolean {
  if (column.type !== 'boolean' || !column.levels.every((level) => /^(true|false)$/i.test(level))) return false;
  return storedKind(column.codes.indexOf(0), column.index) !== 'string';
}

/** For formats that have no mark for a hole but its text. */
export function warnOfMarkers({ table, rows, columns }: Excerpt, warn: Warn): void {
  if (table.origin.format === 'delimited') return;
  const storedKind = storedKindsIn(table);
  for (const column of columns) {
    if ('values' in column) continue;
    const textAt = textReader(table, column, storedKind);
    const isMarker = (text = ''): boolean => text !== '' && isDefaultMarker(text);
    if ('levels' in column && !column.levels.some((level) => isMarker(level))) continue;
    const row = rows.find((own) => isMarker(textAt(own)?.trim()));
    if (row !== undefined)
      warn(
        `${quoted(column.name)} has the text ${quoted(textAt(row) ?? '')}, which in this format may be read as missing.`,
      );
  }
}
