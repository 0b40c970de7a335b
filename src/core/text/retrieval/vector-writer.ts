import { ByteStrings, roomIn } from '../../io/byte-strings';
import type { ByteWriter } from '../../io/byte-writer';
import { csvCell, writeCsvRow } from '../../io/csv-writer';
import { LONGEST_NUMBER, writeWeight } from '../../io/number-writer';
import type { Row } from './vectors';

const [COMMA, LINE_FEED] = [0x2c, 0x0a];

export type RowWriter = (document: string, row: Row) => void;

/** A line for each term that a document has. */
export function longWriter(output: ByteWriter, terms: readonly string[]): RowWriter {
  const texts = new ByteStrings(terms.map((term, column) => `,${column},${csvCell(term)},`));
  const makeRoom = roomIn(output);
  output.text('document,index,term,value\n');
  return (document, { size, columns, weights }) => {
    const name = texts.add(csvCell(document));
    const room = texts.lengthOf(name) + LONGEST_NUMBER;
    for (let i = 0; i < size; i++) {
      const view = makeRoom(room + texts.lengthOf(columns[i]));
      const at = texts.copy(columns[i], view, texts.copy(name, view, output.length));
      output.length = writeWeight(view, at, weights[i], LINE_FEED);
    }
  };
}

/** A line for each document, and a column for each term. */
export function wideWriter(output: ByteWriter, terms: readonly string[]): RowWriter {
  const zeros = Buffer.from('0,'.repeat(terms.length).replace(/,$/, '\n'));
  const makeRoom = roomIn(output);
  // The word "document" may well be a term too.
  writeCsvRow(output, [terms.includes('document') ? '(document)' : 'document', ...terms]);
  return (document, { size, columns, weights }) => {
    output.text(csvCell(document) + (terms.length > 0 ? ',' : '\n'));
    let next = 0;
    for (let i = 0; i < size; i++) {
      output.bytes(zeros, 2 * next, 2 * columns[i]);
      next = columns[i] + 1;
      const view = makeRoom(LONGEST_NUMBER);
      output.length = writeWeight(view, output.length, weights[i], next < terms.length ? COMMA : LINE_FEED);
    }
    output.bytes(zeros, 2 * next);
  };
}
