import type { ByteWriter } from '../../io/byte-writer';
import type { Excerpt } from '../../table/excerpt';
import type { Warn } from '../../table/origin';
import { baseOf, revisionOf, withoutIdleEdits } from '../../table/revision';
import { exportedColumns, storedKindsIn, type Capacity, type ExportedColumn } from '../typed/exported-columns';
import { isoText } from '../typed/exported-dates';
import { momentOf } from '../typed/plain-values';
import { compactJson } from './json-parser';

export const JSON_CAPACITY: Capacity = {
  hasDecimals: true,
  hasInfinity: false,
  allowsMixedTypes: true,
  fractionDigits: Infinity,
  zones: 'text',
};

/** An object on each line; with `asArray`, inside one array. */
export function writeJson(excerpt: Excerpt, output: ByteWriter, warn: Warn, asArray: boolean): void {
  const recordOf = recordWriter(excerpt, warn);
  if (asArray) output.text('[\n');
  excerpt.rows.forEach((row, place) =>
    output.text(`${recordOf(row)}${asArray && place + 1 < excerpt.rows.length ? ',' : ''}\n`),
  );
  if (asArray) output.text(']\n');
}

function recordWriter(excerpt: Excerpt, warn: Warn): (row: number) => string {
  const { table } = excerpt;
  const revision = withoutIdleEdits(baseOf(table), revisionOf(table));
  const { origin } = table;
  if (origin.records && origin.canPatch(revision) && excerpt.columns.length === table.columns.length) {
    const recordAt = origin.records(revision);
    return (row) => recordAt(revision.rows?.[row] ?? row);
  }
  const storedKind = storedKindsIn(table);
  const members = exportedColumns(excerpt, JSON_CAPACITY, warn).map((column, place) => {
    const [key, { index }] = [JSON.stringify(column.name), excerpt.columns[place]];
    return (row: number): string => {
      const text = column.textAt(row);
      if (text === null) return `${key}:null`;
      const isNested = /^[[{]/.test(text) && storedKind(row, index) === 'json';
      return `${key}:${isNested ? compactJson(text) : (typedJson(column, row, text) ?? JSON.stringify(text))}`;
    };
  });
  return (row) => `{${members.map((member) => member(row)).join(',')}}`;
}

export function typedJson(column: ExportedColumn, row: number, text: string): string | undefined {
  if (column.kind === 'string') return undefined;
  if (column.kind === 'boolean') return text.trim().toLowerCase();
  if (column.kind === 'number') return column.digitsAt(row);
  const moment = Number.isNaN(momentOf(text)) ? column.momentAt(row) : undefined;
  return moment && `"${isoText(column, moment, column.fractionDigits)}"`;
}
