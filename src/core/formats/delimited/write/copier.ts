import { roomIn } from '../../../io/byte-strings';
import { ByteWriter } from '../../../io/byte-writer';
import { encode, isWide } from '../../../io/encoding';
import type { DelimitedTable } from '../delimited-table';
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

  constructor(
    table: DelimitedTable,
    private readonly output: ByteWriter,
  ) {
    const { encoding } = table.reading;
    this.original = table.cells.fields.original;
    this.gaps = gapsOf(table).reverse();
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

  position(): number {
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

  /** Most stretches between two holes are short. They go in whole steps, and what follows writes over the excess. */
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

function gapsOf({ cells: { fields, records, firstOfAll } }: DelimitedTable): [number, number][] {
  if (firstOfAll === undefined) return [];
  const gaps: [number, number][] = [];
  let next = firstOfAll;
  for (const record of records) {
    if (record > next) gaps.push([lineStartOf(fields, next), lineStartOf(fields, record)]);
    next = record + 1;
  }
  if (next < fields.records.count) gaps.push([lineStartOf(fields, next), fields.original.length]);
  return gaps;
}
