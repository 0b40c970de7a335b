import { roomIn } from '../../../io/byte-strings';
import { ByteWriter } from '../../../io/byte-writer';
import { encode, isWide } from '../../../io/encoding';
import type { Revision } from '../../../table/changes';
import type { Saving } from '../../../table/origin';
import type { DelimitedTable } from '../delimited-table';
import type { Fields } from '../scan/fields';
import { lineStartOf } from '../scan/words';

const STEP = 16;
const LONGEST_STEPPED = 256;

/** Copies a table's file forward, and stops where something is to be written. */
export class Copier {
  /** Takes bytes in the encoding of the table's fields. */
  readonly writer: ByteWriter;
  private copied = 0;
  private readonly original: Buffer;
  private readonly source: DataView;
  private readonly makeRoom: (count: number) => DataView;
  /** The stretches of rows that are left out, the next one last. */
  private readonly gaps: [start: number, end: number][];
  /** By record, 1 if the copy lacks it. */
  private readonly leftOut?: Uint8Array;
  /** What goes before a field that is added. */
  readonly separator: Buffer;

  constructor(
    protected readonly table: DelimitedTable,
    revision: Revision,
    private readonly output: ByteWriter,
    private readonly onWritten: Saving['onWritten'],
  ) {
    const { encoding } = table.reading;
    this.original = table.cells.fields.original;
    this.leftOut = leftOutRecords(table, revision);
    this.gaps = this.leftOut ? gapsOf(table.cells.fields, this.leftOut).reverse() : [];
    const { delimiter, spaceAfterDelimiter } = table.cells.fields.dialect;
    this.separator = Buffer.from(delimiter + (spaceAfterDelimiter && delimiter !== ' ' ? ' ' : '') || ',');
    this.source = new DataView(this.original.buffer, this.original.byteOffset, this.original.length);
    this.writer = output;
    if (isWide(encoding)) {
      // The fields of a UTF-16 or UTF-32 file lie in a UTF-8 copy.
      const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
      this.writer = new ByteWriter((bytes) => output.bytes(encode(decoder.decode(bytes, { stream: true }), encoding)));
      if (encoding.bomLength > 0) this.writer.text('\ufeff');
    }
    this.makeRoom = roomIn(this.writer);
  }

  isLeftOut(record: number): boolean {
    return this.leftOut?.[record] === 1;
  }

  /** Writes an edited cell, and reports where. */
  writeEdited(field: Uint8Array, column: number, index: number): void {
    const start = this.onWritten ? this.position() : 0;
    this.writer.bytes(field);
    this.onWritten?.(column, index, start, this.position());
  }

  private position(): number {
    if (this.writer !== this.output) this.writer.flush();
    return this.output.position;
  }

  copyTo(end: number): void {
    while (this.gaps.length > 0 && this.gaps[this.gaps.length - 1][0] < end) {
      const [start, after] = this.gaps.pop() as [number, number];
      if (start > this.copied) this.writer.bytes(this.original, this.copied, start);
      this.copied = after;
    }
    if (end <= this.copied) return;
    this.copy(this.copied, end);
    this.copied = end;
  }

  /** Copies up to `start`, and passes over the bytes from there to `end`. */
  drop(start: number, end: number): void {
    this.copyTo(start);
    this.copied = end;
  }

  finish(): void {
    this.copyTo(this.original.length);
    if (this.writer !== this.output) this.writer.flush();
  }

  /** Most stretches between two edits are short. They go in whole steps, and what follows writes over the excess. */
  private copy(start: number, end: number): void {
    const { writer, source } = this;
    if (end - start > LONGEST_STEPPED || end + STEP > source.byteLength) return writer.bytes(this.original, start, end);
    const target = this.makeRoom(end - start + STEP);
    for (let from = start, to = writer.length; from < end; from += STEP, to += STEP) {
      target.setInt32(to, source.getInt32(from, true), true);
      target.setInt32(to + 4, source.getInt32(from + 4, true), true);
      target.setInt32(to + 8, source.getInt32(from + 8, true), true);
      target.setInt32(to + 12, source.getInt32(from + 12, true), true);
    }
    writer.length += end - start;
  }
}

function leftOutRecords({ cells: { fields, records } }: DelimitedTable, revision: Revision): Uint8Array | undefined {
  if (!revision.rows || records.length === 0) return undefined;
  const leftOut = new Uint8Array(fields.records.count);
  if (revision.isFiltered) leftOut.fill(1, records[0]);
  for (const record of records) leftOut[record] = 1;
  for (const row of revision.rows) if (row < records.length) leftOut[records[row]] = 0;
  return leftOut;
}

function gapsOf(fields: Fields, leftOut: Uint8Array): [number, number][] {
  const gaps: [number, number][] = [];
  for (let first = leftOut.indexOf(1), end; first >= 0; first = end < 0 ? -1 : leftOut.indexOf(1, end)) {
    end = leftOut.indexOf(0, first);
    gaps.push([lineStartOf(fields, first), end < 0 ? fields.original.length : lineStartOf(fields, end)]);
  }
  return gaps;
}
