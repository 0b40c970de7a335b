import { ByteWriter } from '../../../io/byte-writer';
import { encode, isWide } from '../../../io/encoding';
import type { DelimitedTable } from '../delimited-table';

/** Copies a table's file forward, and stops where something is to be written. */
export class Copier {
  /** Takes bytes in the encoding of the table's fields. */
  readonly writer: ByteWriter;
  private copied = 0;
  private readonly original: Buffer;

  constructor(
    table: DelimitedTable,
    private readonly output: ByteWriter,
  ) {
    const { encoding } = table.reading;
    this.original = table.cells.fields.original;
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
