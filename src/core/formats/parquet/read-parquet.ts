import type { Source } from '../../io/source';
import type { Origin } from '../format';
import type { OpenedFile } from '../opened-file';
import { storeColumns, typedTable, type TypedColumn } from '../typed/typed-table';
import { fillParquet } from './fill-parquet';
import { ParquetFile, type Values } from './parquet-file';
import { codecOf, type Codec } from './value-codecs';

export async function openParquet(source: Source): Promise<OpenedFile> {
  const file = new ParquetFile(source.name, source.read());
  const [columns, codecs]: [TypedColumn[], Codec[]] = [[], []];
  for (const column of file.columns) {
    const groups: Values[] = [];
    for (const group of file.groups) groups.push(await file.read(column, group, true));
    const codec = codecOf(column, groups);
    codecs.push(codec);
    columns.push({ name: column.element.name, declared: codec.declared, textAt: textsInOrder(groups, codec) });
  }
  const stored = storeColumns(source.name, columns.splice(0), file.rowCount, (row) => row + 1);
  const origin: Origin = {
    ...{ id: 'parquet', title: 'Parquet', unit: 'row', isBinary: true },
    write: (table, changes, output) => fillParquet(file, codecs, table, changes, output),
  };
  return { read: (options, onProgress) => typedTable({ ...stored, origin }, options, onProgress) };
}

/** The rows must be asked for in ascending order. */
function textsInOrder(groups: Values[], codec: Codec): TypedColumn['textAt'] {
  let [group, start] = [0, 0];
  return (row) => {
    while (row - start >= groups[group].length) start += groups[group++].length;
    const value = groups[group][row - start];
    return value === null || value === undefined ? '' : codec.textOf(value);
  };
}
