import { decode, type Encoding } from '../../../io/encoding';
import type { Dialect } from './dialect-type';
import { byteOf, EQUALS, SPACE, TAB, type Records } from './scanner';

const [COMMA, SEMICOLON, HASH, QUOTE] = [0x2c, 0x3b, 0x23, 0x22];

/** Reads the fields of scanned records. */
export class Fields {
  /** The content that `locate` found last, without its padding and quotes. */
  start = 0;
  end = 0;
  isQuoted = false;
  /** The same with its quotes, or with the ="..." that exports put around a cell to keep a spreadsheet from changing it. */
  outerStart = 0;
  outerEnd = 0;
  private readonly quote: number;
  private readonly delimiter: number;

  constructor(
    readonly bytes: Buffer,
    readonly encoding: Encoding,
    readonly dialect: Dialect,
    readonly records: Records,
    /** What is written back. `bytes` can be a copy in which some marks are replaced, at the same offsets. */
    readonly original = bytes,
  ) {
    this.quote = byteOf(dialect.quote);
    this.delimiter = byteOf(dialect.delimiter);
  }

  width(record: number): number {
    return this.records.firsts[record + 1] - this.records.firsts[record] - 1;
  }

  line(record: number): number {
    return this.records.lines[record];
  }

  /** Where a field starts, padding and quotes included. Past the last field: one after the record's end. */
  bound(record: number, field: number): number {
    return this.records.bounds[this.records.firsts[record] + Math.min(field, this.width(record))];
  }

  /** Sets the offsets and `isQuoted`. A field that a short record lacks is empty, at the record's end. */
  locate(record: number, field: number): void {
    const { bytes, quote } = this;
    const { bounds, firsts } = this.records;
    const last = firsts[record + 1] - 1;
    const index = firsts[record] + field;
    let end = bounds[index < last ? index + 1 : last] - 1;
    let start = index < last ? bounds[index] : end;
    while (start < end && (bytes[start] === SPACE || bytes[start] === TAB)) start++;
    while (start < end && (bytes[end - 1] === SPACE || bytes[end - 1] === TAB)) end--;
    this.isQuoted = end - start >= 2 && bytes[start] === quote && bytes[end - 1] === quote;
    this.start = this.isQuoted ? start + 1 : start;
    this.end = this.isQuoted ? end - 1 : end;
    this.outerStart = start;
    this.outerEnd = end;
    if (bytes[this.start] === EQUALS && quote === QUOTE) this.unwrap();
  }

  /** Inside quotes, the wrapper's own are doubled. With more quotes than those, the cell is a formula. */
  private unwrap(): void {
    const { bytes, start, end } = this;
    const quotes = this.isQuoted ? 2 : 1;
    const [from, to] = [start + 1 + quotes, end - quotes];
    if (from > to) return;
    for (let at = start + 1; at < end; at++) if ((bytes[at] === QUOTE) !== (at < from || at >= to)) return;
    this.start = from;
    this.end = to;
  }

  /** The field's text: unquoted, but with the spaces around a bare field. */
  text(record: number, field: number): string {
    if (field >= this.width(record)) return '';
    this.locate(record, field);
    if (this.start > this.outerStart || this.dialect.spaceAfterDelimiter || this.delimiter === SPACE)
      return this.located();
    return decode(this.bytes.subarray(this.bound(record, field), this.bound(record, field + 1) - 1), this.encoding);
  }

  /** The text that `locate` found last. */
  located(): string {
    const text = decode(this.bytes.subarray(this.start, this.end), this.encoding);
    const { quote, backslashEscapes, border } = this.dialect;
    if (!this.isQuoted) return border ? text.replaceAll('\\|', '|') : text;
    return backslashEscapes ? text.replace(/\\(["\\])|"(")/g, '$1$2') : text.replaceAll(quote + quote, quote);
  }

  /** The first `most` fields, trimmed. */
  texts(record: number, most = Infinity): string[] {
    return Array.from({ length: Math.min(most, this.width(record)) }, (_, field) => this.text(record, field).trim());
  }

  /**
   * Whether the fields from `from` up to `to` hold nothing. Bare commas and semicolons count as nothing:
   * a spreadsheet that saves a file with another delimiter pads the lines with them.
   */
  isBlank(record: number, from = 0, to = this.width(record)): boolean {
    for (let field = from; field < to; field++) {
      this.locate(record, field);
      const takesPadding = this.start === this.outerStart && this.delimiter >= 0;
      for (let at = this.start; at < this.end; at++) {
        const byte = this.bytes[at];
        const isPadding = takesPadding && (byte === COMMA || byte === SEMICOLON);
        if (byte > SPACE && !isPadding) return false;
      }
    }
    return true;
  }

  countFilled(record: number): number {
    let filled = 0;
    for (let field = 0; field < this.width(record); field++) if (!this.isBlank(record, field, field + 1)) filled++;
    return filled;
  }

  startsWithDigit(record: number): boolean {
    return (this.bytes[this.records.bounds[this.records.firsts[record]]] - 0x30) >>> 0 < 10;
  }

  startsWithHash(record: number): boolean {
    return this.bytes[this.bound(record, 0)] === HASH;
  }
}
