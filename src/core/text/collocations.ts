import type { Corpus } from './corpus';
import { erfc } from './erfc';
import { findNgrams } from './ngrams';

export interface Collocation {
  first: string;
  second: string;
  count: number;
  g2: number;
}

/**
 * The adjacent pairs that are commoner than chance, the strongest first. A pair has no stop word and no punctuation
 * in it. The words' own counts and the total are those of the whole text, stop words included.
 */
export function findCollocations(corpus: Corpus, minCount: number): Collocation[] {
  const { terms, words, counts } = corpus;
  const pairs = findNgrams(corpus, { minSize: 2, maxSize: 2, minCount });
  const found: Collocation[] = [];
  pairs.positions.forEach((position, i) => {
    const [first, second, count] = [words[position], words[position + 1], pairs.counts[i]];
    // This also drops the runs of one word (x x x x) whose table would have a negative cell.
    if (count * words.length <= counts[first] * counts[second]) return;
    const g2 = logLikelihoodRatio(count, counts[first], counts[second], words.length);
    found.push({ first: terms[first], second: terms[second], count, g2 });
  });
  return found.sort((a, b) => b.g2 - a.g2);
}

/** Dunning's G² = 2 Σ O ln(O / E) over the two-by-two table, with 0 ln 0 = 0. */
function logLikelihoodRatio(both: number, first: number, second: number, total: number): number {
  const cell = (observed: number, row: number, column: number): number =>
    observed > 0 ? observed * Math.log((observed * total) / (row * column)) : 0;
  // Summed so that exchanging the two words gives the very same number.
  const apart = cell(first - both, first, total - second) + cell(second - both, total - first, second);
  const neither = cell(total - first - second + both, total - first, total - second);
  return Math.max(0, 2 * (cell(both, first, second) + neither + apart));
}

/** The upper tail of chi-squared with one degree of freedom. */
export function pValue(g2: number): number {
  return erfc(Math.sqrt(g2 / 2));
}
