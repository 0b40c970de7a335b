import { Abbreviations } from './abbreviations';
import { afterCharacter, CharacterClass, classAt, endOfLetters, endOfMatch } from './characters';
import { Gap, Kind } from './token-codes';
import { unspacedWordEnds } from './unspaced';

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'), 'uy');

/** What holds two runs of letters or digits together as one word. */
const JOINER = anyOf(
  /['’](?=\p{L})/u,
  /[-‐‑]|_{1,3}/u,
  /(?<=\p{Lu})&(?=\p{Lu})/u,
  /(?<=\d)[.:/](?=\d)/u,
  // Thousands, or a decimal comma, but not the list 1,2,3.
  /(?<=\d),(?=\d{3}(?!\d))|(?<=(?<![\d,])\d{1,9}),(?=\d\d?(?!,?\d))/u,
);
/** Any other symbol ends a word, without a look at the patterns. */
export const WORD_SYMBOLS: ReadonlySet<string> = new Set("'’-‐‑_&.:/,@%+#");
const WRAPPED_HYPHEN = /(?<=\p{L})[-‐] ?(?:\r\n?|\n)[ \t]{0,16}(?=\p{Ll})/uy;

// Every repeat that can fail is bounded, which keeps the time linear.
const ADDRESS = anyOf(
  /(?:[a-zA-Z]{2,10}:\/\/|www\.|mailto:)(?:[^\s<>"()[\]“”‘’«»—…\u3000-\u303f\uff00-\uffef]|\([^\s()]{0,99}\)){1,2000}(?<![.,;:!?'*_])/u,
  /[\p{L}\d][\p{L}\d._%+-]{0,63}@[\p{L}\d-]{1,63}(?:\.[\p{L}\d-]{1,63}){1,8}/u,
  /(?:[\w-]{1,63}\.){1,8}(?:com|org|net|edu|gov|io|uk|txt|csv|pdf|docx?|xlsx?|html?|jpe?g|png|json|js|ts|py|md)\b(?:\/[\w/#?=&%~+-]{0,200})?/u,
);
/** The article or pronoun that French and Italian write onto the next word. */
const ELISION =
  /(?:[cdjlmnst]|(?:jus|lors|puis)?qu|(?:d[ae]|ne|su|a|que)ll|un|quest|co[ms]|dov|anch)['’](?=[aeiouhàâéèêîôœ]|y\b)/iuy;
/** Words that hold symbols: __init__, C++, C#. */
const CODE_WORD = /__[\p{L}\d]\w{0,63}__(?!\w)|C\+\+|[CF]#(?!\w)/uy;
/** A hashtag or a mention. */
const TAG = /(?<![\p{L}\p{N}#@&/])[#@](?=\d{0,9}\p{L})[\p{L}\p{M}\p{N}_]{1,139}/uy;
/** Reviews and posts often keep a little HTML, whose names are not words of the text. */
const MARKUP =
  /<\/?(?:br|hr|p|b|i|u|a|em|strong|span|div|img|[ou]l|li|h[1-6])(?: [\w-]{1,30}=[^<>\r\n]{1,500})? ?\/?>|&(?:[a-z]{2,6}|#\d{2,5});/iy;
const REPEATED = /[.!?…]{1,99}|([-*=_~#+`>—])\1{0,199}/y;
/** Any other symbol is a token by itself, or with the marks that follow it. */
export const LONG_TOKEN_STARTS = '<&.!?…-*=_~#+`>—';

const ESCAPE = 0x1b;
// eslint-disable-next-line no-control-regex -- the colours of a terminal, which logs keep
const COLOR_CODE = /\x1b\[[\d;]{0,30}[mK]/y;

/**
 * Cuts a text into words and punctuation, a paragraph at a time. All that lies between tokens is invisible.
 * The arrays describe the current paragraph, and are used again for the next.
 * `QuickTokenizer` knows where these rules have no say, and must be told of a new one.
 */
export class Tokenizer {
  text = '';
  count = 0;
  starts: Int32Array = new Int32Array(256);
  ends: Int32Array = new Int32Array(256);
  kinds: Uint8Array = new Uint8Array(256);
  gaps: Uint8Array = new Uint8Array(256);
  private at = 0;

  constructor(readonly abbreviations = new Abbreviations()) {}

  open(text: string): this {
    this.text = text;
    this.at = this.count = 0;
    return this;
  }

  /** Reads up to the next empty line. False at the end of the text. */
  nextParagraph(): boolean {
    const { text } = this;
    let { at } = this;
    let lineBreaks = 1;
    let previousEnd = -1;
    this.count = 0;
    while (at < text.length) {
      const found = classAt(text, at);
      if (found === CharacterClass.Space) at++;
      else if (found === CharacterClass.LineBreak) {
        lineBreaks += text[at] === '\u2029' ? 2 : 1;
        at += text.startsWith('\r\n', at) ? 2 : 1;
        if (lineBreaks > 1 && this.count > 0) break;
      } else if (text.charCodeAt(at) === ESCAPE && endOfMatch(COLOR_CODE, text, at)) at = COLOR_CODE.lastIndex;
      else {
        const gap = lineBreaks > 0 ? Gap.LineBreak : at === previousEnd ? Gap.None : Gap.Space;
        if (found === CharacterClass.Letter || found === CharacterClass.Digit) at = this.readWord(at, gap);
        else at = found === CharacterClass.Unspaced ? this.readUnspaced(at, gap) : this.readSymbol(at, gap);
        previousEnd = at = this.readOn(at);
        lineBreaks = 0;
      }
    }
    this.at = at;
    return this.count > 0;
  }

  textOf(token: number): string {
    return this.text.slice(this.starts[token], this.ends[token]);
  }

  /** After a token, a subclass may read more of the paragraph in its own way. Returns the end of the last token. */
  protected readOn(at: number): number {
    return at;
  }

  private readWord(start: number, gap: Gap): number {
    const { text } = this;
    let end = endOfLetters(text, start);
    if (classAt(text, end) !== CharacterClass.Symbol) return this.add(Kind.Word, start, end, gap);

    const symbol = text[end];
    if (!WORD_SYMBOLS.has(symbol)) return this.add(Kind.Word, start, end, gap);
    const isInside = classAt(text, end + 1) > CharacterClass.LineBreak;
    let special;
    if (isInside && symbol !== '’' && symbol !== ',' && (special = endOfMatch(ADDRESS, text, start)) > end) {
      return this.add(Kind.Address, start, special, gap);
    }
    if (symbol === '.' && (special = this.abbreviations.endOf(text, start, end))) {
      return this.add(Kind.Abbreviation, start, special, gap);
    }
    if (!isInside && symbol !== '-' && symbol !== '#') return this.add(Kind.Word, start, end, gap);
    if ((special = endOfMatch(ELISION, text, start) || endOfMatch(CODE_WORD, text, start))) {
      return this.add(Kind.Word, start, special, gap);
    }
    for (let next; (next = endOfMatch(WRAPPED_HYPHEN, text, end) || endOfMatch(JOINER, text, end));) {
      if (classAt(text, next) < CharacterClass.Letter) break;
      end = endOfLetters(text, next);
    }
    return this.add(Kind.Word, start, end, gap);
  }

  private readUnspaced(start: number, gap: Gap): number {
    for (const end of unspacedWordEnds(this.text, start)) {
      start = this.add(Kind.Word, start, end, gap);
      gap = Gap.None;
    }
    return start;
  }

  private readSymbol(start: number, gap: Gap): number {
    const { text } = this;
    let end = afterCharacter(text, start);
    if (classAt(text, end) <= CharacterClass.LineBreak) return this.add(Kind.Punctuation, start, end, gap);
    const pattern = text[start] === '_' ? CODE_WORD : text[start] === '#' || text[start] === '@' ? TAG : undefined;
    const wordEnd = pattern ? endOfMatch(pattern, text, start) : 0;
    if (wordEnd > 0) return this.add(Kind.Word, start, wordEnd, gap);
    if (text[start] === '.' && gap !== Gap.None && classAt(text, end) === CharacterClass.Digit) {
      return this.add(Kind.Word, start, endOfLetters(text, end), gap);
    }
    if (LONG_TOKEN_STARTS.includes(text[start])) {
      end = endOfMatch(text[start] === '<' || text[start] === '&' ? MARKUP : REPEATED, text, start) || end;
    }
    while (classAt(text, end) === CharacterClass.Mark) {
      const joinsEmoji = text[end] === '\u200d' && classAt(text, end + 1) === CharacterClass.Symbol;
      end = afterCharacter(text, joinsEmoji ? end + 1 : end);
    }
    return this.add(Kind.Punctuation, start, end, gap);
  }

  protected add(kind: Kind, start: number, end: number, gap: Gap): number {
    if (this.count === this.starts.length) this.resize(2 * this.count);
    const token = this.count++;
    this.starts[token] = start;
    this.ends[token] = end;
    this.kinds[token] = kind;
    this.gaps[token] = gap;
    return end;
  }

  protected resize(length: number): void {
    const { starts, ends, kinds, gaps } = this;
    (this.starts = new Int32Array(length)).set(starts);
    (this.ends = new Int32Array(length)).set(ends);
    (this.kinds = new Uint8Array(length)).set(kinds);
    (this.gaps = new Uint8Array(length)).set(gaps);
  }
}
