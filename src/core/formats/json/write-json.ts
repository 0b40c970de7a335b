import type { ByteWriter } from '../../io/byte-writer';
import type { Excerpt } from '../../table/excerpt';
import { exportedColumns } from '../typed/exported-columns';

/** An object on each line; with `asArray`, inside one array. */
export function writeJson(excerpt: Excerpt, output: ByteWriter, asArray: boolean): void {
  const columns = exportedColumns(excerpt);
  const keys = columns.map(({ name }) => JSON.stringify(name));
  if (asArray) output.text('[\n');
  excerpt.rows.forEach((row, place) => {
    const members = columns.map((column, i) => {
      const value = column.valueAt(row);
      return `${keys[i]}:${JSON.stringify(typeof value === 'number' && column.kind !== 'number' ? column.textAt(row) : value)}`;
    });
    output.text(`{${members.join(',')}}${asArray && place + 1 < excerpt.rows.length ? ',' : ''}\n`);
  });
  if (asArray) output.text(']\n');
}
