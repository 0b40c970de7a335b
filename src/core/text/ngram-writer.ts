import type { ByteWriter } from '../io/byte-writer';
import { csvCell } from '../io/csv-writer';
import type { Corpus } from './corpus';
import { phraseAt, type Ngrams } from './ngrams';
import { writeCount } from './number-writer';

const [SPACE, COMMA, LINE_FEED] = [0x20, 0x2c, 0x0a];

export function writeNgrams(output: ByteWriter, corpus: Corpus, { positions, sizes, counts }: Ngrams): void {
  const { words } = corpus;
  // A phrase of words that need no care is copied from their bytes, which is several times faster.
  const plain = corpus.terms.map((term) => (csvCell(term) === term && !term.endsWith("'") ? Buffer.from(term) : null));
  output.text('ngram,size,count\n');
  for (let i = 0; i < positions.length; i++) {
    const end = positions[i] + sizes[i];
    let isPlain = true;
    for (let at = positions[i]; at < end; at++) isPlain &&= plain[words[at]] !== null;
    if (isPlain) {
      for (let at = positions[i]; at < end; at++) {
        output.bytes(plain[words[at]] as Buffer);
        output.byte(at + 1 < end ? SPACE : COMMA);
      }
    } else output.text(`${csvCell(phraseAt(corpus, positions[i], sizes[i]))},`);
    writeCount(output, sizes[i], COMMA);
    writeCount(output, counts[i], LINE_FEED);
  }
}
