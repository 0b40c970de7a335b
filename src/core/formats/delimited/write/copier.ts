import { ByteWriter } from '../../../io/byte-writer';
import { encode, isWide } from '../../../io/encoding';
import type { DelimitedTable } from '../delimited-table';
import { lineStartOf } from '../scan/words';

/** Copies a table's file forward, and stops where something is to be written. */
export class Copier {
  /** Takes bytes in the encoding of the table's fields. */
  readonly writer: ByteWriter;
  private copied = 0;
  private readonly original: Buffer;
  /** The stretches of rows that are left out, the next one last. */
  private readonly gaps: [start: number, end: number][];

  constructor(
    table: DelimitedTable,
    private readonly output: ByteWriter,
  ) {
    const { encoding } = table.reading;
    this.original = table.cells.fields.original;
    this.gaps = gapsOf(table).reverse();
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

  copyTo(end: number): void {
    while (this.gaps.length > 0 && this.gaps[this.gaps.length - 1][0] < end) {
      const [start, after] = this.gaps.pop() as [number, number];
      if (start > this.copied) this.writer.bytes(this.original, this.copied, start);
      this.copied = after;
    }
    if (end <= this.copied) return;
    this.writer.bytes(this.original, this.copied, end);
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
