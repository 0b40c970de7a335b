import { isDate } from '../../../values/dates';
import { isDefaultMarker } from '../../../values/missing';
import { isNumber } from '../../../values/numbers';
import { commonest } from '../scan/dialect';
import type { Fields } from '../scan/fields';

type Kind = 'number' | 'date' | 'word' | 'hole';

/** Enough columns to tell a header from data. */
const MOST_COLUMNS = 200;
const MOST_ROWS = 60;
const LONGEST_JUDGED = 1000;

export function kindOf(text: string): Kind {
  if (isDefaultMarker(text)) return 'hole';
  return isNumber(text) ? 'number' : isDate(text) ? 'date' : 'word';
}

/** What the data rows look like, against which the lines at the top and bottom are judged. */
export class Profile {
  readonly width: number;
  /** How many cells a well-filled row has. */
  readonly filled: number;
  /** The columns of numbers or dates. */
  readonly typed = new Map<number, Kind>();
  /** Sampled data rows by their record. */
  private readonly rows: Map<number, string[]>;
  private excepted?: { record: number; rows: string[][] };

  /** `records` are the first non-empty ones. Their later half is taken for data. */
  constructor(
    readonly fields: Fields,
    records: number[],
  ) {
    const later = records.slice(Math.floor(records.length / 2));
    const widths = records.map((record) => fields.width(record));
    this.width = fields.dialect.aligned?.length ?? commonest(widths.filter((width) => width > 1)) ?? 1;
    const regular = later.filter((record) => fields.width(record) >= (fields.dialect.aligned ? 2 : this.width));
    const sample = (regular.length > 0 ? regular : later).slice(0, MOST_ROWS);
    this.rows = new Map(sample.map((record) => [record, this.texts(record)]));
    const filled = sample.map((record) => fields.countFilled(record)).sort((a, b) => a - b);
    this.filled = filled[Math.floor(0.75 * filled.length)] ?? 0;

    for (let column = 0; column < Math.min(this.width, MOST_COLUMNS); column++) {
      const kinds = this.column(column)
        .map(kindOf)
        .filter((kind) => kind !== 'hole');
      for (const kind of ['number', 'date'] as const) {
        const count = kinds.filter((other) => other === kind).length;
        if (count > 0 && count >= kinds.length / 2) this.typed.set(column, kind);
      }
    }
  }

  texts(record: number): string[] {
    return this.fields.texts(record, MOST_COLUMNS).map((text) => text.slice(0, LONGEST_JUDGED));
  }

  /** The sampled cells of a column, less those of one record and, if it could be a header, of its repeats. */
  column(column: number, except = -1): string[] {
    if (this.excepted?.record !== except) {
      const texts = except < 0 ? [] : this.texts(except);
      const line = texts.length > 1 && new Set(texts).size === texts.length ? texts.join() : undefined;
      const others = [...this.rows].filter(([record]) => record !== except);
      const different = others.filter(([, other]) => other.join() !== line);
      // Among rows of nothing but labels, repeats that are common are data.
      const rows = this.typed.size > 0 || different.length >= 0.9 * others.length ? different : others;
      this.excepted = { record: except, rows: rows.map(([, other]) => other) };
    }
    return this.excepted.rows.map((texts) => texts[column] ?? '');
  }

  /** A record's cells in the typed columns: how many are values, and the text of those that no data row has. */
  compare(record: number): { values: number; misfits: string[] } {
    const texts = this.texts(record);
    let values = 0;
    const misfits: string[] = [];
    for (const [column, expected] of this.typed) {
      const text = texts[column] ?? '';
      const kind = kindOf(text);
      if (kind === expected) values++;
      else if (kind !== 'hole' && !this.column(column, record).includes(text)) misfits.push(text);
    }
    return { values, misfits };
  }
}
