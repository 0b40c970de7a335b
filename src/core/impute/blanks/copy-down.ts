// Blanks that mean "the same as above".
import { extent } from 'd3-array';
import { indexIn } from '../../math/sorted';
import { structureOf } from '../../structure/structure';
import type { NewCell } from '../../table/changes';
import { isBlank } from '../../table/holes';
import { labelsOf } from '../../table/labels';
import { labelsAt } from '../../table/select-rows';
import type { Cells, Column, Labels, Table } from '../../table/types';

/** Some blanks of a column, each with the row that it repeats. */
export interface Copies {
  rows: Int32Array;
  /** Rows of the whole file, since a filter may have hidden the one that names the group. */
  sources: Int32Array;
}

const wholeOf = (table: Table): Table => table.selectedFrom?.table ?? table;
const inWhole = (table: Table, row: number): number => table.selectedFrom?.rows[row] ?? row;

/** Those of these rows that have a value somewhere above them. */
export function copiesFor(table: Table, { index }: Column, blanks: Int32Array): Copies {
  const whole = wholeOf(table);
  const column = whole.columns[index];
  const passed = new Set(
    structureOf(whole)
      .blanks()
      .nonRecords.flatMap(({ rows }) => [...rows].filter((row) => !isBlank(column, row))),
  );
  // Headings name the groups only in a column of their own.
  if (passed.size === whole.rowCount - column.holes.length) passed.clear();
  let [next, source] = [0, -1];
  const sources = blanks.map((row) => {
    for (; next < inWhole(table, row); next++) if (!isBlank(column, next) && !passed.has(next)) source = next;
    return source;
  });
  return { rows: blanks.filter((_, i) => sources[i] >= 0), sources: sources.filter((row) => row >= 0) };
}

export function copiedCell(table: Table, column: Column, source: number): NewCell {
  const row = table.selectedFrom ? indexIn(table.selectedFrom.rows, source) : source;
  return row >= 0 ? { copyOf: row } : wholeOf(table).cells.text(source, column.index).trim();
}

/**
 * `part`, which has these rows of `table`, as if the copies stood in it. The groups then predict the other columns,
 * and may turn out to be the series of a panel.
 */
export function withCopies(
  table: Table,
  part: Table,
  rows: Int32Array | undefined,
  copies: Map<Column, Copies>,
): Table {
  if (copies.size === 0) return part;
  const whole = wholeOf(table);
  const sourcesOf = new Map<number, Int32Array>();
  for (const [{ index }, own] of copies) {
    const sources = new Int32Array(part.rowCount).map((_, place) => {
      const row = rows?.[place] ?? place;
      return own.sources[indexIn(own.rows, row)] ?? inWhole(table, row);
    });
    sourcesOf.set(index, sources);
  }
  const copiedLabels = (index: number, sources: Int32Array): Labels =>
    labelsAt(labelsOf(whole, whole.columns[index]), sources);
  const columns = part.columns.map((own): Column => {
    const sources = sourcesOf.get(own.index);
    if (!sources) return own;
    const column = whole.columns[own.index];
    const rowsWhere = (test: (source: number) => boolean): Int32Array =>
      sources.map((source, row) => (test(source) ? row : -1)).filter((row) => row >= 0);
    const holes = rowsWhere((source) => isBlank(column, source));
    if (!('values' in column)) return { ...column, holes, ...('codes' in column && copiedLabels(own.index, sources)) };
    const values = Float64Array.from(sources, (source) => column.values[source]);
    const [min = Infinity, max = -Infinity] = extent(values);
    const mistyped = rowsWhere((source) => indexIn(column.mistyped, source) >= 0);
    return {
      ...column,
      holes,
      values,
      mistyped,
      ...(column.type === 'number' && { min, max, limits: new Int32Array() }),
    };
  });
  const cells = Object.assign(Object.create(part.cells) as Cells, {
    text(row: number, index: number): string {
      const sources = sourcesOf.get(index);
      return sources ? whole.cells.text(sources[row], index) : part.cells.text(row, index);
    },
    labels(index: number, holes: Int32Array): Labels {
      const sources = sourcesOf.get(index);
      return sources ? copiedLabels(index, sources) : part.cells.labels(index, holes);
    },
    line: (row: number): number => part.cells.line(row),
  });
  return { ...part, columns, cells };
}
