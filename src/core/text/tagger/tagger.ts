import { historyFeatures, neighbourFeatures } from './features';
import type { Scorer } from './scorer';
import { factsOf, type Lexicon, type WordFacts } from './word-facts';

interface Word extends Omit<WordFacts, 'own'> {
  /** Its number with the scorer, which sums its own features once for all its occurrences. */
  id: number;
}

/** Keeps memory flat on a text of ever new words. */
const MOST_CACHED_WORDS = 200_000;

/** An averaged perceptron that tags from left to right. */
export class Tagger {
  private readonly cache = new Map<string, Word>();

  constructor(
    private readonly lexicon: Lexicon,
    private readonly scorer: Scorer,
  ) {}

  /** For each token of a sentence, an index into `TAGS`. */
  tag(tokens: readonly string[]): number[] {
    const { cache, scorer } = this;
    if (cache.size >= MOST_CACHED_WORDS) cache.clear();
    const words: Word[] = [];
    for (const token of tokens) words.push(cache.get(token) ?? this.learn(token));
    const { features } = scorer;
    const tags: number[] = [];
    for (let at = 0; at < words.length; at++) {
      const count = historyFeatures(words, at, tags, features, neighbourFeatures(words, at, features));
      tags.push(scorer.bestTag(words[at].id, count));
    }
    return tags;
  }

  private learn(token: string): Word {
    const { lower, tagSet, suffix, shape, own } = factsOf(token, this.lexicon);
    const word = { lower, tagSet, suffix, shape, id: this.cache.size };
    this.scorer.features.set(own);
    this.scorer.setWord(word.id, own.length);
    this.cache.set(token, word);
    return word;
  }
}
