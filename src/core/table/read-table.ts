import type { Source } from '../io/source';
import { Cells } from './cells';
import { readColumns } from './columns';
import { findLayout } from './layout';
import { openFields } from './open-fields';
import { columnNames } from './shape';
import type { ReadOptions, Table } from './types';

/** Reads a table as it was saved, guessing what `options` leaves open. Throws an InputError that names the line. */
export function readTable(source: Source, options: ReadOptions = {}, onProgress?: (share: number) => void): Table {
  const { fields, encoding, setAside, warnings } = openFields(source, options);
  const layout = findLayout(fields, setAside, options, source.name);
  if (layout.head.doubt) warnings.push(layout.head.doubt);
  const names = columnNames(fields, layout, source.name, warnings);
  const cells = new Cells(fields, layout.rows);
  const { columns, decimalMark } = readColumns(cells, names, options, warnings, onProgress);
  return {
    name: source.name,
    rowCount: layout.rows.length,
    columns,
    cells,
    headerRecords: layout.head.names,
    reading: {
      encoding,
      dialect: fields.dialect,
      decimalMark,
      headerLines: layout.head.names.map((record) => fields.line(record)),
      setAside: layout.setAside,
      warnings,
    },
  };
}
