import { IntList } from '../../math/int-list';
import type { Corpus } from '../corpus/corpus';
import { ASSOCIATIONS, type AssociationName, type Contingency } from './association';
import { erfc } from './erfc';

export interface Collocation {
  first: string;
  second: string;
  table: Contingency;
  /** Of a word's collocate: how many of its occurrences stand to the left of the word. */
  left?: number;
}

/**
 * The `top` adjacent pairs that are commoner than chance, the strongest first. A pair has no stop word and no
 * punctuation in it. The words' own counts and their total are those of the whole text, stop words included.
 */
export function findCollocations(
  corpus: Corpus,
  minCount: number,
  top = Infinity,
  measure: AssociationName = 'g2',
): { strongest: Collocation[]; total: number } {
  const { terms, words, counts } = corpus;
  const pairs = countPairs(corpus, minCount);
  const scores = new Float64Array(pairs.counts.length);
  const tableOf = (i: number): Contingency => {
    const first = counts[pairs.firsts[i]];
    return { both: pairs.counts[i], slots: first, first, second: counts[pairs.seconds[i]], total: words.length };
  };
  for (let i = 0; i < scores.length; i++) scores[i] = ASSOCIATIONS[measure](tableOf(i));
  // Sorting bare numbers to find the cut is far cheaper than sorting all the pairs.
  const least = top < scores.length ? scores.toSorted()[scores.length - top] : -Infinity;
  const kept: number[] = [];
  for (let i = 0; i < scores.length; i++) if (scores[i] >= least) kept.push(i);
  kept.sort(
    (a, b) =>
      scores[b] - scores[a] ||
      pairs.counts[b] - pairs.counts[a] ||
      pairs.firsts[a] - pairs.firsts[b] ||
      pairs.seconds[a] - pairs.seconds[b],
  );
  const strongest = kept.slice(0, top).map((i) => ({
    first: terms[pairs.firsts[i]],
    second: terms[pairs.seconds[i]],
    table: tableOf(i),
  }));
  return { strongest, total: scores.length };
}

/** The pairs that occur often enough, and more often than by chance, as parallel lists. */
function countPairs(corpus: Corpus, minCount: number): Record<'firsts' | 'seconds' | 'counts', Int32Array> {
  const { words, counts, isStop } = corpus;
  const { followers, ends } = followersOf(corpus);
  const [firsts, seconds, pairCounts] = [new IntList(), new IntList(), new IntList()];
  const tally = new Int32Array(counts.length);
  const countFollowers = (first: number, start: number, end: number): void => {
    for (let at = start; at < end; at++) tally[followers[at]]++;
    for (let at = start; at < end; at++) {
      const second = followers[at];
      const count = tally[second];
      tally[second] = 0;
      // The last test also drops the runs of one word (x x x x) whose table would have a negative cell.
      if (count < minCount || isStop[second] || count * words.length <= counts[first] * counts[second]) continue;
      firsts.push(first);
      seconds.push(second);
      pairCounts.push(count);
    }
  };
  for (let first = 0, start = 0; first < counts.length; start += counts[first++]) {
    if (!isStop[first]) countFollowers(first, start, ends[first]);
  }
  return { firsts: firsts.toArray(), seconds: seconds.toArray(), counts: pairCounts.toArray() };
}

/** The words that follow each term in a phrase. Each term has room for as many as its count; `ends` is how far it got. */
function followersOf({ words, counts, phraseStarts }: Corpus): { followers: Int32Array; ends: Int32Array } {
  let total = 0;
  const ends = counts.map((count) => (total += count) - count);
  const followers = new Int32Array(words.length);
  const addPhrase = (start: number, end: number): void => {
    for (let at = start + 1; at < end; at++) followers[ends[words[at - 1]]++] = words[at];
  };
  for (let i = 0; i < phraseStarts.length; i++) {
    addPhrase(phraseStarts[i], i + 1 < phraseStarts.length ? phraseStarts[i + 1] : words.length);
  }
  return { followers, ends };
}

/** The upper tail of chi-squared with one degree of freedom. */
export function pValue(g2: number): number {
  return erfc(Math.sqrt(g2 / 2));
}
