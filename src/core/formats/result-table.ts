// Tables of Quern's own making. Nothing about them is guessed: the word "null" is a word, and "total" starts no summary.
import { once } from '../base/once';
import { csvNumber, withoutGuard, writeCsvRow } from '../io/csv-writer';
import type { Source } from '../io/source';
import type { Origin } from '../table/origin';
import type { Table } from '../table/types';
import type { DelimitedTable } from './delimited/delimited-table';
import type { Fields } from './delimited/scan/fields';
import { openFields } from './delimited/scan/open-fields';
import { delimitedOrigin } from './delimited/splice';
import { declaredReading, storeColumns, typedTable } from './typed/typed-table';

export type TypeOf = (name: string) => 'number' | 'label' | 'text';

export interface ResultRows {
  header: readonly string[];
  /** A string in a column of numbers is written as it is. */
  rows: readonly (readonly (string | number)[])[];
}

/** How `writeCsvRow` writes. */
const AS_WRITTEN = { encoding: 'utf-8', delimiter: 'comma', quote: 'double', skip: 0, header: 'yes' };

/** Its columns are made when they are first looked at, so that writing it as CSV costs none of that. */
export function tableOfRows(name: string, { header, rows }: ResultRows, typeOf: TypeOf): Table {
  const typed = once(() => {
    const columns = header.map((own, column) => ({
      name: own,
      declared: typeOf(own),
      textAt: (row: number): string => textOf(rows[row][column]),
    }));
    return typedTable(
      storeColumns(name, columns, rows.length, (row) => row + 2),
      {},
    );
  });
  const origin: Origin = {
    ...{ format: 'delimited', title: 'a result', unit: 'line', lostIfWrittenAnew: '' },
    canPatch: ({ edits, added, names, rows: kept }) => edits.length + added.length === 0 && !names && !kept,
    patch: (_, output) => [header, ...rows].forEach((cells) => writeCsvRow(output, cells)),
  };
  return {
    ...{ name, origin, rowCount: rows.length, reading: { ...declaredReading([]), headerLines: [1] } },
    readColumn: (...given) => typed().readColumn(...given),
    get columns() {
      return typed().columns;
    },
    get cells() {
      return typed().cells;
    },
  };
}

function textOf(cell: string | number): string {
  return typeof cell === 'number' ? csvNumber(cell) : cell;
}

/** For a result that was streamed or stored as CSV. */
export function tableOfCsv(source: Source, typeOf: TypeOf): Table {
  const { fields } = openFields(source, AS_WRITTEN);
  const unguarded = Object.assign(Object.create(fields) as Fields, {
    text: (record: number, field: number) => withoutGuard(fields.text(record, field)),
  });
  const read = typedTable({ name: source.name, fields: unguarded, declared: unguarded.texts(0).map(typeOf) }, {});
  const table: DelimitedTable = { ...read, reading: { ...read.reading, headerLines: [1], doubts: [] } };
  return { ...table, origin: delimitedOrigin(table) };
}
