import { wordSet } from '../tokens/characters';
import { Gap, Kind } from '../tokens/token-codes';
import type { Tokenizer } from '../tokens/tokenizer';

/** The treebank splits compounds at their hyphens, but not after these. */
const PREFIXES = wordSet(`
  e x non mid pre post anti pro re co un de ex sub semi multi neo over cross vice micro macro intra inter counter
  ultra pseudo bi tri`);
/** Each has the first part of a word that the treebank writes as two. */
const FUSED = [
  /^(.+)n['’]t$/i,
  /^(.+)['’](?:s|m|d|ll|re|ve)$/i,
  /^(can(?=not)|gon(?=na)|wan(?=na)|got(?=ta))(?:not|na|ta)$/i,
  /^(do|does|did|is|was|were|are|has|have|could|would|should)nt$/i,
  /^(\d[\d.,:]*)(?:[ap]m|[kcm]m|kg|lbs?|mph|ft|oz|[kmg]b)$/i,
];
const MAY_SPLIT = /[^a-z]|nt$|not$|[nt]a$/i;
const EMOTICON = /^[:;]-?[()DP]$/;
/** No word is longer, and splitting takes more than linear time. */
const LONGEST_WORD = 100;

/** A sentence's tokens as the treebank would cut them: "don't" is "do" and "n't", "well-known" is three. */
export function treebankTokens(tokens: Tokenizer, first: number, end: number): { words: string[]; forms: string[] } {
  const { text, starts, ends, kinds, gaps } = tokens;
  const words: string[] = [];
  const quotes = new Map<number, string>();
  for (let token = first; token < end; token++) {
    const word = tokens.textOf(token);
    if (kinds[token] === Kind.Word) {
      if (MAY_SPLIT.test(word) && word.length <= LONGEST_WORD) words.push(...splitWord(word.replace(/\s+/g, '')));
      else words.push(word.length > LONGEST_WORD ? word.replace(/\s+/g, '') : word);
    } else if (kinds[token] === Kind.Abbreviation && token === end - 1 && /^[^.]{2,}\.$/.test(word)) {
      words.push(word.slice(0, -1), '.');
    } else if (word === ':' || word === ';') {
      let last = token;
      while (last + 1 < end && last < token + 2 && gaps[last + 1] === Gap.None) last++;
      if (gaps[token] === Gap.None || !EMOTICON.test(text.slice(starts[token], ends[last]))) last = token;
      words.push(text.slice(starts[token], ends[last]));
      token = last;
    } else {
      // Only the spaces around a straight quote say which way it faces.
      if (word === '"')
        quotes.set(words.length, token + 1 < end && gaps[token + 1] === Gap.None && opens(tokens, token) ? '“' : '”');
      words.push(word);
    }
  }
  return { words, forms: quotes.size > 0 ? words.map((word, i) => quotes.get(i) ?? word) : words };
}

function opens({ text, starts, gaps, kinds }: Tokenizer, token: number): boolean {
  return gaps[token] !== Gap.None || (kinds[token + 1] !== Kind.Punctuation && /[([:—-]/.test(text[starts[token] - 1]));
}

function splitWord(word: string): string[] {
  for (const pattern of FUSED) {
    const head = pattern.exec(word)?.[1];
    if (head) return [...splitWord(head), word.slice(head.length)];
  }
  if (!/\p{L}/u.test(word)) return [word];
  const parts: string[] = [];
  let held = '';
  for (const [, part, hyphen] of word.matchAll(/([^-‐‑]+)([-‐‑]?)/g)) {
    if (hyphen && PREFIXES.has(part.toLowerCase())) held += part + hyphen;
    else {
      parts.push(held + part, ...(hyphen ? [hyphen] : []));
      held = '';
    }
  }
  return held ? [...parts, held] : parts;
}
