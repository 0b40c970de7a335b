import { lancasterStemmer } from 'lancaster-stemmer';
import { stem as porter2 } from 'porter2';
import { stemmer as porter } from 'stemmer';
import type { ByteWriter } from '../../io/byte-writer';
import { Kind } from '../tokens/token-codes';
import type { Tokenizer } from '../tokens/tokenizer';
import { WordDictionary } from '../tokens/word-dictionary';
import { commonTerms, type Corpus } from '../corpus/corpus';

const ALGORITHMS = {
  porter,
  porter2,
  lancaster: (word: string): string => lancasterStemmer(word, { style: 'paper' }),
};

export type StemmerName = keyof typeof ALGORITHMS;

/** No English word is longer, and the algorithms take more than linear time. */
const LONGEST_WORD = 64;
/** Words in the Latin script and compounds of them: not numbers, addresses or identifiers. */
const STEMMABLE = /^[\p{sc=Latin}\p{M}\p{Cf}\d'’‐‑\s-]+$/u;
const STEMMABLE_IN_ANY_SCRIPT = /^[\p{L}\p{M}\p{Cf}\d'’‐‑\s-]+$/u;
const PART = /[^‐‑\s-]+/g;

export function stemmerFor(name: StemmerName): (word: string) => string {
  return wordStemmer(ALGORITHMS[name]);
}

/**
 * A function that stems a word and keeps its letter case. It stems each part of a compound, drops a possessive 's
 * as Porter2 does, and leaves other contractions alone.
 */
export function wordStemmer(algorithm: (word: string) => string, isAnyScript = false): (word: string) => string {
  const stemPart = (part: string): string => {
    const word = part.replace(/(?<=.)['’]s$/i, '').replaceAll('\u00ad', '');
    if (/[\d'’]/.test(word)) return word;
    const plain = word.normalize('NFKC');
    return inCaseOf(plain, algorithm(plain.toLowerCase()) || plain);
  };
  const stemmable = isAnyScript ? STEMMABLE_IN_ANY_SCRIPT : STEMMABLE;
  return (word) => (word.length <= LONGEST_WORD && stemmable.test(word) ? word.replace(PART, stemPart) : word);
}

function inCaseOf(word: string, stem: string): string {
  if (word === word.toLowerCase()) return stem;
  if (word === word.toUpperCase()) return stem.toUpperCase();
  return Array.from(stem, (letter, i) => (word[i]?.toLowerCase() === letter ? word[i] : letter)).join('');
}

/** Stems the words of texts and leaves all else as it is. */
export class TextStemmer {
  wordCount = 0;
  changedCount = 0;
  private readonly forms = new WordDictionary();
  /** By form; null where stemming changes nothing. */
  private readonly stems: (string | null)[] = [];

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly stem: (word: string) => string,
  ) {}

  write(text: string, output: Pick<ByteWriter, 'text'>): void {
    const { tokenizer: tokens, forms, stems } = this;
    let written = 0;
    for (tokens.open(text); tokens.nextParagraph();) {
      for (let token = 0; token < tokens.count; token++) {
        if (tokens.kinds[token] !== Kind.Punctuation) this.wordCount++;
        if (tokens.kinds[token] !== Kind.Word) continue;
        const form = forms.intern(text, tokens.starts[token], tokens.ends[token]);
        if (form === stems.length) {
          const stemmed = this.stem(forms.words[form]);
          stems.push(stemmed === forms.words[form] ? null : stemmed);
        }
        const stem = stems[form];
        if (stem === null) continue;
        output.text(text.slice(written, tokens.starts[token]));
        output.text(stem);
        written = tokens.ends[token];
        this.changedCount++;
      }
    }
    output.text(text.slice(written));
  }
}

export interface StemGroup {
  stem: string;
  count: number;
  /** The commonest first. */
  forms: string[];
}

/** Each stem with the words behind it, the commonest first. */
export function groupByStem(corpus: Corpus, stemOf: (word: string) => string): StemGroup[] {
  const groups = new Map<string, StemGroup>();
  for (const term of commonTerms(corpus)) {
    const stem = stemOf(corpus.terms[term]);
    const group = groups.get(stem) ?? { stem, count: 0, forms: [] };
    group.count += corpus.counts[term];
    group.forms.push(corpus.terms[term]);
    groups.set(stem, group);
  }
  return [...groups.values()].sort((a, b) => b.count - a.count || (a.stem < b.stem ? -1 : 1));
}
