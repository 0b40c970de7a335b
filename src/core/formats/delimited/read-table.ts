import type { Source } from '../../io/source';
import type { ReadOptions } from '../../table/read-options';
import type { Table } from '../../table/types';
import { readColumns } from './columns/columns';
import { DelimitedCells, type DelimitedTable } from './delimited-table';
import { chooseTable } from './layout/choose-table';
import { columnNames } from './layout/shape';
import { openFields, type OpenedFields } from './scan/open-fields';
import { delimitedOrigin } from './splice';

/** Reads a table as it was saved, guessing what `options` leaves open. Throws an InputError that names the line. */
export function readTable(
  source: Source,
  options: ReadOptions = {},
  onProgress?: (share: number) => void,
): DelimitedTable & Table {
  const table = tableOfFields(source.name, openFields(source, options), options, onProgress);
  return { ...table, origin: delimitedOrigin(table) };
}

/** Finds the header, the rows and the types among records. */
export function tableOfFields(
  name: string,
  { fields, encoding, above, below, doubts }: OpenedFields,
  options: ReadOptions,
  onProgress?: (share: number) => void,
): DelimitedTable {
  const layout = chooseTable(fields, above, options, name);
  const warnings: string[] = [];
  const names = columnNames(fields, layout, name, warnings);
  doubts.push(...layout.doubts, ...warnings.map((text) => ({ text })));
  const cells = new DelimitedCells(fields, layout.rows, layout.head.names);
  const { columns, readColumn, decimalMark } = readColumns(cells, names, options, doubts, onProgress);
  return {
    name,
    rowCount: layout.rows.length,
    columns,
    readColumn,
    cells,
    reading: {
      encoding,
      decimalMark,
      headerLines: layout.head.names.map((record) => fields.line(record)),
      setAside: [...layout.setAside, ...below],
      doubts,
    },
  };
}
