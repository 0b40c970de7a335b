import { ByteStrings, roomIn } from '../../io/byte-strings';
import type { ByteWriter } from '../../io/byte-writer';
import { csvCell } from '../../io/csv-writer';
import { LONGEST_NUMBER, writeCount } from '../../io/number-writer';
import type { Corpus } from '../corpus/corpus';
import { phraseAt, type Ngrams } from './ngrams';

const [COMMA, LINE_FEED] = [0x2c, 0x0a];

export function writeNgrams(output: ByteWriter, corpus: Corpus, { positions, sizes, counts }: Ngrams): void {
  const { words, terms } = corpus;
  // A phrase of words that need no care is copied from their bytes, which is several times faster.
  const isPlain = new Uint8Array(terms.map((term) => Number(csvCell(term) === term && !term.endsWith("'"))));
  const spaced = new ByteStrings(terms.map((term) => `${term} `));
  const makeRoom = roomIn(output);
  output.text('ngram,size,count\n');
  for (let i = 0; i < positions.length; i++) {
    const end = positions[i] + sizes[i];
    let at = positions[i];
    while (at < end && isPlain[words[at]]) at++;
    if (at < end) output.text(`${csvCell(phraseAt(corpus, positions[i], sizes[i]))},`);
    else {
      for (at = positions[i]; at < end; at++) {
        const view = makeRoom(spaced.lengthOf(words[at]));
        output.length = spaced.copy(words[at], view, output.length);
      }
      output.buffer[output.length - 1] = COMMA;
    }
    const view = makeRoom(2 * LONGEST_NUMBER);
    output.length = writeCount(view, writeCount(view, output.length, sizes[i], COMMA), counts[i], LINE_FEED);
  }
}
