import { extent } from 'd3-array';
import { once } from '../base/once';
import { range } from '../math/random';
import { indexIn } from '../math/sorted';
import { labelKey } from '../values/label-key';
import type { ColumnEdit, Revision } from './changes';
import { copiedText, fileColumnsOf } from './revision';
import { selectRows } from './select-rows';
import type { StructureOptions } from './structure-options';
import type { Cells, Column, Labels, NumberColumn, Table } from './types';

/** The table that a revision makes of `base`. Its cells are read when it is first looked at, so saving it costs none of that. */
export function revisedTable(base: Table, revision: Revision, structureOptions?: StructureOptions): Table {
  const content = once(() => {
    const whole = withEdits(base, revision);
    return revision.rows ? selectRows(whole, revision.rows) : whole;
  });
  const { name, reading, origin, readColumn } = base;
  return {
    ...{ name, reading, origin, readColumn, structureOptions },
    rowCount: revision.rows?.length ?? base.rowCount,
    revised: { from: base, by: revision },
    get columns() {
      return content().columns;
    },
    get cells() {
      return content().cells;
    },
    get selectedFrom() {
      return revision.isFiltered && revision.addedRowCount === 0 ? content().selectedFrom : undefined;
    },
  };
}

/** With all rows, dropped or not. It shares the columns that were not edited. */
function withEdits(base: Table, revision: Revision): Table {
  const width = base.columns.length;
  const rowCount = base.rowCount + revision.addedRowCount;
  const fileColumns = fileColumnsOf(base, revision);
  const outdated = base.origin.outdatedResults?.(revision.edits) ?? [];
  const editsOf = (column: number): ColumnEdit[] =>
    [...revision.edits, ...outdated].filter((own) => own.column === column);
  const readers = fileColumns.map((column) =>
    column < width
      ? editedTexts(base, column, editsOf(column))
      : (row: number) => revision.added[column - width].textAt(row) ?? '',
  );
  const columns = fileColumns.map((column, index): Column => {
    const texts = { rowCount, textAt: readers[index] };
    if (column >= width) return { ...base.readColumn(revision.added[column - width].name, undefined, texts), index };
    const [old, edits] = [base.columns[column], editsOf(column)];
    const name = revision.names?.[column] ?? old.name;
    if (edits.length === 0) return old.index === index && old.name === name ? old : { ...old, index, name };
    const quick =
      old.type === 'number' && rowCount === base.rowCount && withPlainNumbers(base, old, edits, texts.textAt);
    const read = quick || base.readColumn(old.name, column, texts);
    // What the file says beside its cells, such as a time zone, is in the style.
    return { ...read, index, name, ...(read.type === 'date' && old.type === 'date' && { style: old.style }) } as Column;
  });
  const cells = new RevisedCells(base, fileColumns, readers, range(rowCount));
  const rows = revision.addedRowCount > 0 ? range(rowCount) : undefined;
  const revised = { from: base, by: { ...revision, rows, isFiltered: false } };
  return { ...base, rowCount, columns, cells, revised, structureOptions: undefined };
}

function editedTexts(base: Table, column: number, edits: ColumnEdit[]): (row: number) => string {
  return (row) => {
    for (const { rows, cellAt } of edits) {
      const place = indexIn(rows, row);
      if (place < 0) continue;
      const cell = cellAt(place);
      return typeof cell === 'string' ? cell : copiedText(base, cell.copyOf, column);
    }
    return row < base.rowCount ? base.cells.text(row, column) : '';
  };
}

/** The commonest edit, which needs no second reading of the column: plain numbers in place of missing values. */
function withPlainNumbers(
  { cells }: Table,
  column: NumberColumn,
  edits: ColumnEdit[],
  textAt: (row: number) => string,
): Column | undefined {
  const { style } = column;
  if (edits.length > 1 || style.duration || style.scales || style.thousands) return undefined;
  const plain = style.decimalMark === '.' ? /^-?\d{1,15}(?:\.(\d+))?$/ : /^-?\d{1,15}(?:,(\d+))?$/;
  const [values, markers] = [column.values.slice(), new Map(column.markers)];
  let { decimals, isPadded } = style;
  for (const row of edits[0].rows) {
    const [text, marker] = [textAt(row), cells.text(row, column.index).trim()];
    const [match, count] = [plain.exec(text), markers.get(marker)];
    if (!match || count === undefined || markers.has(text) || indexIn(column.holes, row) < 0) return undefined;
    values[row] = Number(text.replace(',', '.'));
    const own = match.at(1)?.length ?? 0;
    [isPadded, decimals] = [isPadded && own === decimals, Math.max(decimals, own)];
    if (count > 1) markers.set(marker, count - 1);
    else markers.delete(marker);
  }
  const [min = Infinity, max = -Infinity] = extent(values);
  const holes = column.holes.filter((row) => Number.isNaN(values[row]));
  return { ...column, values, min, max, holes, markers, style: { ...style, decimals, isPadded } };
}

class RevisedCells implements Cells {
  constructor(
    private readonly base: Table,
    private readonly fileColumns: number[],
    /** By column, for the file's rows. */
    private readonly readers: ((row: number) => string)[],
    private readonly fileRows: Int32Array,
  ) {}

  text(row: number, column: number): string {
    return this.readers[column](this.fileRows[row]);
  }

  /** An added row counts as on the line of the file's row before it. */
  line(row: number): number {
    while (row >= 0 && this.fileRows[row] >= this.base.rowCount) row--;
    return row < 0 ? (this.base.reading.headerLines.at(-1) ?? 1) : this.base.cells.line(this.fileRows[row]);
  }

  headings(column: number): string[] {
    const own = this.fileColumns[column];
    return own < this.base.columns.length ? this.base.cells.headings(own) : [];
  }

  labels(column: number, holes: Int32Array): Labels {
    const [codeOfKey, levels] = [new Map<string, number>(), [] as string[]];
    const codes = this.fileRows.map((_, row) => {
      if (indexIn(holes, row) >= 0) return -1;
      const text = this.text(row, column).trim().normalize();
      const key = labelKey(text);
      if (!codeOfKey.has(key)) codeOfKey.set(key, levels.push(text) - 1);
      return codeOfKey.get(key) as number;
    });
    return { codes, levels };
  }

  only(rows: Int32Array): Cells {
    const fileRows = rows.map((row) => this.fileRows[row]);
    return new RevisedCells(this.base, this.fileColumns, this.readers, fileRows);
  }
}
