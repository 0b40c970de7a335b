import type { Reporter } from '../../base/reporter';
import { FUNCTION_WORDS } from '../lexicon/function-words';
import { CharacterClass, classAt, endOfMatch, wordSet } from './characters';
import { Gap, Kind } from './token-codes';
import type { Tokenizer } from './tokenizer';

const TERMINATORS = '.!?…‼⁇⁈⁉؟۔।॥։።';
/** These end a sentence whatever follows, with or without a space. */
const FULL_WIDTH_TERMINATORS = '。！？｡．';
/** By code unit. */
const IS_TERMINATOR = new Uint8Array(0x10000);
for (const mark of TERMINATORS + FULL_WIDTH_TERMINATORS) IS_TERMINATOR[mark.charCodeAt(0)] = 1;
const CLOSERS = '"\'”’“‘»«›)]}_*」』）》】';
const FULL_WIDTH_OPENERS = '“‘';
const CONTINUERS = ',;:';
const SPEECH_VERBS = wordSet('said asked cried replied answered shouted exclaimed whispered called added muttered');
const LIST_MARKER = /(?:[-*+•‣◦▪]|#{1,6}|\d{1,2}[.)])[ \t]+\S|\||```/y;
const BULLET = /[•‣◦▪#|`]/y;
const LOWER_CASE = /\p{Ll}/uy;
const CAPITALIZED = /\p{Lu}\p{Ll}/uy;
const UPPER_CASE = /\p{Lu}/uy;
/** What stands for a link's target, as against the single zero-width space that parts Thai words. */
const HIDDEN = /\u200b{2,}|(?<![^\s\p{P}])\u200b/gu;
const REFERENCE = /\[(?:\d{1,3}(?:[,;–-] ?\d{1,3}){0,9}|[a-z]|(?:note|nb) \d+|citation needed)\]/y;
/** German writes an ordinal with a full stop. These stand before one, or after it. */
const BEFORE_ORDINAL = wordSet(
  'am im vom zum zur beim ins ans dem den der des das die seit ab jeden ihrem seinem ihren seinen',
);
const AFTER_ORDINAL = wordSet(`
  Januar Jänner Februar März Mai Juni Juli Oktober Dezember Jahrhundert Jahrhunderts Jh Jahrtausend Auflage Klasse Platz
  Stock Geburtstag Mal Bundesliga Weltkrieg Weltkriegs Spieltag`);
/** These are English too, so they need a German word nearby. */
const SHARED_MONTHS = wordSet('April August September November');
const GERMAN =
  /\b(?:und|ist|der|das|den|dem|bis|vom|zum|wird|wurde|(?:Mon|Diens|Donners|Frei|Sams|Sonn)tag|Mittwoch)\b/;
const LONGEST_HEADING = 60;
const SENTENCES_PER_REPORT = 2048;

/**
 * Visits each sentence, as the tokens from `first` up to `end`, with the index of its document.
 * A paragraph's end always ends a sentence; a line's end does so only at a heading or a list item.
 */
export function forEachSentence(
  documents: readonly { content: string }[],
  tokens: Tokenizer,
  reporter: Reporter,
  visit: (first: number, end: number, document: number) => void,
): void {
  const size = documents.reduce((sum, { content }) => sum + content.length, 0);
  let [done, visited] = [0, 0];
  documents.forEach(({ content }, document) => {
    for (tokens.open(content); tokens.nextParagraph();) {
      for (let first = 0, end; first < tokens.count; first = end) {
        if (visited++ % SENTENCES_PER_REPORT === 0)
          reporter.progress('Reading sentences', (done + tokens.starts[first]) / size);
        visit(first, (end = sentenceEnd(tokens, first)), document);
      }
    }
    done += content.length;
  });
}

/** A sentence on one line. */
export function sentenceText(tokens: Tokenizer, first: number, end: number): string {
  const text = tokens.text.slice(tokens.starts[first], tokens.ends[end - 1]).replace(HIDDEN, '');
  return text.replace(/(?<=\p{L}-) ?(?:\r\n?|\n)[ \t]*(?=\p{Ll})/gu, '').replace(/[\s\u0085]{2,}|[^\S ]|\u0085/g, ' ');
}

function sentenceEnd(tokens: Tokenizer, first: number): number {
  const { text, count, starts, kinds, gaps } = tokens;
  let hasWord = false;
  let isFirstLine = true;
  for (let token = first; token < count; token++) {
    if (gaps[token] === Gap.LineBreak && token > first) {
      if (startsListItem(tokens, first, token) || (isFirstLine && isHeading(tokens, first, token))) return token;
      isFirstLine = false;
    }
    if (kinds[token] !== Kind.Punctuation) {
      hasWord = true;
      if (kinds[token] !== Kind.Abbreviation) continue;
      const next = afterClosers(tokens, token);
      if (next < count && endsAtAbbreviation(tokens, first, token, next)) return next;
    } else if (!hasWord || !IS_TERMINATOR[text.charCodeAt(starts[token])]) continue;
    else if (FULL_WIDTH_TERMINATORS.includes(text[starts[token]])) {
      const next = afterClosers(tokens, token, FULL_WIDTH_OPENERS);
      // Japanese follows a quotation with the particle と.
      if (next === token + 1 || next === count || text[starts[next]] !== 'と') return next;
    } else {
      const closed = afterClosers(tokens, token);
      const next = afterReferences(tokens, closed);
      if (next > closed && (next === count || startsWith(UPPER_CASE, tokens, wordFrom(tokens, next)))) return next;
      if (next === count || (next === closed && endsAtTerminator(tokens, first, token, next))) return next;
      token = next - 1;
    }
  }
  return count;
}

/** Skips the quotes, brackets and further terminators that cling to a token. */
function afterClosers({ text, count, starts, gaps, kinds }: Tokenizer, token: number, except = ''): number {
  while (++token < count && kinds[token] === Kind.Punctuation) {
    const symbol = text[starts[token]];
    // French sets its closing quote off by a space.
    const isSpacedQuote = symbol === '»' && (token + 1 === count || gaps[token + 1] !== Gap.None);
    const clings = gaps[token] === Gap.None && (CLOSERS.includes(symbol) || FULL_WIDTH_TERMINATORS.includes(symbol));
    if (except.includes(symbol) || !(clings || isSpacedQuote)) break;
  }
  return token;
}

/** Skips "[3]" and "[4, 5]". At the start of a line they open an entry of a bibliography. */
function afterReferences({ text, count, starts, gaps }: Tokenizer, token: number): number {
  while (token < count && text[starts[token]] === '[' && gaps[token] !== Gap.LineBreak) {
    const end = endOfMatch(REFERENCE, text, starts[token]);
    if (end === 0) break;
    while (token < count && starts[token] < end) token++;
  }
  return token;
}

/** Whether the full stop at `dot` makes an ordinal of a number, or marks an item of a list within the sentence. */
function isNumbering(tokens: Tokenizer, first: number, dot: number): boolean {
  const { text, starts, gaps } = tokens;
  if (classAt(text, starts[dot] - 1) !== CharacterClass.Digit || gaps[dot] !== Gap.None) return false;
  const number = tokens.textOf(dot - 1);
  if (!/^\d{1,3}$/.test(number) || dot - 1 === first) return false;
  const [before, after] = [tokens.textOf(dot - 2), tokens.textOf(dot + 1)];
  const earlier = text.slice(Math.max(starts[first], starts[dot] - 400), starts[dot - 1]);
  const later = text.slice(starts[dot], starts[dot] + 400);
  if (AFTER_ORDINAL.has(after)) return true;
  const signs = [BEFORE_ORDINAL.has(before.toLowerCase()), SHARED_MONTHS.has(after), GERMAN.test(earlier + later)];
  if (signs.filter(Boolean).length >= 2) return true;
  const hasItem = (stretch: string, item: number): boolean => new RegExp(`(?:^|\\s)${item}\\. `).test(stretch);
  if (number !== '1') return hasItem(earlier, Number(number) - 1);
  return before === ':' || (/^\. [^.!?]{1,200}\s2\. /.test(later) && startsWith(LOWER_CASE, tokens, dot + 1));
}

/** The first word at or soon after a token. */
function wordFrom({ count, kinds }: Tokenizer, token: number): number {
  const last = Math.min(count - 1, token + 4);
  while (token < last && kinds[token] === Kind.Punctuation) token++;
  return token;
}

function startsWith(pattern: RegExp, tokens: Tokenizer, token: number): boolean {
  return endOfMatch(pattern, tokens.text, tokens.starts[token]) > 0;
}

function isFunctionWord(tokens: Tokenizer, token: number): boolean {
  return FUNCTION_WORDS.has(tokens.textOf(token).toLowerCase().replace('’', "'"));
}

/** "Acme Inc. The rest" ends, and "Acme Inc. Chairman" does not. */
function endsAtAbbreviation(tokens: Tokenizer, first: number, token: number, next: number): boolean {
  if (token === first || tokens.gaps[next] === Gap.None) return false;
  const word = wordFrom(tokens, next);
  const abbreviation = tokens.textOf(token);
  if (!tokens.abbreviations.mayEndSentence(abbreviation) || !startsWith(UPPER_CASE, tokens, word)) return false;
  return isFunctionWord(tokens, word) || next > token + 1 || abbreviation === 'etc.';
}

function endsAtTerminator(tokens: Tokenizer, first: number, token: number, next: number): boolean {
  const mark = tokens.textOf(token);
  const word = wordFrom(tokens, next);
  const isQuoted = next > token + 1;
  const following = tokens.text[tokens.starts[next]];
  if (CONTINUERS.includes(following) || TERMINATORS.includes(following)) return false;
  if (tokens.gaps[next] === Gap.None) {
    // A forgotten space, as in "the end.Then", or a dash between sentences.
    return startsWith(CAPITALIZED, tokens, word) && (word > next || startsWith(LOWER_CASE, tokens, token - 1));
  }
  if (mark === '.' && token === first + 1 && /^(\d{1,3}|[a-z]|[IVX]+)$/.test(tokens.textOf(first))) return false;
  if (mark === '.' && isNumbering(tokens, first, token)) return false;
  const isEllipsis = mark.endsWith('..') || mark === '…' || tokens.textOf(token - 1) === '.';
  if (!startsWith(LOWER_CASE, tokens, word)) {
    if (isEllipsis) return startsWith(UPPER_CASE, tokens, word) && tokens.textOf(word) !== 'I';
    // “Stop!” Ahab cried.
    const namesSpeaker = isQuoted && mark !== '.' && word === next && word + 2 < tokens.count;
    if (!namesSpeaker || !SPEECH_VERBS.has(tokens.textOf(word + 1))) return true;
    return tokens.textOf(word) !== 'I' && isFunctionWord(tokens, word);
  }
  if (isQuoted || isEllipsis) return false;
  // Whoever starts one sentence in lower case starts the next so too.
  if (startsWith(LOWER_CASE, tokens, wordFrom(tokens, first))) return true;
  // A short word before a lower-case one is likely an abbreviation that is not on the list.
  return mark === '.' && (tokens.textOf(token - 1).length > 4 || isFunctionWord(tokens, token - 1));
}

/** Wrapping may put a dash or a number first on a line, so these need more evidence than a bullet. */
function startsListItem(tokens: Tokenizer, first: number, token: number): boolean {
  if (classAt(tokens.text, tokens.starts[token]) === CharacterClass.Letter) return false;
  if (!startsWith(LIST_MARKER, tokens, token)) return false;
  if (startsWith(BULLET, tokens, token) || startsWith(LIST_MARKER, tokens, first)) return true;
  const lineIsShort = tokens.ends[token - 1] - tokens.starts[first] < LONGEST_HEADING;
  return tokens.textOf(token - 1) === ':' || (lineIsShort && !isFunctionWord(tokens, token - 1));
}

/** A Markdown heading, or a short line that stands over a much longer one. */
function isHeading(tokens: Tokenizer, first: number, next: number): boolean {
  const { text, starts, ends, kinds, gaps } = tokens;
  if (gaps[first] !== Gap.LineBreak) return false;
  if (text[starts[first]] === '#' && gaps[first + 1] === Gap.Space) return true;
  const length = ends[next - 1] - starts[first];
  if (length > LONGEST_HEADING || kinds[next - 1] !== Kind.Word || isFunctionWord(tokens, next - 1)) return false;
  const room = text.slice(starts[next], starts[next] + length + 30);
  return room.length === length + 30 && !/[\r\n]/.test(room) && startsWith(UPPER_CASE, tokens, next);
}
