import { IntList } from '../../math/int-list';
import { stemCorpus, type Corpus } from '../corpus/corpus';
import { frequentLevels, phraseAt } from '../phrases/ngrams';

/** A word or phrase that could be a keyword, with all its inflections. */
export interface KeywordCandidate {
  size: number;
  /** Where it occurs, inside longer candidates too. */
  positions: Int32Array;
}

export interface Candidates {
  candidates: KeywordCandidate[];
  /** The distinct candidates of each sentence. A word counts only for the longest one that it is part of. */
  sentences: Int32Array[];
}

const LONGEST_PHRASE = 4;
/** A phrase must account for this share of the uses of its rarer end word, or it is mere chance. */
const LEAST_COHESION = 0.2;

export function findCandidates(original: Corpus, stem: (word: string) => string, minPhraseCount: number): Candidates {
  const corpus = stemCorpus(original, stem);
  const { terms, words, counts, isStop, sentenceStarts } = corpus;
  const isContent = terms.map((term, id) => !isStop[id] && /\p{L}/u.test(term) && !/^[a-z]\.?$/i.test(term));
  const candidates: KeywordCandidate[] = [];
  const longestAt = new Int32Array(words.length).fill(-1);
  const consider = (size: number, positions: Int32Array): void => {
    const [first, last] = [words[positions[0]], words[positions[0] + size - 1]];
    if (!isContent[first] || !isContent[last]) return;
    if (positions.length < LEAST_COHESION * Math.min(counts[first], counts[last])) return;
    for (const position of positions) longestAt[position] = candidates.length;
    candidates.push({ size, positions });
  };
  const [singleWords] = frequentLevels(corpus, 1, 1);
  const [, ...phrases] = frequentLevels(corpus, LONGEST_PHRASE, minPhraseCount);
  for (const { size, positions, bounds } of singleWords ? [singleWords, ...phrases] : []) {
    for (let i = 1; i < bounds.length; i++) consider(size, positions.subarray(bounds[i - 1], bounds[i]));
  }

  const lastSeenIn = new Int32Array(candidates.length);
  const members = new IntList(words.length);
  const sentences: Int32Array[] = [];
  for (let next = 1; next < sentenceStarts.length; next++) {
    const from = members.length;
    for (let at = sentenceStarts[next - 1]; at < sentenceStarts[next]; at++) {
      const candidate = longestAt[at];
      if (candidate < 0) continue;
      if (lastSeenIn[candidate] !== next) members.push(candidate);
      lastSeenIn[candidate] = next;
      at += candidates[candidate].size - 1;
    }
    if (members.length > from) sentences.push(members.values.subarray(from, members.length));
  }
  return { candidates, sentences };
}

/** The commonest of the ways in which the text writes a candidate. */
export function usualForm(
  original: Corpus,
  { size, positions }: { size: number; positions: Iterable<number> },
): string {
  const counts = new Map<string, number>();
  for (const position of positions) {
    const form = phraseAt(original, position, size);
    counts.set(form, (counts.get(form) ?? 0) + 1);
  }
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}
