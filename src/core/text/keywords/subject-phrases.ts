import { lastAtMost } from '../../math/sorted';
import { negationMask, stemCorpus, type Corpus } from '../corpus/corpus';
import { phraseAt } from '../phrases/ngrams';
import { usualForm } from './keyword-candidates';
import type { Keyword } from './keywords';
import { Part } from './parts';

const LONGEST_PHRASE = 4;
/** A phrase or a name says more than a common noun alone. */
const SPECIFIC_WEIGHT = 3;
/** In sentences: the opening, where titles, abstracts and leads name the subject. */
const OPENING = 3;

interface KeywordCandidate {
  size: number;
  /** Where it occurs, inside longer phrases too. */
  positions: number[];
  /** How often it is a whole noun phrase, and how often a name. */
  wholeCount: number;
  nameCount: number;
}

/**
 * Ranks noun phrases by three signs that hold across genres: a subject is named often, early and in specific words.
 * `parts` has a `Part` for each position. Where they are only guessed, a run of words is a phrase only if it recurs.
 */
export function findSubjects(
  original: Corpus,
  { parts, areGuessed }: { parts: Uint8Array; areGuessed: boolean },
  stem: (word: string) => string,
  top: number,
): Keyword[] {
  const all = collect(stemCorpus(original, stem), parts);
  const recurs = ({ size, positions }: KeywordCandidate): boolean => size > 1 && positions.length > 1;
  const candidates = areGuessed
    ? all.filter((one) => one.size === 1 || recurs(one)).map((one) => ({ ...one, wholeCount: one.positions.length }))
    : all.filter((one) => one.wholeCount > 0 || recurs(one));
  const scored = candidates
    .map((candidate) => ({ candidate, score: scoreOf(candidate, original) }))
    .sort((a, b) => b.score - a.score || a.candidate.positions[0] - b.candidate.positions[0]);

  // What occurs mostly within a better keyword is only a piece of it.
  const isCovered = new Uint8Array(original.words.length);
  const isNegation = negationMask(original, 'leading');
  const keywords: Keyword[] = [];
  for (const { candidate, score } of scored) {
    if (keywords.length === top) break;
    const { size, positions } = candidate;
    const free = positions.filter((at) => isCovered.subarray(at, at + size).includes(0));
    if (free.length < positions.length / 2) continue;
    for (const at of positions) isCovered.fill(1, at, at + size);
    keywords.push({ ...spelled(original, candidate, isNegation), score });
  }
  return keywords;
}

function scoreOf({ size, positions, wholeCount, nameCount }: KeywordCandidate, { sentenceStarts }: Corpus): number {
  const isName = nameCount > positions.length / 2;
  // A common noun counts only where it stands alone: elsewhere the text speaks of some kind of it.
  const count = size > 1 || isName ? positions.length : wholeCount;
  const earliness = 1 + OPENING / (OPENING + lastAtMost(sentenceStarts, positions[0]));
  return count * (size > 1 || isName ? SPECIFIC_WEIGHT : 1) * earliness;
}

/** Every run of nouns and their modifiers, and each part of one that ends in a noun. */
function collect({ words, phraseStarts }: Corpus, parts: Uint8Array): KeywordCandidate[] {
  const candidates = new Map<string, KeywordCandidate>();
  const addRun = (start: number, end: number): void => {
    while (end > start && parts[end - 1] === Part.Modifier) end--;
    for (let from = start; from < end; from++) {
      let [key, isName] = ['', true];
      for (let to = from + 1; to <= Math.min(end, from + LONGEST_PHRASE); to++) {
        key += `${words[to - 1]} `;
        isName &&= parts[to - 1] === Part.Name;
        if (parts[to - 1] === Part.Modifier) continue;
        let candidate = candidates.get(key);
        if (!candidate)
          candidates.set(key, (candidate = { size: to - from, positions: [], wholeCount: 0, nameCount: 0 }));
        candidate.positions.push(from);
        if (to === end && from === Math.max(start, end - LONGEST_PHRASE)) candidate.wholeCount++;
        if (isName) candidate.nameCount++;
      }
    }
  };
  for (let phrase = 0; phrase < phraseStarts.length; phrase++) {
    const end = phraseStarts.at(phrase + 1) ?? words.length;
    for (let start = phraseStarts[phrase], at = start; at <= end; at++) {
      if (at < end && parts[at] !== Part.Other) continue;
      addRun(start, at);
      start = at + 1;
    }
  }
  return [...candidates.values()];
}

/** Its commonest form; with the negation before it, if it mostly has one. */
function spelled(
  corpus: Corpus,
  { size, positions }: KeywordCandidate,
  isNegation: Uint8Array,
): Omit<Keyword, 'score'> {
  const { words, phraseStarts } = corpus;
  const negated = positions.filter(
    (at) => isNegation[words[at - 1]] && phraseStarts[lastAtMost(phraseStarts, at)] < at,
  );
  if (negated.length <= positions.length / 2) {
    return { keyword: usualForm(corpus, { size, positions }).replace(/'s$/, ''), count: positions.length };
  }
  const keyword = usualForm(corpus, { size: size + 1, positions: negated.map((at) => at - 1) });
  return { keyword, count: negated.filter((at) => phraseAt(corpus, at - 1, size + 1) === keyword).length };
}
