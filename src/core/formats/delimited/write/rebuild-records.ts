// For renamed or dropped columns and added rows: each line of the table is put together again from its own fields.
import { indexIn } from '../../../math/sorted';
import type { Revision } from '../../../table/changes';
import type { DelimitedTable } from '../delimited-table';
import type { Fields } from '../scan/fields';
import { lineStartOf } from '../scan/words';
import type { Copier } from './copier';
import { fieldBytes, fieldMaker, replacedSpans } from './field-bytes';
import { linesOfTable } from './padded-lines';

/** With its quotes, and the padding on either side. */
interface Field {
  before?: Uint8Array;
  content: Uint8Array;
  after?: Uint8Array;
  /** Set for an edited cell: its column, and its place among that column's edits. */
  edited?: [column: number, index: number];
}

const NOTHING = new Uint8Array();

export function canRebuildRecords({ cells, columns, rowCount }: DelimitedTable, { names, added }: Revision): boolean {
  const { fields, headerRecords } = cells;
  const { aligned, border, delimiter } = fields.dialect;
  const isRenamed = names?.some((name, column) => name !== undefined && name !== columns[column].name);
  const width = (names?.filter((name) => name !== undefined) ?? columns).length + added.length;
  // An upper row of the header spans columns, and a commented one has a mark in its first field.
  const hasPlainHeader = headerRecords.length === 1 && fields.original[lineStartOf(fields, headerRecords[0])] !== 0x23;
  const fitsHeader = !names || hasPlainHeader || (headerRecords.length === 0 && !isRenamed);
  // Between spaces, or alone on its line, an empty field would vanish.
  const showsEmptyFields = delimiter !== ' ' && delimiter !== '' && width > 1;
  return !aligned && !border && showsEmptyFields && rowCount > 0 && fitsHeader;
}

export function rebuildRecords(table: DelimitedTable, revision: Revision, copier: Copier, lineEnd: string): void {
  const { fields, records, headerRecords } = table.cells;
  const { names = table.columns.map(({ name }) => name), added, rows = records.map((_, row) => row) } = revision;
  const width = table.columns.length;
  const edits = new Map(revision.edits.map((edit) => [edit.column, edit]));
  const makers = table.columns.map((column) => fieldMaker(table, column));
  const spans = table.columns.map((column) => replacedSpans(table, column));
  const { writer } = copier;

  const delimiter = Buffer.from(fields.dialect.delimiter);
  const keptColumns = names.flatMap((name, column) => (name === undefined ? [] : column));

  /** `newField` is undefined for a field that stays. `record` is undefined for an added row. */
  const writeLine = (
    record: number | undefined,
    newField: (column: number) => Field | undefined,
    more: Uint8Array[],
  ): void => {
    const own: Field[] = record === undefined ? [] : fieldsOf(fields, record);
    // R's header has no cell for the row names.
    const lacksFirst = record === headerRecords[0] && own.length === width - 1;
    if (lacksFirst) own.unshift({ content: NOTHING });
    const line = Array.from({ length: Math.max(own.length, width) }, (_, column): Field | undefined => {
      const field = column < width ? newField(column) : undefined;
      return field ? { ...own.at(column), ...field } : own.at(column);
    });
    line.splice(width, 0, ...more.map((content) => ({ content })));
    const isGone = (column: number): boolean =>
      column < width && (names[column] === undefined || (lacksFirst && line[column]?.content === NOTHING));
    const kept = line.filter((_, column) => !isGone(column));
    // A short record stays short.
    kept
      .slice(0, kept.findLastIndex(Boolean) + 1)
      .forEach(({ before, content, after, edited } = { content: NOTHING }, place) => {
        if (place > 0) writer.bytes(before ? delimiter : copier.separator);
        if (before && (place > 0 || before === own[0].before)) writer.bytes(before);
        if (edited) copier.writeEdited(content, ...edited);
        else writer.bytes(content);
        if (after) writer.bytes(after);
      });
  };
  /** The same for a record that has a field for each column and gains none, without taking it apart. */
  const writeFullRow = (row: number): void => {
    const record = records[row];
    for (const column of keptColumns) {
      const edit = edits.get(column);
      const place = edit ? indexIn(edit.rows, row) : -1;
      const isFirst = column === keptColumns[0];
      const end = fields.bound(record, column + 1) - 1;
      if (isFirst && column > 0) fields.locate(record, column);
      // A later field starts with the delimiter before it, and one that moves to the front loses its padding.
      const start = !isFirst
        ? fields.bound(record, column) - 1
        : column > 0
          ? fields.outerStart
          : fields.bound(record, 0);
      if (!edit || place < 0) writer.bytes(fields.original, start, end);
      else {
        const [from, to] = spans[column](row);
        writer.bytes(fields.original, start, Math.max(start, from));
        copier.writeEdited(makers[column](edit.cellAt(place)), column, place);
        writer.bytes(fields.original, to, end);
      }
    }
  };
  const writeRow = (row: number): void => {
    if (row < records.length && added.length === 0 && delimiter.length === 1 && fields.width(records[row]) === width)
      return writeFullRow(row);
    const newField = (column: number): Field | undefined => {
      const edit = edits.get(column);
      const place = edit ? indexIn(edit.rows, row) : -1;
      if (!edit || place < 0) return undefined;
      const field: Field = { content: makers[column](edit.cellAt(place)), edited: [column, place] };
      if (row >= records.length || column >= fields.width(records[row])) return field;
      const [[from, to], { original }] = [spans[column](row), fields];
      const [start, end] = [fields.bound(records[row], column), fields.bound(records[row], column + 1) - 1];
      return { ...field, before: original.subarray(start, from), after: original.subarray(to, end) };
    };
    const more = added.map((column) => fieldBytes(table, column.textAt(row) ?? ''));
    writeLine(records.at(row), newField, more);
  };
  const writeOther = (record: number, isNamed: boolean): void => {
    const newName = (column: number): Field | undefined => {
      const name = names[column];
      if (!isNamed || name === undefined || name === table.columns[column].name) return undefined;
      fields.locate(record, column);
      return { content: fieldBytes(table, name, fields.isQuoted) };
    };
    writeLine(record, newName, isNamed ? added.map(({ name }) => fieldBytes(table, name)) : []);
  };

  let place = 0;
  const writeAddedRows = (before: string, after: string): void => {
    for (; rows[place] >= records.length; place++) {
      writer.text(before);
      writeRow(rows[place]);
      writer.text(after);
    }
  };
  const kinds = linesOfTable(table);
  for (let record = 0; record < fields.records.count; record++) {
    if (record === records[0] && rows[0] >= records.length) {
      copier.copyTo(lineStartOf(fields, record));
      writeAddedRows('', lineEnd);
    }
    const [isRow, kind] = [records[rows[place]] === record, kinds.get(fields.line(record))];
    if (copier.isLeftOut(record) || !(isRow || kind || headerRecords.includes(record))) continue;
    copier.drop(fields.bound(record, 0), fields.bound(record, Infinity) - 1);
    if (!isRow) writeOther(record, kind === 'repeated header' || record === headerRecords.at(-1));
    else {
      writeRow(rows[place++]);
      writeAddedRows(lineEnd, '');
    }
  }
}

function fieldsOf(fields: Fields, record: number): Field[] {
  const { original } = fields;
  return Array.from({ length: fields.width(record) }, (_, place) => {
    fields.locate(record, place);
    return {
      before: original.subarray(fields.bound(record, place), fields.outerStart),
      content: original.subarray(fields.outerStart, fields.outerEnd),
      after: original.subarray(fields.outerEnd, fields.bound(record, place + 1) - 1),
    };
  });
}
