import { logLikelihoodRatio } from '../../math/log-likelihood';
import { negationMask, type Corpus } from '../corpus/corpus';
import { endingTest, frequentLevels } from './ngrams';

export interface KeyTerm {
  /** Where it first occurs in the group. */
  position: number;
  size: number;
  /** In the group, and in all the others. */
  count: number;
  otherCount: number;
  g2: number;
  /** Hardie's: log₂ of the ratio of its two rates, with half an occurrence in place of none. */
  logRatio: number;
}

/**
 * By group, the words and phrases that are commoner in it than in the other groups together, the highest G² first.
 * `groupOf` has a group for each document. Rates are per word, stop words included.
 */
export function findKeyTerms(
  corpus: Corpus,
  groupOf: readonly number[],
  groupCount: number,
  { maxSize, minCount }: { maxSize: number; minCount: number },
): { sizes: number[]; terms: KeyTerm[][] } {
  const { words, documentStarts, phraseStarts } = corpus;
  const groupAt = new Int32Array(words.length);
  const sizes = Array.from({ length: groupCount }, () => 0);
  groupOf.forEach((group, document) => {
    groupAt.fill(group, documentStarts[document], documentStarts[document + 1]);
    sizes[group] += documentStarts[document + 1] - documentStarts[document];
  });
  const isNegation = negationMask(corpus, 'leading');
  const isNegated = Uint8Array.from(words, (_, at) => (at > 0 ? isNegation[words[at - 1]] : 0));
  for (const start of phraseStarts) isNegated[start] = 0;

  const endsWell = endingTest(corpus);
  const terms = sizes.map((): KeyTerm[] => []);
  const [counts, negatedCounts] = [new Int32Array(groupCount), new Int32Array(groupCount)];
  for (const { size, positions, bounds } of frequentLevels(corpus, maxSize, minCount)) {
    for (let phrase = 0; phrase + 1 < bounds.length; phrase++) {
      const own = positions.subarray(bounds[phrase], bounds[phrase + 1]);
      if (!endsWell(own[0], size)) continue;
      for (const at of own) {
        counts[groupAt[at]]++;
        negatedCounts[groupAt[at]] += isNegated[at];
      }
      for (const at of own) {
        const group = groupAt[at];
        const count = counts[group];
        // "good" is no mark of the reviews that say "not good"; the longer phrase is.
        const isMostlyNegated = size < maxSize && 2 * negatedCounts[group] > count;
        counts[group] = negatedCounts[group] = 0;
        if (count < minCount || isMostlyNegated || count * words.length <= own.length * sizes[group]) continue;
        const g2 = logLikelihoodRatio(count, own.length, sizes[group], words.length);
        const otherCount = own.length - count;
        const logRatio = Math.log2(count / sizes[group] / ((otherCount || 0.5) / (words.length - sizes[group])));
        terms[group].push({ position: at, size, count, otherCount, g2, logRatio });
      }
    }
  }
  for (const own of terms) own.sort((a, b) => b.g2 - a.g2 || b.size - a.size);
  return { sizes, terms };
}
