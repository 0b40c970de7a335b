import iconv from 'iconv-lite';
import { CENTRAL_EUROPEAN, TURKISH, WESTERN, type Alphabet } from './alphabets';

/**
 * Statistical detectors need running prose; a table may have one accented word in its header.
 * So each code page decodes the non-ASCII words, and the reading that looks most like words wins.
 */
interface CodePage {
  name: string;
  languages: Plausibility[];
}

/** How much a run of letters in the page of this `name` looks like a word of one language, from 0 to 1. */
type Plausibility = (word: string, name: string) => number;

const MOST_WORDS = 2000;
const [CONVINCING, CLOSE] = [0.8, 0.04];
/** Most files keep to one language, but a list of names does not. */
const WEIGHT_OF_ONE_LANGUAGE = 0.1;
const SYMBOLS = /[°±²³µ·£¥€§©®™«»–—‘’“”„…×½¼¾№¿¡ºª‰•´\u00a0、。，（）：；！？「」・\u3000]/gu;
const CURRENCY = /^(Kč|zł)$/;
const hasWordCase = (word: string): boolean => /^(\p{Lu}*|\p{Lu}?\p{Ll}*)$/u.test(word);
const shareOf = (word: string, test: (letter: string) => boolean): number =>
  [...word].filter(test).length / word.length;

function latin(alphabets: Alphabet[], weight: number): Plausibility[] {
  return alphabets.map(({ letters, misplaced }) => (word) => {
    if (!/^\p{Script=Latin}+$/u.test(word)) return 0;
    if (CURRENCY.test(word)) return 1.1 * weight;
    const accented = word.replace(/[a-z]/gi, '');
    // Accents are a minority in a Latin word, and rarely three in a row.
    const isCrowded = /[^a-z]{3}/i.test(word) || (word.length > 1 && accented === word);
    const lower = word.toLowerCase();
    const placed = (misplaced ? lower.replace(misplaced, '?') : lower).replace(/[a-z]/g, '');
    const usual = shareOf(placed, (letter) => letters.includes(letter));
    // A letter alone, or after a consonant, is more likely a sign such as £ or ³.
    const hasVowel = /[aeiouyæøœı]/.test(lower.normalize('NFD'));
    return weight * (hasVowel ? 1 : 0.85) * (isCrowded ? 0.15 : hasWordCase(word) ? 1 : 0.6) * (0.4 + 0.6 * usual);
  });
}

function cyrillic(word: string): number {
  if (!/^[а-яёіїєґў]+$/i.test(word)) return 0;
  if (word.length === 1) return 0.5;
  const hasVowel = /[аеиоуыэюяёії]/i.test(word);
  return (hasWordCase(word) ? 1 : 0.2) * (hasVowel ? 1 : 0.75) * (/^[ьъы]/i.test(word) ? 0.2 : 1);
}

/** Each East Asian code page puts its everyday characters in one range of codes. */
function eastAsian(weight: number, ...everyday: [from: number, to: number][]): Plausibility {
  return (word, name) => {
    const own = word.replace(/[a-z]/gi, '');
    const usual = shareOf(own, (character) => {
      const [lead, trail] = iconv.encode(character, name);
      const isExtension = trail < 0xa1 && (name === 'gb18030' || name === 'cp949');
      return !isExtension && everyday.some(([from, to]) => (lead << 8) + trail >= from && (lead << 8) + trail <= to);
    });
    return weight * usual * (own === word || own.length > 1 ? 1 : 0.5);
  };
}

/** Earlier pages, and heavier weights, win where the bytes fit several. */
const CODE_PAGES: CodePage[] = [
  { name: 'windows-1252', languages: latin(WESTERN, 1) },
  { name: 'windows-1251', languages: [cyrillic] },
  { name: 'windows-1250', languages: latin(CENTRAL_EUROPEAN, 0.97) },
  { name: 'windows-1254', languages: latin(TURKISH, 0.965) },
  { name: 'cp949', languages: [eastAsian(0.99, [0xb0a1, 0xc8fe])] },
  { name: 'gb18030', languages: [eastAsian(0.97, [0xb0a1, 0xd7f9])] },
  { name: 'shift_jis', languages: [eastAsian(0.98, [0x8158, 0x815b], [0x824f, 0x8396], [0x889f, 0x9872])] },
  { name: 'big5', languages: [eastAsian(0.95, [0xa440, 0xc67e])] },
  { name: 'euc-jp', languages: [eastAsian(0.96, [0xa1b9, 0xa1bc], [0xa4a1, 0xa5f6], [0xb0a1, 0xcfd3])] },
];

/** The code page in which `bytes` most likely are, and another that reads them differently and about as well. */
export function guessCodePage(bytes: Buffer): { name: string; rival?: string } {
  // Bytes below 0x30 are never half of a character, so the pieces between them decode alone.
  const pieces = bytes.toString('latin1').match(/[0-\xff]+/g) ?? [];
  const distinct = [...new Set(pieces.filter((piece) => /[\x80-\xff]/.test(piece)))].slice(0, MOST_WORDS);
  const sample = Buffer.from(distinct.map((piece) => piece.slice(0, 200)).join(' '), 'latin1');
  const [best, ...others] = CODE_PAGES.map((page) => {
    const text = iconv.decode(sample, page.name);
    return { name: page.name, text, score: score(text, page) };
  }).sort((a, b) => b.score - a.score);
  const isRival = (other: typeof best): boolean =>
    other.text !== best.text && (best.score < CONVINCING || other.score > best.score - CLOSE);
  return { name: best.name, rival: others.find(isRival)?.name };
}

/** The mean plausibility of the text's non-ASCII characters. */
function score(text: string, page: CodePage): number {
  const countWide = (part: string): number => part.replace(/[ -~]/g, '').length;
  // A symbol is believable beside a word, most of all alone, but inside one it is a misread letter.
  const spaced = text.replace(SYMBOLS, (symbol, at: number) =>
    /^\p{Ll}[^’´–—\u00a0“”…]\p{Ll}$/u.test(text.slice(Math.max(0, at - 1), at + 2)) ? symbol : ' ',
  );
  const loneSymbols =
    text
      .match(/(?<![^ -~])[^ -~](?![^ -~])/g)
      ?.join('')
      .match(SYMBOLS)?.length ?? 0;
  let sum = 0.85 * (countWide(text) - countWide(spaced)) + 0.15 * loneSymbols;
  const byLanguage = page.languages.map(() => 0);
  for (const [word] of spaced.matchAll(/[^ -@[-`{-~]+/g)) {
    const wide = countWide(word);
    if (wide === 0) continue;
    const fits = page.languages.map((plausibility) => wide * plausibility(word, page.name));
    fits.forEach((fit, language) => (byLanguage[language] += fit));
    sum += (1 - WEIGHT_OF_ONE_LANGUAGE) * Math.max(...fits);
  }
  sum += WEIGHT_OF_ONE_LANGUAGE * Math.max(...byLanguage);
  return sum / Math.max(1, countWide(text));
}
