import type { Corpus } from '../corpus/corpus';
import { biasScores, clusterFrequentTerms } from './co-occurrence';
import { findCandidates, usualForm } from './keyword-candidates';

export interface Keyword {
  keyword: string;
  score: number;
  count: number;
}

export interface Keywords {
  keywords: Keyword[];
  /** Co-occurrence needs some length of text. Without it, a score is the count times the number of words. */
  method: 'co-occurrence' | 'frequency';
}

const FEWEST_SENTENCES = 10;
/** χ′² leaves one cluster out, and needs some more to compare. */
const FEWEST_CLUSTERS = 3;
const FEWEST_REPEATED_TERMS = 10;
/** The statistic is erratic for rare terms, so only the commoner ones compete. */
const FEWEST_COMPETITORS = 2000;

export function findKeywords(corpus: Corpus, stem: (word: string) => string, top: number): Keywords {
  const isShort = corpus.sentenceStarts.length <= 100;
  const { candidates, sentences } = findCandidates(corpus, stem, isShort ? 2 : 3);
  const counts = new Int32Array(candidates.length);
  for (const sentence of sentences) for (const candidate of sentence) counts[candidate]++;
  const used = [...counts.keys()].filter((candidate) => counts[candidate] > 0).sort((a, b) => counts[b] - counts[a]);
  const repeated = used.filter((id) => counts[id] >= (isShort ? 2 : 3)).slice(0, Math.max(FEWEST_COMPETITORS, top));

  const isEnough = sentences.length >= FEWEST_SENTENCES && repeated.length >= FEWEST_REPEATED_TERMS;
  const clusters = isEnough ? clusterFrequentTerms(sentences, counts) : [];
  const method = clusters.length >= FEWEST_CLUSTERS ? 'co-occurrence' : 'frequency';
  const ranked = (method === 'frequency' ? used : repeated).map((id) => candidates[id]);
  const scores =
    method === 'frequency'
      ? ranked.map(({ size, positions }) => size * positions.length)
      : biasScores(sentences, clusters, repeated);
  const best = [...ranked.keys()].sort(
    (a, b) => scores[b] - scores[a] || ranked[a].positions[0] - ranked[b].positions[0],
  );
  const keywords = best
    .slice(0, top)
    .map((i) => ({ keyword: usualForm(corpus, ranked[i]), score: scores[i], count: ranked[i].positions.length }));
  return { keywords, method };
}
