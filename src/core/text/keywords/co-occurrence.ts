/**
 * Matsuo and Ishizuka (2004), "Keyword extraction from a single document using word co-occurrence statistical
 * information": a term matters if it keeps to the company of only some of the frequent terms.
 * Sentences are lists of distinct terms, and `counts` says in how many of them each term is.
 */

/** The frequent terms make up this share of the running terms, within these bounds. */
const FREQUENT_SHARE = 0.3;
const FEWEST_FREQUENT = 10;
const MOST_FREQUENT = 300;
/** The paper's thresholds for putting two frequent terms in one cluster. */
const LEAST_SIMILARITY = 0.95 * Math.LN2;
const LEAST_MUTUAL_INFORMATION = Math.LN2;

/** The frequent terms, in clusters of those that occur together or in like company. */
export function clusterFrequentTerms(sentences: readonly Int32Array[], counts: Int32Array): number[][] {
  const total = counts.reduce((sum, count) => sum + count, 0);
  const frequent: number[] = [];
  let covered = 0;
  for (const term of [...counts.keys()].filter((id) => counts[id] > 1).sort((a, b) => counts[b] - counts[a])) {
    if (frequent.length === MOST_FREQUENT) break;
    if (frequent.length >= FEWEST_FREQUENT && covered >= FREQUENT_SHARE * total) break;
    frequent.push(term);
    covered += counts[term];
  }

  const ranks = new Map(frequent.map((term, rank) => [term, rank]));
  const together = frequent.map(() => new Float64Array(frequent.length));
  for (const sentence of sentences) {
    const present: number[] = [];
    for (const term of sentence) if (ranks.has(term)) present.push(ranks.get(term) as number);
    for (const a of present) for (const b of present) if (a !== b) together[a][b]++;
  }
  const belongTogether = (a: number, b: number): boolean =>
    Math.log((sentences.length * together[a][b]) / (counts[frequent[a]] * counts[frequent[b]])) >
      LEAST_MUTUAL_INFORMATION || similarity(together[a], together[b]) > LEAST_SIMILARITY;

  // A term is compared with each cluster's first alone: chains of likeness would make one cluster of a long text.
  const clusters: number[][] = [];
  for (const rank of frequent.keys()) {
    const cluster = clusters.find(([first]) => belongTogether(first, rank));
    if (cluster) cluster.push(rank);
    else clusters.push([rank]);
  }
  return clusters.map((cluster) => cluster.map((rank) => frequent[rank]));
}

/** ln 2 less the Jensen-Shannon divergence: ln 2 for counts in equal proportions, 0 for disjoint ones. */
function similarity(a: Float64Array, b: Float64Array): number {
  const [totalA, totalB] = [a, b].map((row) => row.reduce((sum, count) => sum + count, 0));
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    if (a[i] === 0 || b[i] === 0) continue;
    const [p, q] = [a[i] / totalA, b[i] / totalB];
    sum += p * Math.log((p + q) / p) + q * Math.log((p + q) / q);
  }
  return sum / 2;
}

/**
 * The paper's χ′² for each of `terms`: Σ (freq(w, c) - n_w p_c)² / (n_w p_c) over the clusters, less its largest
 * part. n_w counts the terms of the sentences that have w. p_c is the number of sentences that have cluster c, over
 * the number of all terms. The paper puts those sentences' terms in its numerator, which makes the expectation a
 * sentence's length too large, and the ranking little more than one by frequency.
 */
export function biasScores(sentences: readonly Int32Array[], clusters: number[][], terms: number[]): number[] {
  const clusterOf = new Map(clusters.flatMap((members, cluster) => members.map((term) => [term, cluster] as const)));
  const tallies = new Map(terms.map((term) => [term, { reach: 0, together: new Int32Array(clusters.length) }]));
  const clusterCounts = new Float64Array(clusters.length);
  let total = 0;
  for (const sentence of sentences) {
    const present = new Set<number>();
    for (const term of sentence) if (clusterOf.has(term)) present.add(clusterOf.get(term) as number);
    total += sentence.length;
    for (const cluster of present) clusterCounts[cluster]++;
    for (const term of sentence) {
      const tally = tallies.get(term);
      if (!tally) continue;
      tally.reach += sentence.length;
      for (const cluster of present) tally.together[cluster]++;
    }
  }
  return [...tallies.values()].map(({ reach, together }) => {
    let [sum, largest] = [0, 0];
    together.forEach((observed, cluster) => {
      const expected = (reach * clusterCounts[cluster]) / total;
      const part = (observed - expected) ** 2 / expected;
      sum += part;
      largest = Math.max(largest, part);
    });
    return sum - largest;
  });
}
