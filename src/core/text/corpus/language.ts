import { LANGUAGES } from '../lexicon/stop-words';
import { Kind } from '../tokens/token-codes';
import { Tokenizer } from '../tokens/tokenizer';
import type { Text } from './documents';

const SAMPLE_SIZE = 6000;
/** A few words can belong to any language by chance. */
const FEWEST_TELLING_WORDS = 4;

/**
 * Set when the texts plainly are not English: few of their words are English stop words, and either many are those
 * of another language, which is then named, or most are in another script.
 */
export function foreignLanguage(texts: readonly Text[]): { name?: string } | undefined {
  const words = sampleWords(texts);
  const hits = (list: readonly string[]): string[] => {
    const known = new Set(list);
    return words.filter((word) => known.has(word));
  };
  const english = hits(LANGUAGES.english[1]).length;
  if (english >= 0.25 * words.length) return undefined;

  const [best] = Object.entries(LANGUAGES)
    .map(([name, [, list]]) => ({ name, found: hits(list) }))
    // A long list matches any related language, so its hits count for less.
    .map((entry) => ({ ...entry, score: entry.found.length / Math.log(50 + LANGUAGES[entry.name][1].length) }))
    .sort((a, b) => b.score - a.score);
  const isTelling = new Set(best.found.filter((word) => !/^[a-z]$/.test(word))).size >= FEWEST_TELLING_WORDS;
  if (isTelling && best.found.length > Math.max(2 * english, 0.15 * words.length)) return { name: best.name };
  return words.filter((word) => !/[a-z]/.test(word)).length > words.length / 2 ? {} : undefined;
}

function sampleWords(texts: readonly Text[]): string[] {
  let sample = '';
  for (const { content } of texts) {
    // From the middle, past any title page or licence.
    const from = Math.max(0, (content.length - SAMPLE_SIZE) >> 1);
    sample += `${content.slice(from, from + SAMPLE_SIZE)}\n`;
    if (sample.length >= SAMPLE_SIZE) break;
  }
  const words: string[] = [];
  for (const tokens = new Tokenizer().open(sample.toLowerCase()); tokens.nextParagraph();) {
    for (let token = 0; token < tokens.count; token++) {
      if (tokens.kinds[token] === Kind.Word) words.push(tokens.textOf(token).replace(/['’]$/, ''));
    }
  }
  return words.filter((word) => /\p{L}/u.test(word));
}
