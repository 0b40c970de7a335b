import type { Input, PlainRows, TableState } from '../jobs/job';
import type { Cell, Row, Table } from './types';

/** What a job needs to have the table again. */
export interface Stored {
  input: Extract<Input, { kind: 'content' }> & { table: TableState };
  /** The files that it was made of. */
  sources: string[];
}

/** A table in a program's hands. The work is done in threads, so this holds only its bytes and its values. */
export class HeldTable implements Table {
  readonly columns: readonly string[];
  readonly rowCount: number;
  readonly warnings: readonly string[];
  readonly #stored: Stored;
  readonly #rows: PlainRows;

  constructor(stored: Stored, rows: PlainRows, warnings: string[] = []) {
    [this.#stored, this.#rows] = [stored, rows];
    this.columns = Object.freeze(rows.columns.map(({ name }) => name));
    this.rowCount = rows.rowCount;
    this.warnings = Object.freeze([...warnings]);
    Object.freeze(this);
  }

  static storedOf(table: HeldTable): Stored {
    return table.#stored;
  }

  [Symbol.iterator](): Iterator<Row> {
    return rowsOf(this.#rows);
  }

  toRows(): Row[] {
    return [...this];
  }
}

export function* rowsOf({ rowCount, columns }: PlainRows): Generator<Row> {
  // A copy of this takes a column called __proto__ for a key like any other.
  const blank: Row = Object.fromEntries(columns.map(({ name }) => [name, null]));
  for (let row = 0; row < rowCount; row++) {
    const record = { ...blank };
    for (const column of columns) {
      const value = 'numbers' in column ? column.numbers[row] : column.values[column.codes[row]];
      if (value === null || Number.isNaN(value)) continue;
      record[column.name] = typeof value === 'object' ? (JSON.parse(value.json) as Cell) : value;
    }
    yield record;
  }
}
