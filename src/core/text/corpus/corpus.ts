import type { Reporter } from '../../base/reporter';
import { IntList } from '../../math/int-list';
import type { Negations } from '../lexicon/negations';
import { isStopWord } from '../lexicon/stop-words';
import { Abbreviations } from '../tokens/abbreviations';
import { wordsToJoin } from '../tokens/broken-words';
import { foldWord } from '../tokens/fold';
import { QuickTokenizer } from '../tokens/quick-tokenizer';
import { forEachSentence } from '../tokens/sentences';
import { Kind } from '../tokens/token-codes';
import type { Document } from './documents';

/** Documents as numbers. A term is a distinct word; a position is the place of one word among all the words. */
export interface Corpus {
  documents: readonly Document[];
  /** In the order of their character codes, so that terms compare as their numbers do. */
  terms: string[];
  /** By term. */
  isStop: Uint8Array;
  counts: Int32Array;
  /** The term at each position, stop words included. */
  words: Int32Array;
  /** The positions at which punctuation, a sentence or a document comes before the word, ascending. */
  phraseStarts: Int32Array;
  /** Each ends with the number of words. Sentences without a word are left out. */
  sentenceStarts: Int32Array;
  documentStarts: Int32Array;
  /** If asked for, two numbers a position: where the word starts and ends in its document. */
  spans: Int32Array;
  negations?: Negations;
}

export interface CorpusOptions {
  abbreviations?: readonly string[];
  stopWords: ReadonlySet<string>;
  negations?: Negations;
  /** Numbers, dates and times count as stop words. */
  dropsNumbers?: boolean;
  keepsCase?: boolean;
  keepsSpans?: boolean;
}

const NUMBER = /^\.?\p{N}[^\p{L}]*(?:st|nd|rd|th|s)?$/u;

export function buildCorpus(documents: readonly Document[], options: CorpusOptions, reporter: Reporter): Corpus {
  const { stopWords, negations, dropsNumbers, keepsCase, keepsSpans } = options;
  const tokenizer = new QuickTokenizer(new Abbreviations(options.abbreviations));
  const size = documents.reduce((sum, { content }) => sum + content.length, 0);
  const words = new IntList(size >> 2);
  const [phraseStarts, sentenceStarts, documentStarts, spans] = Array.from({ length: 4 }, () => new IntList());

  forEachSentence(documents, tokenizer, reporter, (first, end, document) => {
    while (documentStarts.length <= document) documentStarts.push(words.length);
    const { starts, ends, kinds } = tokenizer;
    const sentenceStart = words.length;
    for (let token = first; token < end; token++) {
      if (kinds[token] === Kind.Punctuation) continue;
      if (token === first || kinds[token - 1] === Kind.Punctuation) phraseStarts.push(words.length);
      words.push(tokenizer.formOf(token));
      if (keepsSpans) {
        spans.push(starts[token]);
        spans.push(ends[token]);
      }
    }
    if (words.length > sentenceStart) sentenceStarts.push(sentenceStart);
  });
  sentenceStarts.push(words.length);
  while (documentStarts.length <= documents.length) documentStarts.push(words.length);

  const names = foldForms(tokenizer.dictionary.words, keepsCase);
  const isStop = (name: string): boolean =>
    (stopWords.size > 0 && isStopWord(stopWords, name)) || (dropsNumbers === true && NUMBER.test(name));
  return {
    documents,
    negations,
    ...numberTerms(words.toArray(), names, (form) => isStop(names[form])),
    phraseStarts: phraseStarts.toArray(),
    sentenceStarts: sentenceStarts.toArray(),
    documentStarts: documentStarts.toArray(),
    spans: spans.toArray(),
  };
}

function foldForms(forms: readonly string[], keepsCase = false): string[] {
  const names = forms.map((form) => foldWord(form, keepsCase));
  const isBroken = (form: string): boolean => form.includes('\n') || form.includes('\r');
  const broken = forms.filter(isBroken);
  if (broken.length === 0) return names;
  const known = new Set(names.filter((_, form) => !isBroken(forms[form])).map((name) => name.toLowerCase()));
  const joined = wordsToJoin(broken, (word) => known.has(word));
  return names.map((name, form) =>
    joined.has(forms[form]) ? foldWord(forms[form].replace(/[-‐]\s+/g, ''), keepsCase) : name,
  );
}

/** By term, 1 for a stop word that is such a negation. */
export function negationMask({ terms, isStop, negations }: Corpus, side: keyof Negations): Uint8Array {
  return isStop.map((flag, term) => Number(flag === 1 && negations?.[side].has(terms[term].toLowerCase()) === true));
}

/** The corpus with stems for terms. Stop words stay as they are, and apart from stems that look like them. */
export function stemCorpus(corpus: Corpus, stem: (word: string) => string): Corpus {
  const names = corpus.terms.map((term, id) => (corpus.isStop[id] ? term : stem(term)));
  return { ...corpus, ...numberTerms(corpus.words.slice(), names, (id) => corpus.isStop[id] === 1) };
}

/** Makes one term of the ids that have the same name, and renumbers `words` in place. */
function numberTerms(
  words: Int32Array,
  names: readonly string[],
  isStopId: (id: number) => boolean,
): Pick<Corpus, 'terms' | 'isStop' | 'counts' | 'words'> {
  const keys = names.map((name, id) => (isStopId(id) ? `${name}\0` : name));
  const sorted = [...new Set(keys)].sort();
  const numbers = new Map<string, number>();
  sorted.forEach((key, term) => numbers.set(key, term));
  const counts = new Int32Array(sorted.length);
  renumberAndCount(words, new Int32Array(keys.map((key) => numbers.get(key) as number)), counts);
  const isStop = new Uint8Array(sorted.map((key) => Number(key.endsWith('\0'))));
  return { terms: sorted.map((key, term) => (isStop[term] ? key.slice(0, -1) : key)), isStop, counts, words };
}

function renumberAndCount(words: Int32Array, termOf: Int32Array, counts: Int32Array): void {
  for (let position = 0; position < words.length; position++) counts[(words[position] = termOf[words[position]])]++;
}

/** By term, the number of documents that have it. */
export function documentFrequencies({ terms, words, documentStarts }: Corpus): Int32Array {
  const frequencies = new Int32Array(terms.length);
  const lastSeenIn = new Int32Array(terms.length);
  for (let next = 1; next < documentStarts.length; next++) {
    for (let position = documentStarts[next - 1]; position < documentStarts[next]; position++) {
      if (lastSeenIn[words[position]] !== next) frequencies[words[position]]++;
      lastSeenIn[words[position]] = next;
    }
  }
  return frequencies;
}

/** The terms that are not stop words and occur at least `minCount` times, the commonest first. */
export function commonTerms({ terms, counts, isStop }: Corpus, minCount = 1): number[] {
  const kept = [...terms.keys()].filter((term) => !isStop[term] && counts[term] >= minCount);
  return kept.sort((a, b) => counts[b] - counts[a]);
}
