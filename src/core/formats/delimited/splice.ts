import type { Revision } from '../../table/changes';
import type { DelimitedOrigin, DelimitedTable } from './delimited-table';
import { writeAligned } from './write/aligned';
import { writeBordered } from './write/bordered';
import { Copier } from './write/copier';
import { DueEdits } from './write/due-edits';
import { fieldBytes, fieldMaker, replacedSpans } from './write/field-bytes';
import { canRebuildRecords, rebuildRecords } from './write/rebuild-records';

export function delimitedOrigin(table: DelimitedTable): DelimitedOrigin {
  const { dialect, bytes } = table.cells.fields;
  const head = bytes.subarray(0, 1 << 16);
  const lineEnd =
    head[head.indexOf('\n') - 1] === 0x0d ? '\r\n' : head.includes('\n') || !head.includes('\r') ? '\n' : '\r';
  return {
    ...{ format: 'delimited', title: 'delimited text', unit: 'line', dialect, lineEnd },
    canPatch: (revision) => !isReshaped(revision) || canRebuildRecords(table, revision),
    lostIfWrittenAnew: 'its padding, and the lines above and below the table',
    patch(revision, output, { onWritten, warn }) {
      const splicer = new Splicer(table, revision, output, onWritten);
      if (isReshaped(revision)) rebuildRecords(table, revision, splicer, lineEnd);
      else if (dialect.aligned) writeAligned(table, dialect.aligned, revision, splicer);
      else if (dialect.border) writeBordered(table, dialect.border, revision, splicer);
      else writeDelimited(table, revision, splicer);
      splicer.finish();
      if (revision.rows && !revision.isFiltered && table.reading.setAside.some(({ kind }) => kind === 'totals'))
        warn('The totals were kept as they are, though rows were added or dropped.');
    },
  };
}

function isReshaped({ names, addedRowCount }: Revision): boolean {
  return names !== undefined || addedRowCount > 0;
}

function writeDelimited(table: DelimitedTable, { edits, added }: Revision, splicer: Splicer): void {
  const { fields, records } = table.cells;
  const width = table.columns.length;

  const header = table.cells.headerRecords.at(-1);
  if (header !== undefined && added.length > 0) {
    // R's header has no cell for the row names.
    const lacksFirst = fields.width(header) === width - 1;
    splicer.append(
      header,
      width - Number(lacksFirst),
      added.map(({ name }) => fieldBytes(table, name)),
    );
  }
  const makers = edits.map(({ column }) => fieldMaker(table, table.columns[column]));
  const spans = edits.map(({ column }) => replacedSpans(table, table.columns[column]));
  const addedMakers = added.map(() => fieldMaker(table));
  const cursors = new Int32Array(edits.length);
  const due = new DueEdits(edits);
  for (let row = 0; row < table.rowCount; row++) {
    due.seek(row);
    for (let slot = due.start; slot < due.end; slot++) {
      const e = due.slots[slot];
      const edit = edits[e];
      const index = cursors[e]++;
      const field = makers[e](edit.cellAt(index));
      if (edit.column < fields.width(records[row])) splicer.drop(...spans[e](row));
      else splicer.extend(records[row], edit.column + 1, true);
      splicer.writeEdited(field, edit.column, index);
    }
    if (added.length > 0 && !splicer.isLeftOut(records[row]))
      splicer.append(
        records[row],
        width,
        added.map((column, index) => addedMakers[index](column.textAt(row) ?? '')),
      );
  }
}

/** Knows where in a record a delimited field goes. */
class Splicer extends Copier {
  /** The short record that was last made longer, and its new width. */
  private extended = { record: -1, width: 0 };

  /** Inserts fields after the record's first `width`. */
  append(record: number, width: number, added: Uint8Array[]): void {
    const { fields } = this.table.cells;
    if (width > fields.width(record)) this.extend(record, width, false);
    else if (fields.dialect.delimiter === ' ' && width < fields.width(record)) {
      // The spaces before a remark stay with it.
      fields.locate(record, width - 1);
      this.copyTo(fields.outerEnd);
    } else this.copyTo(fields.bound(record, width) - 1);
    for (const field of added) {
      this.writer.bytes(this.separator);
      this.writer.bytes(field);
    }
  }

  /** Gives a short record `width` fields. */
  extend(record: number, width: number, isLastWritten: boolean): void {
    const { fields } = this.table.cells;
    if (this.extended.record !== record) this.extended = { record, width: fields.width(record) };
    this.copyTo(fields.bound(record, Infinity) - 1);
    while (this.extended.width < width) {
      this.writer.bytes(this.separator);
      const staysEmpty = ++this.extended.width < width || !isLastWritten;
      // Between spaces an empty field would vanish.
      if (staysEmpty && fields.dialect.delimiter === ' ') this.writer.text('NA');
    }
  }
}
