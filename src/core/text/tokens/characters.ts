/** What a character is to the tokeniser. Those from `Letter` on continue a word. */
export const enum CharacterClass {
  Unknown,
  Space,
  LineBreak,
  Symbol,
  /** A letter of a script that puts no spaces between its words. */
  Unspaced,
  Letter,
  Digit,
  /** An accent, soft hyphen or joiner: part of whatever stands before it. */
  Mark,
}

/* eslint-disable no-control-regex -- NUL and the end mark of DOS pad real files */
const PATTERNS: [CharacterClass, RegExp][] = [
  [CharacterClass.LineBreak, /[\n\r\u0085\u2028\u2029]/],
  [CharacterClass.Space, /[\s\u200b\x00\x1a]/],
  [CharacterClass.Mark, /[\p{M}\p{Cf}\p{Emoji_Modifier}]/u],
  [CharacterClass.Digit, /\p{Nd}|\p{No}/u],
  [CharacterClass.Symbol, /[^\p{L}\p{Nl}]/u],
  [CharacterClass.Unspaced, /[\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u],
];
/* eslint-enable no-control-regex */

/** Filled as characters are met: classifying all of Unicode would take longer than most jobs. */
const classes = new Uint8Array(0x110000);

function classify(codePoint: number): CharacterClass {
  const character = String.fromCodePoint(codePoint);
  const found = PATTERNS.find(([, pattern]) => pattern.test(character))?.[0] ?? CharacterClass.Letter;
  // Half of a surrogate pair stays unknown, so that it is always read with its other half.
  if ((codePoint & ~0x3ff) !== 0xd800) classes[codePoint] = found;
  return found;
}

/** Past the end of the text there is only space. */
export function classAt(text: string, at: number): CharacterClass {
  if (at >= text.length) return CharacterClass.Space;
  const unit = text.charCodeAt(at);
  const codePoint = (unit & 0xfc00) === 0xd800 ? (text.codePointAt(at) as number) : unit;
  return classes[codePoint] || classify(codePoint);
}

/** Where the character after the one at `at` starts. */
export function afterCharacter(text: string, at: number): number {
  return (text.charCodeAt(at) & 0xfc00) === 0xd800 && (text.charCodeAt(at + 1) & 0xfc00) === 0xdc00 ? at + 2 : at + 1;
}

/** The end of the run of letters, digits and marks that starts at `at`. */
export function endOfLetters(text: string, at: number): number {
  const known = classes;
  while (at < text.length) {
    const found = known[text.charCodeAt(at)];
    if (found >= CharacterClass.Letter) at++;
    else if (found === CharacterClass.Unknown && classAt(text, at) >= CharacterClass.Letter) {
      at = afterCharacter(text, at);
    } else break;
  }
  return at;
}

/** The end of what a sticky pattern matches at `at`, or 0. */
export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

export const wordSet = (words: string): Set<string> => new Set(words.trim().split(/\s+/));
