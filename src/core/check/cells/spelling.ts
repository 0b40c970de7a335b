// The ways in which two texts can be spellings of one label.
import { BOOLEAN_PAIRS } from '../../values/booleans';
import type { Edit } from './edit-distance';

/** What Windows-1252 has for the bytes from 0x80 on. */
const HIGH_BYTES = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';
const TRAILING = `[\\u0080-\\u00bf${HIGH_BYTES}]`;
/** The characters of Latin, Greek and Cyrillic, punctuation, CJK and emoji, as that code page shows their UTF-8. */
const MISREAD = new RegExp(`[Â-ÅÎÏÐÑ]${TRAILING}|[â-é]${TRAILING}{2}|ð${TRAILING}{3}`);
const ROMAN = /^(?=[ivx])x{0,3}(ix|iv|v?i{0,3})$/i;
const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** The text that was meant, if this is its UTF-8 read as Windows-1252: "München" for "MÃ¼nchen". */
export function decodedAgain(text: string): string | undefined {
  if (!MISREAD.test(text)) return undefined;
  const bytes = Array.from(text, (letter) =>
    HIGH_BYTES.includes(letter) ? 0x80 + HIGH_BYTES.indexOf(letter) : (letter.codePointAt(0) as number),
  );
  if (bytes.some((byte) => byte > 0xff)) return undefined;
  try {
    const decoded = strictUtf8.decode(Uint8Array.from(bytes));
    return decoded.includes('\ufffd') ? undefined : (decodedAgain(decoded) ?? decoded);
  } catch {
    return undefined;
  }
}

/** Equal for labels that differ only in case, accents, spaces, and the punctuation between words. */
export function folded(label: string): string {
  const plain = /^[ -~]*$/.test(label) ? label : label.normalize('NFKD').replace(/(?<=\p{sc=Latin})\p{M}+/gu, '');
  return plain
    .toLowerCase()
    .replace(/(?<=\p{L})[-_.'’]+(?=[\s\p{L}]|$)(?<!-$)/gu, '')
    .replace(/(?<!\d)\s+|\s+(?!\d)/g, '');
}

/** Whether the first is short for the second: F for female, Calif. for California, NY for New York. */
export function abbreviates(short: string, long: string): boolean {
  const letters = short.replace(/[.\s]/g, '').toLowerCase();
  const words = long.toLowerCase().split(/[\s-]+(?=.)/);
  if (!/^\p{L}+$/u.test(letters) || !/^[\p{L}\s-]*\p{L}$/u.test(long) || letters.length + 1 > long.length) return false;
  if (words.length > 1) {
    const initials = (own: string[]): string => own.map((word) => word[0]).join('');
    const isCapitals = short === short.toUpperCase();
    return isCapitals && [words, words.filter((word) => word.length > 3)].some((own) => initials(own) === letters);
  }
  // AB is no word, and so A is not short for it.
  const isWord = long.length > 3 || BOOLEAN_PAIRS.flat().includes(words[0]);
  return (
    isWord &&
    words[0].startsWith(letters) &&
    letters.length < long.length - +(long.length > 3) &&
    (letters.length <= 3 || short.endsWith('.'))
  );
}

/** 1 for a word for yes, 0 for one for no. */
export function answerOf(label: string): number | undefined {
  const place = [...BOOLEAN_PAIRS, ['1', '0']].map((pair) => pair.indexOf(label.toLowerCase())).find((at) => at >= 0);
  return place === undefined ? undefined : 1 - place;
}

/** Whether the edits change what tells labels apart: a number, a sign, a numeral, a letter on its own, or a prefix such as "un". */
export function changesMeaning(label: string, other: string, edits: Edit[]): boolean {
  const isMark = (text: string): boolean => /^[\d+\-<>=#*%]*$/.test(text);
  if (edits.every(({ from, to }) => isMark(from) && isMark(to))) return true;
  const isAffix = (a: string, b: string): boolean => a.length > b.length + 1 && (a.startsWith(b) || a.endsWith(b));
  if (isAffix(label, other) || isAffix(other, label)) return true;
  const [words, others] = [label, other].map((text) => text.split(/[^\p{L}]+/u).filter(Boolean));
  const own = words.filter((word) => !others.includes(word));
  const changed = [...own, ...others.filter((word) => !words.includes(word))];
  const isNumbering = (word: string): boolean => word.length === 1 || ROMAN.test(word);
  return (
    changed.length > 0 &&
    changed.every(isNumbering) &&
    (changed.length > 1 || edits.every(({ from, to }) => !from || !to))
  );
}

/** "Muenchen" for "München": how a keyboard without umlauts writes them. */
export function withoutUmlauts(label: string): string {
  return label.replace(/[äöüÄÖÜ]/g, (letter) => `${letter.normalize('NFD')[0]}e`).replaceAll('ß', 'ss');
}

/** A short word with a capital after a small letter, as in the unit mW or the genotype AaBb. Its case is part of its meaning. */
export function hasTellingCase(label: string): boolean {
  return label.length <= 6 && /\p{Ll}\p{Lu}/u.test(label) && !/^\p{Ll}\p{Lu}{2,}$/u.test(label);
}
