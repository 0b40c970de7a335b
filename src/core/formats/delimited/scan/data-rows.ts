import type { Fields } from './fields';

/** The records that are data, by row and column. */
export class DataRows {
  constructor(
    readonly fields: Fields,
    /** The record behind each row. */
    readonly records: Int32Array,
  ) {}

  /** Unquoted but not trimmed. */
  text(row: number, column: number): string {
    return this.fields.text(this.records[row], column);
  }

  /** The 1-based line on which the row starts. */
  line(row: number): number {
    return this.fields.line(this.records[row]);
  }
}
