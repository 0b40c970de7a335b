import type { Span } from './dialect-type';
import type { Fields } from './fields';
import { countCharacters } from './lines';
import { CR, LF } from './scanner';

/** What a field holds, quotes included: its place in the line, and its offsets in the bytes. */
export interface Word extends Span {
  from: number;
  to: number;
}

export function lineStartOf(fields: Fields, record: number): number {
  const { bytes, encoding } = fields;
  let at = fields.bound(record, 0);
  while (at > encoding.bomLength && bytes[at - 1] !== LF && bytes[at - 1] !== CR) at--;
  return at;
}

/** One for each field of the record; that of a blank field is empty. */
export function wordsOf(fields: Fields, record: number): Word[] {
  const { bytes, encoding } = fields;
  const words: Word[] = [];
  let [at, place] = [lineStartOf(fields, record), 0];
  for (let field = 0; field < fields.width(record); field++) {
    fields.locate(record, field);
    const [from, to] = [fields.outerStart, fields.outerEnd];
    const start = place + countCharacters(bytes, encoding, at, from);
    [at, place] = [to, start + countCharacters(bytes, encoding, from, to)];
    words.push({ start, end: place, from, to });
  }
  return words;
}
