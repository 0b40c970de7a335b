import iconv from 'iconv-lite';

/**
 * Statistical detectors need running prose; a table may have one accented word in its header.
 * So each code page decodes the non-ASCII words, and the reading that looks most like words wins.
 */
interface CodePage {
  name: string;
  /** How much a run of letters looks like a word of this page's languages, from 0 to 1. */
  plausibility(word: string, name: string): number;
}

const MOST_WORDS = 2000;
const [CONVINCING, CLOSE] = [0.8, 0.04];
const SYMBOLS = /[°±²³µ·£¥€§©®™«»–—‘’“”„…×½¼¾№¿¡ºª‰•´\u00a0、。，（）：；！？「」・\u3000]/gu;
const hasWordCase = (word: string): boolean => /^(\p{Lu}*|\p{Lu}?\p{Ll}*)$/u.test(word);
const shareOf = (word: string, test: (letter: string) => boolean): number =>
  [...word].filter(test).length / word.length;

function latin(commonLetters: RegExp, weight: number): CodePage['plausibility'] {
  return (word) => {
    if (!/^\p{Script=Latin}+$/u.test(word)) return 0;
    const accented = word.replace(/[a-z]/gi, '');
    // Accents are a minority in a Latin word, and rarely three in a row.
    const isCrowded = /[^a-z]{3}/i.test(word) || (word.length > 1 && accented === word);
    const usual = shareOf(accented.toLowerCase(), (letter) => commonLetters.test(letter));
    return weight * (isCrowded ? 0.15 : hasWordCase(word) ? 1 : 0.6) * (0.4 + 0.6 * usual);
  };
}

function cyrillic(word: string): number {
  if (!/^[а-яёіїєґў]+$/i.test(word)) return 0;
  if (word.length === 1) return 0.5;
  const hasVowel = /[аеиоуыэюяёії]/i.test(word);
  return (hasWordCase(word) ? 1 : 0.2) * (hasVowel ? 1 : 0.75) * (/^[ьъы]/i.test(word) ? 0.2 : 1);
}

/** Each East Asian code page puts its everyday characters in one range of codes. */
function eastAsian(weight: number, ...everyday: [from: number, to: number][]): CodePage['plausibility'] {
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
  { name: 'windows-1252', plausibility: latin(/[àáâãäåæçèéêëíîïñóôõöøùúûüßœì]/, 1) },
  { name: 'windows-1251', plausibility: cyrillic },
  { name: 'windows-1250', plausibility: latin(/[áäąăâćčďéęěíîłńňóöőřśšşţťúüůűýźżž]/, 0.95) },
  { name: 'cp949', plausibility: eastAsian(0.99, [0xb0a1, 0xc8fe]) },
  { name: 'gb18030', plausibility: eastAsian(0.97, [0xb0a1, 0xd7f9]) },
  { name: 'shift_jis', plausibility: eastAsian(0.98, [0x8158, 0x815b], [0x824f, 0x8396], [0x889f, 0x9872]) },
  { name: 'big5', plausibility: eastAsian(0.95, [0xa440, 0xc67e]) },
  { name: 'euc-jp', plausibility: eastAsian(0.96, [0xa1b9, 0xa1bc], [0xa4a1, 0xa5f6], [0xb0a1, 0xcfd3]) },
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
  for (const [word] of spaced.matchAll(/[^ -@[-`{-~]+/g)) {
    if (countWide(word) > 0) sum += countWide(word) * page.plausibility(word, page.name);
  }
  return sum / Math.max(1, countWide(text));
}
