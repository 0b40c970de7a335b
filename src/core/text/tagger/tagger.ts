import { historyFeatures, MOST_FEATURES, neighbourFeatures } from './features';
import { Weights, type ModelData } from './model';
import { TAGS } from './tag-names';
import { factsOf, type Lexicon, type WordFacts } from './word-facts';

interface Word extends WordFacts {
  /** What its own features add to each tag, summed once for all its occurrences. */
  scores: Int32Array;
}

/** Keeps memory flat on a text of ever new words. */
const MOST_CACHED_WORDS = 200_000;

/** An averaged perceptron that tags from left to right. */
export class Tagger {
  private readonly weights: Weights;
  private readonly lexicon: Lexicon;
  private readonly cache = new Map<string, Word>();
  private readonly features = new Int32Array(MOST_FEATURES);
  private readonly scores = new Int32Array(TAGS.length);

  constructor(model: ModelData) {
    this.weights = new Weights(model);
    this.lexicon = model.lexicon;
  }

  /** For each token of a sentence, an index into `TAGS`. */
  tag(tokens: readonly string[]): Uint8Array {
    const { weights, features, scores } = this;
    const words = tokens.map((token) => this.cache.get(token) ?? this.learn(token));
    const tags = new Uint8Array(words.length);
    for (let at = 0; at < words.length; at++) {
      scores.set(words[at].scores);
      weights.addTo(scores, features, neighbourFeatures(words, at, features));
      weights.addTo(scores, features, historyFeatures(words, at, tags, features));
      let best = 0;
      for (let tag = 1; tag < scores.length; tag++) if (scores[tag] > scores[best]) best = tag;
      tags[at] = best;
    }
    return tags;
  }

  private learn(token: string): Word {
    if (this.cache.size === MOST_CACHED_WORDS) this.cache.clear();
    const { lower, tagSet, suffix, shape, own } = factsOf(token, this.lexicon);
    const word = { lower, tagSet, suffix, shape, own, scores: new Int32Array(TAGS.length) };
    this.weights.addTo(word.scores, Int32Array.from(own), own.length);
    this.cache.set(token, word);
    return word;
  }
}
