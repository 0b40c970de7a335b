import { LANGUAGES, stopWordsOf } from '../lexicon/stop-words';
import { Kind } from '../tokens/token-codes';
import { Tokenizer } from '../tokens/tokenizer';
import type { Text } from './documents';

const SAMPLE_SIZE = 6000;
const MOST_TEXTS_SAMPLED = 300;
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

  const [best] = Object.keys(LANGUAGES)
    .map((name) => {
      const list = stopWordsOf(name);
      const found = hits(list);
      // A long list matches any related language, so its hits count for less.
      return { name, found, score: (found.length + new Set(found).size) / Math.log(50 + list.length) };
    })
    .sort((a, b) => b.score - a.score);
  const isTelling = new Set(best.found.filter((word) => !/^[a-z]$/.test(word))).size >= FEWEST_TELLING_WORDS;
  if (isTelling && best.found.length > Math.max(2 * english, 0.15 * words.length)) return { name: best.name };
  return words.filter((word) => !/[a-z]/.test(word)).length > words.length / 2 ? {} : undefined;
}

function sampleWords(texts: readonly Text[]): string[] {
  let sample = '';
  const step = Math.ceil(texts.length / MOST_TEXTS_SAMPLED);
  const share = Math.ceil(SAMPLE_SIZE / Math.min(texts.length, 10));
  for (let i = 0; i < texts.length && sample.length < SAMPLE_SIZE; i += step) {
    const { content, original } = texts[i];
    const bare = original === undefined ? content : content.replace(/[\s\u200b]{2,}/g, ' ');
    // From the middle, past any title page or licence.
    const from = Math.max(0, (bare.length - share) >> 1);
    sample += `${bare.slice(from, from + share)}\n`;
  }
  const words: string[] = [];
  for (const tokens = new Tokenizer().open(sample.toLowerCase()); tokens.nextParagraph();) {
    for (let token = 0; token < tokens.count; token++) {
      if (tokens.kinds[token] === Kind.Word) words.push(tokens.textOf(token).replace(/['’]$/, ''));
    }
  }
  return words.filter((word) => /\p{L}/u.test(word));
}
