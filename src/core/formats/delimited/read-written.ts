import type { Source } from '../../io/source';
import type { Column, Table } from '../../table/types';
import { readColumns } from './columns/columns';
import { DelimitedCells } from './delimited-table';
import { openFields } from './scan/open-fields';

/** How Quern writes its own tables. */
const DIALECT = { encoding: 'utf-8', delimiter: 'comma', quote: 'double', decimal: 'point', skip: 0, header: 'yes' };

/**
 * Reads a CSV that Quern wrote, and guesses nothing: the word "null" is no hole, and "total" starts no summary.
 * `typeOf` gives the declared type of a column.
 */
export function readWrittenTable(source: Source, typeOf: (name: string) => 'number' | 'label' | 'text'): Table {
  const { fields } = openFields(source, DIALECT);
  const records = new Int32Array(fields.records.count - 1).map((_, row) => row + 1);
  const cells = new DelimitedCells(fields, records, [0]);
  const names = withoutTwins(fields.texts(0));
  const types = names.map((_, index) => `${index}=${typeOf(names[index]) === 'number' ? 'number' : 'text'}`);
  const read = readColumns(cells, [...names.keys()].map(String), { ...DIALECT, types }, []);
  const columns = read.columns.map((column, index): Column => {
    const name = names[index];
    const type = typeOf(name);
    if (type === 'number') return { ...column, name };
    const holes = column.holes.filter((row) => cells.text(row, index) === '');
    const base = { index, name, holes, markers: new Map(holes.length > 0 ? [['', holes.length]] : []) };
    if (type === 'label') return { ...base, type, ...cells.labels(index, holes) };
    const words = [...column.markers.keys()].filter((marker) => marker !== '').length;
    return { ...base, type, distinct: (column.type === 'text' ? column.distinct : 0) + words };
  });
  const reading = { decimalMark: '.' as const, headerLines: [1], setAside: [], doubts: [] };
  return { name: source.name, rowCount: records.length, columns, cells, reading };
}

/** A wide table of vectors may have a column for the word "document". */
function withoutTwins(names: string[]): string[] {
  const seen = new Set<string>();
  return names.map((name) => (seen.has(name) ? `${name} (2)` : (seen.add(name), name)));
}
