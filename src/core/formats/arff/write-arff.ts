import type { ByteWriter } from '../../io/byte-writer';
import type { Excerpt } from '../../table/excerpt';
import { exportedColumns, isMixed } from '../typed/exported-columns';
import { DAY, dayText, momentText } from '../typed/plain-values';
import { arffText } from './arff-syntax';

const TYPES = {
  number: 'numeric',
  day: "date 'yyyy-MM-dd'",
  moment: "date 'yyyy-MM-dd HH:mm:ss'",
  boolean: '{false,true}',
  string: 'string',
};

export function writeArff(excerpt: Excerpt, output: ByteWriter): void {
  const { rows, table } = excerpt;
  const columns = exportedColumns(excerpt);
  const textOf = ({ kind, valueAt }: (typeof columns)[number], row: number): string => {
    const value = valueAt(row);
    if (value === null) return '?';
    if (typeof value !== 'number' || kind === 'number') return arffText(String(value));
    return arffText(kind === 'day' ? dayText(value / DAY) : momentText(Math.floor(value / 1000)));
  };
  output.text(`@relation ${arffText(table.name.replace(/(?<=.)\.\w+$/, ''))}\n\n`);
  columns.forEach((column, i) => {
    const isNominal = column.kind === 'string' && 'levels' in excerpt.columns[i];
    const labels = isNominal
      ? [...new Set(Array.from(rows, (row) => textOf(column, row)))].filter((text) => text !== '?')
      : [];
    const type = labels.length > 0 ? `{${labels.join(',')}}` : TYPES[isMixed(column, rows) ? 'string' : column.kind];
    output.text(`@attribute ${arffText(column.name)} ${type}\n`);
  });
  output.text('\n@data\n');
  for (const row of rows) output.text(`${columns.map((column) => textOf(column, row)).join(',')}\n`);
}
