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
 * The `top` adjacent pairs that are commoner than chance, the strongest first. A pair has no stop word and no
 * punctuation in it. The words' own counts and their total are those of the whole text, stop words included.
 */
export function findCollocations(
  corpus: Corpus,
  minCount: number,
  top = Infinity,
): { strongest: Collocation[]; total: number } {
  const { terms, words, counts } = corpus;
  const pairs = findNgrams(corpus, { minSize: 2, maxSize: 2, minCount });
  const scores = new Float64Array(pairs.counts.length).fill(-1);
  let total = 0;
  for (let i = 0; i < scores.length; i++) {
    const first = counts[words[pairs.positions[i]]];
    const second = counts[words[pairs.positions[i] + 1]];
    // This also drops the runs of one word (x x x x) whose table would have a negative cell.
    if (pairs.counts[i] * words.length <= first * second) continue;
    scores[i] = logLikelihoodRatio(pairs.counts[i], first, second, words.length);
    total++;
  }
  // Sorting bare numbers to find the cut is far cheaper than sorting all the pairs.
  const least = top < total ? scores.toSorted()[scores.length - top] : 0;
  const found: Collocation[] = [];
  scores.forEach((g2, i) => {
    const at = pairs.positions[i];
    if (g2 >= least) found.push({ first: terms[words[at]], second: terms[words[at + 1]], count: pairs.counts[i], g2 });
  });
  return { strongest: found.sort((a, b) => b.g2 - a.g2).slice(0, top), total };
}

/** Dunning's G² = 2 Σ O ln(O / E) over the two-by-two table, with 0 ln 0 = 0. */
function logLikelihoodRatio(both: number, first: number, second: number, total: number): number {
  // Summed so that exchanging the two words gives the very same number.
  const apart = cell(first - both, first, total - second, total) + cell(second - both, total - first, second, total);
  const neither = cell(total - first - second + both, total - first, total - second, total);
  return Math.max(0, 2 * (cell(both, first, second, total) + neither + apart));
}

function cell(observed: number, row: number, column: number, total: number): number {
  return observed > 0 ? observed * Math.log((observed * total) / (row * column)) : 0;
}

/** The upper tail of chi-squared with one degree of freedom. */
export function pValue(g2: number): number {
  return erfc(Math.sqrt(g2 / 2));
}
