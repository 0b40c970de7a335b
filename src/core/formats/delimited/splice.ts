import type { ByteWriter } from '../../io/byte-writer';
import type { Changes } from '../../table/changes';
import type { DelimitedTable } from './delimited-table';
import { writeAligned } from './write/aligned';
import { writeBordered } from './write/bordered';
import { Copier } from './write/copier';
import { DueEdits } from './write/due-edits';
import { fieldBytes, fieldMaker } from './write/field-bytes';

/** Writes the table's file again with these changes. Every other byte stays as it was, but for padding. */
export function spliceTable(table: DelimitedTable, changes: Changes, output: ByteWriter): void {
  const { aligned, border } = table.reading.dialect;
  const splicer = new Splicer(table, output);
  if (aligned) writeAligned(table, aligned, changes, splicer);
  else if (border) writeBordered(table, border, changes, splicer);
  else writeDelimited(table, changes, splicer);
  splicer.finish();
}

function writeDelimited(table: DelimitedTable, { edits, added = [], onWritten }: Changes, splicer: Splicer): void {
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
      splicer.dropCell(records[row], edit.column);
      const start = onWritten ? splicer.position() : 0;
      splicer.writer.bytes(field);
      onWritten?.(edit, index, start, splicer.position());
    }
    if (added.length > 0)
      splicer.append(
        records[row],
        width,
        added.map((column, index) => addedMakers[index](column.textAt(row))),
      );
  }
}

/** Knows where in a record a delimited field goes. */
class Splicer extends Copier {
  private readonly separator: Buffer;
  /** The short record that was last made longer, and its new width. */
  private extended = { record: -1, width: 0 };

  constructor(
    private readonly table: DelimitedTable,
    output: ByteWriter,
  ) {
    super(table, output);
    const { dialect } = table.reading;
    this.separator = Buffer.from(
      dialect.delimiter + (dialect.spaceAfterDelimiter && dialect.delimiter !== ' ' ? ' ' : '') || ',',
    );
  }

  /** Copies up to a cell's content and passes over it, quotes included. */
  dropCell(record: number, column: number): void {
    const { fields } = this.table.cells;
    if (column >= fields.width(record)) return this.extend(record, column + 1, true);
    fields.locate(record, column);
    this.drop(fields.outerStart, fields.outerEnd);
  }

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
  private extend(record: number, width: number, isLastWritten: boolean): void {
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
