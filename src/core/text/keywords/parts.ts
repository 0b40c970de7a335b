import type { Corpus } from '../corpus/corpus';
import { TAGS } from '../tagger/tag-names';
import type { Tagger } from '../tagger/tagger';

/** What a word can be in a keyword. */
export const enum Part {
  Other,
  /** It may stand before a noun, but not last. */
  Modifier,
  Noun,
  Name,
}

const PART_OF_TAG = TAGS.map((tag) =>
  tag.startsWith('NNP') ? Part.Name : tag.startsWith('NN') ? Part.Noun : tag === 'JJ' ? Part.Modifier : Part.Other,
);
const IS_PARTICIPLE = TAGS.map((tag) => tag === 'VBN' || tag === 'VBG');
/** After these a participle describes a noun, as in "the distributed system", and is no verb. */
const OPENS_PHRASE = TAGS.map((tag) => ['DT', 'JJ', 'PRP$', 'POS'].includes(tag));
const IS_PREPOSITION = TAGS.map((tag) => tag === 'IN');

/** Not stop words, numbers, single letters or addresses. */
function contentTerms({ terms, isStop }: Corpus): boolean[] {
  return terms.map((term, id) => !isStop[id] && /\p{L}/u.test(term) && !/^[a-z]\.?$|:\/\/|.@|^www\.|\.$/i.test(term));
}

/** Calls `visit` with each sentence's start, and its words as they are written. The corpus must have its spans. */
function forEachWritten(
  corpus: Corpus,
  visit: (start: number, written: string[], isAfterMark: boolean[]) => void,
): void {
  const { documents, documentStarts, sentenceStarts, phraseStarts, spans } = corpus;
  for (let sentence = 0, document = 0, phrase = 0; sentence + 1 < sentenceStarts.length; sentence++) {
    const start = sentenceStarts[sentence];
    while (documentStarts[document + 1] <= start) document++;
    const written: string[] = [];
    const isAfterMark: boolean[] = [];
    for (let at = start; at < sentenceStarts[sentence + 1]; at++) {
      written.push(documents[document].content.slice(spans[2 * at], spans[2 * at + 1]));
      isAfterMark.push(phraseStarts[phrase] === at);
      if (phraseStarts[phrase] === at) phrase++;
    }
    visit(start, written, isAfterMark);
  }
}

/** By position, for English. A word is a name only if the text seldom has it in lower case: headings fool the tagger. */
export function taggedParts(corpus: Corpus, tagger: Tagger): Uint8Array {
  const { words, terms } = corpus;
  const isContent = contentTerms(corpus);
  const parts = new Uint8Array(words.length);
  const lowerCounts = new Int32Array(terms.length);
  forEachWritten(corpus, (start, written, isAfterMark) => {
    const tokens: string[] = [];
    const places = written.map((word, i) => {
      if (i > 0 && isAfterMark[i]) tokens.push(',');
      if (word === word.toLowerCase()) lowerCounts[words[start + i]]++;
      const plain = word.replace('’', "'");
      const [, base, clitic] = (plain.includes("'") && /^(.+?)(n't|'\w+)$/.exec(plain)) || [plain, plain];
      return clitic ? tokens.push(base, clitic) - 2 : tokens.push(base) - 1;
    });
    const tags = tagger.tag([...tokens, '.']);
    places.forEach((place, i) => {
      const term = words[start + i];
      if (!isContent[term]) return;
      const [tag, before] = [tags[place], tags[place - 1]];
      const isAttribute =
        IS_PARTICIPLE[tag] && (place === 0 || OPENS_PHRASE[before] || (IS_PREPOSITION[before] && TAGS[tag] === 'VBN'));
      // The tagger knows compounds only in pieces.
      parts[start + i] = PART_OF_TAG[tag] || (isAttribute || terms[term].includes('-') ? Part.Modifier : Part.Other);
    });
  });
  return parts.map((part, at) =>
    part === Part.Name && isOftenLower(corpus, lowerCounts, words[at]) ? Part.Noun : part,
  );
}

function isOftenLower({ counts }: Corpus, lowerCounts: Int32Array, term: number): boolean {
  return lowerCounts[term] >= 0.1 * counts[term];
}

/** By position, for any language: each word but the stop words may be a noun, and is a name if it has a capital mid-sentence. */
export function guessedParts(corpus: Corpus): Uint8Array {
  const isContent = contentTerms(corpus);
  const capitalCounts = new Int32Array(corpus.terms.length);
  forEachWritten(corpus, (start, written, isAfterMark) =>
    written.forEach((word, i) => {
      if (!isAfterMark[i] && word !== word.toLowerCase()) capitalCounts[corpus.words[start + i]]++;
    }),
  );
  return Uint8Array.from(corpus.words, (term) =>
    !isContent[term] ? Part.Other : capitalCounts[term] > corpus.counts[term] / 3 ? Part.Name : Part.Noun,
  );
}
