import { readFileSync } from 'node:fs';
import { TAGS } from '../../src/core/text/tagger/tag-names';
import { lexiconKeys, packTagSet, plainForm, type Lexicon } from '../../src/core/text/tagger/word-facts';

export interface Sentence {
  words: string[];
  tags: number[];
}

/** A tag is left out of a word's set if it has less than this share of the word's uses. */
const LEAST_SHARE = 0.05;
const MOST_TAGS_IN_SET = 3;

/** Reads `word<TAB>tag` lines, with an empty line after each sentence. */
export function readTreebank(path: string): Sentence[] {
  const blocks = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n\r?\n/);
  return blocks.map((block) => {
    const rows = block.split(/\r?\n/).map((line) => line.split('\t'));
    const stray = rows.find(([, tag]) => !TAGS.includes(tag));
    if (stray) throw new Error(`${path}: "${stray.join('\t')}" is not a word, a tab and a known tag.`);
    return { words: rows.map(([word]) => word), tags: rows.map(([, tag]) => TAGS.indexOf(tag)) };
  });
}

/** Each word's commonest tag and the set of its others, as one number. */
export function buildLexicon(sentences: readonly Sentence[]): Lexicon {
  const tallies = new Map<number, Map<number, number>>();
  for (const { words, tags } of sentences) {
    words.forEach((word, at) => {
      for (const key of lexiconKeys(plainForm(word))) {
        const tally = tallies.get(key) ?? new Map<number, number>();
        tallies.set(key, tally.set(tags[at], (tally.get(tags[at]) ?? 0) + 1));
      }
    });
  }
  const tagSetOf = (tally: Map<number, number>): number => {
    const total = [...tally.values()].reduce((sum, count) => sum + count);
    const ranked = [...tally].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, MOST_TAGS_IN_SET);
    const [first, ...others] = ranked.filter(([, count]) => count >= LEAST_SHARE * total).map(([tag]) => tag);
    return packTagSet([first, ...others.sort((a, b) => a - b)], total < 3);
  };
  return new Map([...tallies].map(([key, tally]) => [key, tagSetOf(tally)]));
}
