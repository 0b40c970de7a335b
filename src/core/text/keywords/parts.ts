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

/** Beyond so many words, a sentence of known words is not tagged: each is what it mostly was so far. */
const FULLY_TAGGED = 300_000;
const PART_COUNT = 4;

/** Not stop words, numbers, single letters or addresses. */
function contentTerms({ terms, isStop }: Corpus): boolean[] {
  return terms.map((term, id) => !isStop[id] && /\p{L}/u.test(term) && !/^[a-z]\.?$|:\/\/|.@|^www\.|\.$/i.test(term));
}

/** Calls `visit` with each sentence's start, and its words as they are written. The corpus must have its spans. */
function forEachWritten(
  corpus: Corpus,
  visit: (start: number, written: string[], isAfterMark: boolean[]) => void,
  isWanted: (start: number, end: number) => boolean = () => true,
): void {
  const { documents, documentStarts, sentenceStarts, phraseStarts, spans } = corpus;
  for (let sentence = 0, document = 0, phrase = 0; sentence + 1 < sentenceStarts.length; sentence++) {
    const start = sentenceStarts[sentence];
    if (!isWanted(start, sentenceStarts[sentence + 1])) continue;
    while (documentStarts[document + 1] <= start) document++;
    while (phraseStarts[phrase] < start) phrase++;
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
  const taggedCounts = new Int32Array(terms.length);
  const votes = new Int32Array(terms.length * PART_COUNT);
  const usualParts = new Uint8Array(terms.length);
  const needsTagging = (start: number, end: number): boolean => {
    for (let at = start; at < end; at++) {
      if (at < FULLY_TAGGED || (isContent[words[at]] && taggedCounts[words[at]] === 0)) return true;
      parts[at] = usualParts[words[at]];
    }
    return false;
  };
  const tagSentence = (start: number, written: string[], isAfterMark: boolean[]): void => {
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
      const part = PART_OF_TAG[tag] || (isAttribute || terms[term].includes('-') ? Part.Modifier : Part.Other);
      parts[start + i] = part;
      taggedCounts[term]++;
      if (++votes[term * PART_COUNT + part] > votes[term * PART_COUNT + usualParts[term]]) usualParts[term] = part;
    });
  };
  forEachWritten(corpus, tagSentence, needsTagging);
  const isOftenLower = (term: number): boolean => lowerCounts[term] >= 0.1 * taggedCounts[term];
  return parts.map((part, at) => (part === Part.Name && isOftenLower(words[at]) ? Part.Noun : part));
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
