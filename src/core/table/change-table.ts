import { InputError } from '../base/errors';
import { quoted } from '../base/wording';
import { range } from '../math/random';
import { indexIn } from '../math/sorted';
import type { AddedColumn, Changes, ColumnEdit, NewCell, Revision } from './changes';
import { revisedTable } from './revised-table';
import { baseOf, copiedText, fileColumnsOf, revisionOf } from './revision';
import { followingNames } from './structure-options';
import type { Table } from './types';

/** The table after these changes. Its file is patched only when it is saved. */
export function changeTable(table: Table, changes: Changes): Table {
  const { renamed = new Map<number, string>(), droppedColumns = [] } = changes;
  const [base, before] = [baseOf(table), revisionOf(table)];
  const width = base.columns.length;
  const fileColumns = fileColumnsOf(base, before);
  const names = [...base.columns.map(({ name, index }) => (before.names ? before.names[index] : name))];
  const edits = new Map(before.edits.map((edit) => [edit.column, edit]));
  const added: (AddedColumn | undefined)[] = [...before.added];

  const { rows, edits: ofNewRows } = changedRows(table, changes, base.rowCount + before.addedRowCount);
  for (const edit of [...(changes.edits ?? []).map((own) => inFileRows(table, own)), ...ofNewRows]) {
    const column = fileColumns[edit.column];
    const own = added[column - width];
    if (own) added[column - width] = editedColumn(own, edit);
    else edits.set(column, laidOver(edits.get(column), { ...edit, column }));
  }
  const newNames = new Map([...renamed, ...droppedColumns.map((column) => [column, undefined] as const)]);
  for (const [column, name] of newNames) {
    const place = fileColumns[column];
    const own = added[place - width];
    if (own) added[place - width] = name === undefined ? undefined : { ...own, name };
    else names[place] = name;
    if (name === undefined) edits.delete(place);
  }

  const revision: Revision = {
    edits: [...edits.values()].sort((a, b) => a.column - b.column),
    added: [...added.filter((column) => column !== undefined), ...addedInFileRows(table, changes)],
    names: names.some((name, index) => name !== base.columns[index].name) ? names : undefined,
    rows,
    addedRowCount: before.addedRowCount + (changes.addedRows?.length ?? 0),
    isFiltered: before.isFiltered,
    widensTypes: changes.widensTypes ?? before.widensTypes,
  };
  refuseNames(table, [...names.filter((name) => name !== undefined), ...revision.added.map(({ name }) => name)]);
  const byOldName = new Map(Array.from(newNames, ([column, name]) => [table.columns[column].name, name]));
  return revisedTable(base, revision, followingNames(table.structureOptions ?? {}, byOldName));
}

/** A changed part of `whole`, with the rows back that a filter left out. */
export function withRowsOf(changed: Table, whole: Table): Table {
  const { rows, isFiltered } = revisionOf(whole);
  return revisedTable(baseOf(changed), { ...revisionOf(changed), rows, isFiltered }, changed.structureOptions);
}

function refuseNames({ name: file }: Table, names: string[]): void {
  if (names.length === 0) throw new InputError(`${file} would have no column left.`);
  if (names.includes('')) throw new InputError(`A column of ${file} would have no name.`);
  const seen = new Set<string>();
  const twin = names.find((name) => seen.size === seen.add(name).size);
  if (twin !== undefined) throw new InputError(`${file} would have two columns called ${quoted(twin)}.`);
}

/** The rows that the table is to have, and the cells of the new ones as edits. They are numbered from `firstNew`. */
function changedRows(
  table: Table,
  { droppedRows = new Int32Array(), addedRows = [] }: Changes,
  firstNew: number,
): { rows?: Int32Array; edits: ColumnEdit[] } {
  const { rows: before } = revisionOf(table);
  if (droppedRows.length + addedRows.length === 0) return { rows: before, edits: [] };
  const newRows = addedRows.toSorted((a, b) => a.before - b.before);
  const rows = new Int32Array(table.rowCount - droppedRows.length + newRows.length);
  for (let row = 0, place = 0, next = 0; row <= table.rowCount; row++) {
    while (newRows.at(next)?.before === row) rows[place++] = firstNew + next++;
    if (row < table.rowCount && indexIn(droppedRows, row) < 0) rows[place++] = before?.[row] ?? row;
  }
  const numbers = range(newRows.length).map((place) => firstNew + place);
  const edits = (newRows.length > 0 ? table.columns : []).map(({ index: column }) => ({
    column,
    rows: numbers,
    cellAt: (index: number) => newRows[index].cells.at(column) ?? '',
  }));
  return { rows, edits };
}

/** A copied cell that has been changed is taken as it reads now, since the file has its old content. */
function inFileRows(table: Table, edit: ColumnEdit): ColumnEdit {
  if (!table.revised) return edit;
  const { rows: fileRows, edits } = table.revised.by;
  const fileRowOf = (row: number): number => fileRows?.[row] ?? row;
  const column = fileColumnsOf(table.revised.from, table.revised.by)[edit.column];
  const earlier = edits.find((own) => own.column === column)?.rows ?? [];
  const isInFile = column < table.revised.from.columns.length;
  // Added rows have the highest numbers, wherever they stand.
  const order = range(edit.rows.length);
  if (table.revised.by.addedRowCount > 0) order.sort((a, b) => fileRowOf(edit.rows[a]) - fileRowOf(edit.rows[b]));
  return {
    column: edit.column,
    rows: order.map((index) => fileRowOf(edit.rows[index])),
    cellAt(index): NewCell {
      const cell = edit.cellAt(order[index]);
      if (typeof cell === 'string') return cell;
      const copyOf = fileRowOf(cell.copyOf);
      return isInFile && indexIn(earlier, copyOf) < 0 ? { copyOf } : copiedText(table, cell.copyOf, edit.column);
    },
  };
}

function laidOver(under: ColumnEdit | undefined, over: ColumnEdit): ColumnEdit {
  if (!under) return over;
  const rows = Int32Array.from(new Set([...under.rows, ...over.rows])).sort();
  const cellAt = (index: number): NewCell => {
    const place = indexIn(over.rows, rows[index]);
    return place >= 0 ? over.cellAt(place) : under.cellAt(indexIn(under.rows, rows[index]));
  };
  return { column: over.column, rows, cellAt };
}

function editedColumn({ name, textAt }: AddedColumn, edit: ColumnEdit): AddedColumn {
  return {
    name,
    textAt(row) {
      const place = indexIn(edit.rows, row);
      return place < 0 ? textAt(row) : (edit.cellAt(place) as string);
    },
  };
}

function addedInFileRows(table: Table, { added = [] }: Changes): AddedColumn[] {
  const { rows, addedRowCount } = revisionOf(table);
  if (added.length === 0) return [];
  const rowOf = new Int32Array(baseOf(table).rowCount + addedRowCount).fill(-1);
  for (let row = 0; row < table.rowCount; row++) rowOf[rows?.[row] ?? row] = row;
  return added.map((column) => ({
    ...column,
    textAt: (row) => (rowOf[row] >= 0 ? column.textAt(rowOf[row]) : undefined),
  }));
}
