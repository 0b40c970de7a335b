import { IntList } from '../../math/int-list';
import { sortStart } from '../../math/sorted';
import { negationMask, type Corpus } from '../corpus/corpus';
import { joinWords } from '../tokens/fold';

/**
 * The frequent phrases of one size that do not start with a stop word other than a negation, in the order of their terms.
 * Phrase `i` occurs at the `positions` from `bounds[i]` up to `bounds[i + 1]`, ascending.
 */
export interface Level {
  size: number;
  positions: Int32Array;
  bounds: Int32Array;
}

/** Phrases as parallel lists. Each is known by the position of its first occurrence. */
export interface Ngrams {
  positions: Int32Array;
  sizes: Int32Array;
  counts: Int32Array;
}

export interface NgramLimits {
  minSize: number;
  maxSize: number;
  minCount: number;
}

/**
 * The levels from size 1 up. A level comes from sorting the occurrences of each phrase of the level before by the
 * word that follows, so a rare phrase is never extended and nothing is hashed.
 */
export function* frequentLevels(corpus: Corpus, maxSize: number, minCount: number): Generator<Level> {
  const continuations = continuationsOf(corpus, minCount);
  let level = firstLevel(corpus, minCount);
  while (level.positions.length > 0) {
    yield level;
    if (level.size === maxSize) return;
    level = extend(level, continuations, corpus.counts.length, minCount);
  }
}

/** By position, the term if it can continue a frequent phrase, else -1. */
function continuationsOf({ words, counts, phraseStarts }: Corpus, minCount: number): Int32Array {
  const continuations = new Int32Array(words.length + 1);
  for (let at = 0; at < words.length; at++) continuations[at] = counts[words[at]] >= minCount ? words[at] : -1;
  for (let i = 0; i < phraseStarts.length; i++) continuations[phraseStarts[i]] = -1;
  continuations[words.length] = -1;
  return continuations;
}

function firstLevel(corpus: Corpus, minCount: number): Level {
  const { words, counts, isStop } = corpus;
  const isNegation = negationMask(corpus, 'leading');
  const bounds = new IntList();
  let total = 0;
  const cursors = counts.map((count, term) => {
    if (count < minCount || (isStop[term] && !isNegation[term])) return -1;
    bounds.push(total);
    return (total += count) - count;
  });
  bounds.push(total);
  const positions = new Int32Array(total);
  for (let at = 0; at < words.length; at++) if (cursors[words[at]] >= 0) positions[cursors[words[at]]++] = at;
  return { size: 1, positions, bounds: bounds.toArray() };
}

function extend(
  { size, positions, bounds }: Level,
  continuations: Int32Array,
  termCount: number,
  minCount: number,
): Level {
  const nextTerms = new Int32Array(positions.length);
  for (let i = 0; i < positions.length; i++) nextTerms[i] = continuations[positions[i] + size];

  const longer = new Int32Array(positions.length);
  const longerBounds = new IntList();
  const [tally, cursors, seen, frequent] = Array.from({ length: 4 }, () => new Int32Array(termCount));
  let total = 0;
  for (let phrase = 0; phrase + 1 < bounds.length; phrase++) {
    const from = bounds[phrase];
    const to = bounds[phrase + 1];
    let seenCount = 0;
    let frequentCount = 0;
    for (let i = from; i < to; i++) {
      const term = nextTerms[i];
      if (term < 0) continue;
      if (tally[term]++ === 0) seen[seenCount++] = term;
      if (tally[term] === minCount) frequent[frequentCount++] = term;
    }
    sortStart(frequent, frequentCount);
    for (let i = 0; i < frequentCount; i++) {
      longerBounds.push((cursors[frequent[i]] = total));
      total += tally[frequent[i]];
    }
    for (let i = from; i < to; i++) {
      const term = nextTerms[i];
      if (term >= 0 && tally[term] >= minCount) longer[cursors[term]++] = positions[i];
    }
    for (let i = 0; i < seenCount; i++) tally[seen[i]] = 0;
  }
  longerBounds.push(total);
  return { size: size + 1, positions: longer.subarray(0, total), bounds: longerBounds.toArray() };
}

/** Tells whether a phrase of a level ends as one should: in a word that is no stop word, or in the negation of one. */
export function endingTest(corpus: Corpus): (position: number, size: number) => boolean {
  const { words, isStop } = corpus;
  const isNegation = negationMask(corpus, 'trailing');
  return (position, size) => {
    const last = words[position + size - 1];
    return (
      !isStop[last] ||
      (isNegation[last] === 1 && words.subarray(position, position + size).some((term) => !isStop[term]))
    );
  };
}

/**
 * Every phrase within the limits that crosses no punctuation and has no stop word but a negation at either end.
 * The commonest come first; among equals the longer, then by their terms.
 */
export function findNgrams(corpus: Corpus, { minSize, maxSize, minCount }: NgramLimits): Ngrams {
  const levels: { size: number; firsts: IntList; counts: IntList }[] = [];
  const endsWell = endingTest(corpus);
  const withCount = new Int32Array(corpus.counts.reduce((most, count) => Math.max(most, count), 0) + 1);
  for (const { size, positions, bounds } of frequentLevels(corpus, maxSize, minCount)) {
    if (size < minSize) continue;
    const [firsts, counts] = [new IntList(bounds.length), new IntList(bounds.length)];
    for (let phrase = 0; phrase + 1 < bounds.length; phrase++) {
      const first = positions[bounds[phrase]];
      if (!endsWell(first, size)) continue;
      firsts.push(first);
      counts.push(bounds[phrase + 1] - bounds[phrase]);
      withCount[bounds[phrase + 1] - bounds[phrase]]++;
    }
    levels.unshift({ size, firsts, counts });
  }

  const cursors = new Int32Array(withCount.length);
  let total = 0;
  for (let count = withCount.length - 1; count > 0; total += withCount[count--]) cursors[count] = total;
  const [positions, sizes, counts] = Array.from({ length: 3 }, () => new Int32Array(total));
  for (const level of levels) {
    for (let i = 0; i < level.firsts.length; i++) {
      const rank = cursors[level.counts.values[i]]++;
      positions[rank] = level.firsts.values[i];
      sizes[rank] = level.size;
      counts[rank] = level.counts.values[i];
    }
  }
  return { positions, sizes, counts };
}

export function phraseAt({ terms, words }: Corpus, position: number, size: number): string {
  return joinWords(Array.from(words.subarray(position, position + size), (term) => terms[term]));
}
