import type { ByteWriter } from '../../io/byte-writer';
import type { Excerpt } from '../../table/excerpt';
import type { Warn } from '../../table/origin';
import { exportedColumns, type Capacity, type ExportedColumn } from '../typed/exported-columns';
import { isoText } from '../typed/exported-dates';
import { arffText } from './arff-syntax';

/** Weka reads numbers as doubles, and times to the millisecond. */
const CAPACITY: Capacity = {
  hasDecimals: false,
  hasInfinity: true,
  allowsMixedTypes: false,
  fractionDigits: 3,
  zones: 'clock',
};

export function writeArff(excerpt: Excerpt, output: ByteWriter, warn: Warn): void {
  const { rows, table } = excerpt;
  const columns = exportedColumns(excerpt, CAPACITY, warn);
  output.text(`@relation ${arffText(excerpt.title ?? table.name.replace(/(?<=.)\.\w+$/, ''))}\n\n`);
  columns.forEach((column, i) => {
    const isNominal = column.kind === 'string' && 'levels' in excerpt.columns[i];
    const labels = isNominal
      ? [...new Set(Array.from(rows, (row) => cellOf(column, row)))].filter((text) => text !== '?')
      : [];
    output.text(
      `@attribute ${arffText(column.name)} ${labels.length > 0 ? `{${labels.join(',')}}` : typeOf(column)}\n`,
    );
  });
  output.text('\n@data\n');
  for (const row of rows) output.text(`${columns.map((column) => cellOf(column, row)).join(',')}\n`);
}

function typeOf(column: ExportedColumn): string {
  if (column.kind === 'moment') return `date 'yyyy-MM-dd HH:mm:ss${column.fractionDigits > 0 ? '.SSS' : ''}'`;
  return { number: 'numeric', day: "date 'yyyy-MM-dd'", boolean: '{false,true}', string: 'string' }[column.kind];
}

function cellOf(column: ExportedColumn, row: number): string {
  const text = column.textAt(row);
  if (text === null) return '?';
  if (column.kind === 'string') return arffText(text);
  if (column.kind === 'boolean') return text.trim().toLowerCase();
  if (column.kind === 'number') return column.digitsAt(row) ?? '?';
  const moment = column.momentAt(row);
  return moment ? arffText(isoText(column, moment, column.fractionDigits > 0 ? 3 : 0)) : '?';
}
