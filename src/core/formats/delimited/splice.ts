import { ByteWriter } from '../../io/byte-writer';
import { decode, encode, isWide } from '../../io/encoding';
import type { Changes } from '../../table/changes';
import type { DelimitedTable } from './delimited-table';
import { fieldBytes, fieldMaker } from './field-bytes';

/** Turns what `spliceTable` wrote into an editor's text. */
export function decodeWritten({ reading }: DelimitedTable, bytes: Buffer): string {
  return decode(bytes, reading.encoding).replace(/^\ufeff/, '');
}

/** Writes the table's file again with these changes. Every other byte stays as it was. */
export function spliceTable(table: DelimitedTable, changes: Changes, output: ByteWriter): void {
  const { edits, added = [], onWritten } = changes;
  const { fields, records } = table.cells;
  const splicer = new Splicer(table, output);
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
  const nextRows = Int32Array.from(edits, ({ rows }) => rows.at(0) ?? -1);
  const due = new Int32Array(edits.length);
  for (let row = 0; row < table.rowCount; row++) {
    // Always storing costs less than a branch that is taken at random.
    let dueCount = 0;
    for (let e = 0; e < due.length; e++) dueCount += +(nextRows[(due[dueCount] = e)] === row);
    for (let d = 0; d < dueCount; d++) {
      const e = due[d];
      const edit = edits[e];
      const index = cursors[e]++;
      nextRows[e] = index + 1 < edit.rows.length ? edit.rows[index + 1] : -1;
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
  splicer.finish();
}

/** Copies the original forward, and stops where something is to be written. */
class Splicer {
  /** Takes bytes in the encoding of the table's fields. */
  readonly writer: ByteWriter;
  private copied = 0;
  private readonly separator: Buffer;
  /** The short record that was last made longer, and its new width. */
  private extended = { record: -1, width: 0 };

  constructor(
    private readonly table: DelimitedTable,
    private readonly output: ByteWriter,
  ) {
    const { encoding, dialect } = table.reading;
    this.separator = Buffer.from(
      dialect.delimiter + (dialect.spaceAfterDelimiter && dialect.delimiter !== ' ' ? ' ' : '') || ',',
    );
    this.writer = output;
    if (!isWide(encoding)) return;
    // The fields of a UTF-16 or UTF-32 file lie in a UTF-8 copy.
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    this.writer = new ByteWriter((bytes) => output.bytes(encode(decoder.decode(bytes, { stream: true }), encoding)));
    if (encoding.bomLength > 0) this.writer.text('\ufeff');
  }

  position(): number {
    if (this.writer !== this.output) this.writer.flush();
    return this.output.position;
  }

  /** Copies up to a cell's content and passes over it, quotes included. */
  dropCell(record: number, column: number): void {
    const { fields } = this.table.cells;
    if (column >= fields.width(record)) return this.extend(record, column + 1, true);
    fields.locate(record, column);
    const quote = Number(fields.isQuoted);
    this.copyTo(fields.start - quote);
    this.copied = fields.end + quote;
  }

  /** Inserts fields after the record's first `width`. */
  append(record: number, width: number, added: Uint8Array[]): void {
    const { fields } = this.table.cells;
    if (width > fields.width(record)) this.extend(record, width, false);
    else this.copyTo(fields.bound(record, width) - 1);
    for (const field of added) {
      this.writer.bytes(this.separator);
      this.writer.bytes(field);
    }
  }

  finish(): void {
    this.copyTo(this.table.cells.fields.bytes.length);
    if (this.writer !== this.output) this.writer.flush();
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

  private copyTo(end: number): void {
    if (end <= this.copied) return;
    this.writer.bytes(this.table.cells.fields.bytes, this.copied, end);
    this.copied = end;
  }
}
