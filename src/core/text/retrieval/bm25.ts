import { lastAtMost } from '../../math/sorted';
import type { Corpus } from '../corpus/corpus';

/** Where one term of a query occurs. */
export interface Postings {
  /** In words. */
  size: number;
  positions: readonly number[];
}

export interface Match {
  position: number;
  size: number;
  /** The index of the query's term, and its inverse document frequency. */
  term: number;
  weight: number;
}

export interface Hit {
  document: number;
  score: number;
  /** In the order of the text. */
  matches: Match[];
}

/** How many words on either side of a match count as its passage. */
const PASSAGE_REACH = 8;

/**
 * The documents that have any of the terms, the best first. Each term adds
 * idf · tf (k1 + 1) / (tf + k1 (1 - b + b · length / mean length)), with idf = ln(1 + (n - df + 0.5) / (df + 0.5)).
 * Lengths leave out stop words.
 */
export function rankByBm25(corpus: Corpus, query: readonly Postings[], k1: number, b: number): Hit[] {
  const lengths = documentLengths(corpus);
  const meanLength = lengths.reduce((sum, length) => sum + length, 0) / lengths.length || 1;
  const hits = new Map<number, Hit>();
  query.forEach(({ size, positions }, term) => {
    const documents = positions.map((position) => lastAtMost(corpus.documentStarts, position));
    const df = new Set(documents).size;
    const weight = Math.log(1 + (lengths.length - df + 0.5) / (df + 0.5));
    for (let i = 0; i < positions.length;) {
      const document = documents[i];
      const hit = hits.get(document) ?? { document, score: 0, matches: [] };
      let tf = 0;
      for (; documents[i] === document; i++, tf++) hit.matches.push({ position: positions[i], size, term, weight });
      hit.score += (weight * tf * (k1 + 1)) / (tf + k1 * (1 - b + (b * lengths[document]) / meanLength));
      hits.set(document, hit);
    }
  });
  for (const { matches } of hits.values()) matches.sort((one, other) => one.position - other.position);
  return [...hits.values()].sort((one, other) => other.score - one.score || one.document - other.document);
}

function documentLengths({ words, isStop, documentStarts }: Corpus): Int32Array {
  return documentStarts.subarray(1).map((end, document) => {
    let length = 0;
    for (let at = documentStarts[document]; at < end; at++) length += 1 - isStop[words[at]];
    return length;
  });
}

/** The match with the most weight of distinct query terms around it. */
export function bestMatch({ matches }: Hit): Match {
  let [best, bestWeight, from, to] = [matches[0], 0, 0, 0];
  for (const match of matches) {
    while (matches[from].position < match.position - PASSAGE_REACH) from++;
    while (to < matches.length && matches[to].position <= match.position + PASSAGE_REACH) to++;
    const weights = new Map(matches.slice(from, to).map(({ term, weight }) => [term, weight]));
    const sum = [...weights.values()].reduce((total, weight) => total + weight);
    if (sum > bestWeight + 1e-9) [best, bestWeight] = [match, sum];
  }
  return best;
}
