import { lastAtMost } from '../../math/sorted';
import type { Corpus } from '../corpus/corpus';
import { foldWord } from '../tokens/fold';
import { Kind } from '../tokens/token-codes';
import type { Tokenizer } from '../tokens/tokenizer';
import { hasWildcard, matchesPattern, wildcardsAsLetters, wildcardsBack } from './wildcards';

/** One term of a query: a word, or a phrase that was in quotes. */
export interface QueryTerm {
  words: string[];
  isQuoted: boolean;
  /** The phrase has punctuation in it, so its matches may have too. */
  crossesPunctuation: boolean;
}

/** The words of a short text, folded as a corpus folds them. */
export function wordsOf(text: string, tokenizer: Tokenizer, keepsCase = false): string[] {
  const words: string[] = [];
  for (tokenizer.open(text); tokenizer.nextParagraph();) {
    for (let token = 0; token < tokenizer.count; token++) {
      if (tokenizer.kinds[token] !== Kind.Punctuation) words.push(foldWord(tokenizer.textOf(token), keepsCase));
    }
  }
  return words;
}

/** The distinct terms of a query. */
export function parseQuery(query: string, tokenizer: Tokenizer, keepsCase = false): QueryTerm[] {
  const terms = query.split(/["“”]/).flatMap((part, i): QueryTerm[] => {
    const words = wordsOf(wildcardsAsLetters(part), tokenizer, keepsCase).map(wildcardsBack);
    if (i % 2 === 0)
      return words
        .filter((word) => word !== '*')
        .map((word) => ({ words: [word], isQuoted: false, crossesPunctuation: false }));
    return words.length > 0 ? [{ words, isQuoted: true, crossesPunctuation: tokenizer.count > words.length }] : [];
  });
  return [...new Map(terms.map((term) => [term.words.join(' '), term])).values()];
}

/** Finds query terms in a corpus. */
export class Matcher {
  /** By term, the form in which it is compared. */
  private readonly keys: string[];

  constructor(
    private readonly corpus: Corpus,
    private readonly stem = (word: string) => word,
  ) {
    this.keys = corpus.terms.map((term) => this.keyOf(term));
  }

  /** The positions at which the term starts, ascending. */
  positionsOf({ words: wanted, isQuoted, crossesPunctuation }: QueryTerm): number[] {
    const { words, phraseStarts, sentenceStarts } = this.corpus;
    const breaks = crossesPunctuation ? sentenceStarts : phraseStarts;
    const [first, ...rest] = wanted.map((word) => this.termsMatching(word, isQuoted));
    const positions: number[] = [];
    for (let at = 0; at + rest.length < words.length; at++) {
      if (first[words[at]] === 0 || !rest.every((matches, i) => matches[words[at + i + 1]])) continue;
      if (breaks[lastAtMost(breaks, at + rest.length)] <= at) positions.push(at);
    }
    return positions;
  }

  /** Without quotes, "whale" also finds "whale's", "whale-ship" and "#whale". A pattern is matched as it is, unstemmed. */
  private termsMatching(word: string, isExact: boolean): Uint8Array {
    if (hasWildcard(word)) return Uint8Array.from(this.corpus.terms, (term) => Number(matchesPattern(term, word)));
    const key = this.keyOf(word);
    const parts = (text: string): string => `-${text.replace(/^[#@]|'s$/g, '')}-`;
    return Uint8Array.from(this.keys, (other) =>
      // The word may be a stem already, and a stem's stem can differ from it.
      Number(other === key || other === word || (!isExact && other.includes(key) && parts(other).includes(`-${key}-`))),
    );
  }

  private keyOf(word: string): string {
    return this.stem(word.endsWith('.') ? word.slice(0, -1) : word);
  }
}
