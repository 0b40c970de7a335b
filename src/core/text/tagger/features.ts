import { TAGS } from './tag-names';
import { mix, type WordFacts } from './word-facts';

type Word = Omit<WordFacts, 'own'>;

/** Stands beyond both ends of a sentence. */
const EDGE: Word = { lower: 1, tagSet: 1, suffix: 1, shape: 1 };

const IS_VERB = TAGS.map((tag) => /^(VB|MD|TO)/.test(tag));
const VERB_REACH = 12;

/** The most that any function here writes. */
export const MOST_FEATURES = 32;

const wordAt = (words: readonly Word[], at: number): Word => (at >= 0 && at < words.length ? words[at] : EDGE);

/** Writes the features of word `at` that depend on its neighbours but on no tag, and returns their number. */
export function neighbourFeatures(words: readonly Word[], at: number, features: Int32Array): number {
  const word = words[at];
  const before = wordAt(words, at - 1);
  const after = wordAt(words, at + 1);
  const secondAfter = wordAt(words, at + 2);
  let n = 0;
  features[n++] = mix(20, before.lower);
  features[n++] = mix(21, after.lower);
  features[n++] = mix(22, wordAt(words, at - 2).lower);
  features[n++] = mix(23, secondAfter.lower);
  features[n++] = mix(24, before.suffix);
  features[n++] = mix(25, after.suffix);
  features[n++] = mix(26, after.tagSet);
  features[n++] = mix(27, secondAfter.tagSet);
  features[n++] = mix(mix(28, before.lower), word.lower);
  features[n++] = mix(mix(29, after.lower), word.lower);
  features[n++] = mix(mix(30, after.tagSet), word.tagSet);
  features[n++] = mix(mix(31, after.tagSet), word.lower);
  features[n++] = mix(mix(mix(32, before.shape), word.shape), after.shape);
  features[n++] = mix(mix(33, before.shape), word.shape);
  features[n++] = mix(mix(34, after.shape), word.shape);
  return n;
}

/** Writes from `start` on the features that depend on the tags given so far, and returns where they end. */
export function historyFeatures(
  words: readonly Word[],
  at: number,
  tags: ArrayLike<number>,
  features: Int32Array,
  start = 0,
): number {
  const word = words[at];
  const last = at > 0 ? tags[at - 1] : -1;
  const lastTwo = 64 * last + (at > 1 ? tags[at - 2] : -1);
  let n = start;
  features[n++] = mix(40, last);
  features[n++] = mix(41, lastTwo);
  features[n++] = mix(mix(42, last), word.lower);
  features[n++] = mix(mix(43, last), word.tagSet);
  features[n++] = mix(mix(44, last), wordAt(words, at + 1).tagSet);
  features[n++] = mix(mix(45, last), word.shape);
  // The verb before decides between "walked" as a past tense and as a participle, and much else.
  let verb = at - 1;
  while (verb >= 0 && verb > at - VERB_REACH && !IS_VERB[tags[verb]]) verb--;
  const hasVerb = verb >= 0 && IS_VERB[tags[verb]];
  features[n++] = mix(mix(46, hasVerb ? tags[verb] : -1), last);
  features[n++] = mix(mix(47, hasVerb ? tags[verb] : -1), word.tagSet);
  features[n++] = mix(mix(48, hasVerb ? words[verb].lower : -1), Math.min(at - verb, 4));
  return n;
}
