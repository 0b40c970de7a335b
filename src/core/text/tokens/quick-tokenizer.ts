import { option } from '../../base/option-names';
import { Kernel } from '../../wasm/kernel';
import type { Abbreviations } from './abbreviations';
import { CharacterClass, classAt } from './characters';
import wasm from './plain-tokens.as.ts?wasm';
import { Role, type Gap, type Kind } from './token-codes';
import { LONG_TOKEN_STARTS, Tokenizer, WORD_SYMBOLS } from './tokenizer';
import { WordDictionary } from './word-dictionary';

interface Exports {
  makeWindow(length: number): number;
  makeTokens(length: number): number;
  readPlain(offset: number, count: number): number;
}

const WINDOW_LENGTH = 1 << 14;
/** Half of a surrogate pair, which is hard. */
const WINDOW_END = 0xd800;
const NO_FORM = -1;
const TOO_LARGE = `A paragraph is too long to read. Put empty lines in the text, or set ${option('documents')} to lines.`;

function roleOf(unit: number): Role {
  const character = String.fromCharCode(unit);
  if (character === '\n' || character === '\r') return character === '\n' ? Role.LineFeed : Role.Return;
  if ((unit & 0xf800) === 0xd800 || character === '\x1b') return Role.Hard;
  const found = classAt(character, 0);
  if (found === CharacterClass.Space) return Role.Space;
  if (found === CharacterClass.Letter || found === CharacterClass.Digit) return Role.Letter;
  if (found !== CharacterClass.Symbol) return Role.Hard;
  if (character === '.') return Role.Dot;
  if (character === '-' || character === '#') return Role.Clinging;
  return WORD_SYMBOLS.has(character) || LONG_TOKEN_STARTS.includes(character) ? Role.Closing : Role.Lone;
}

/** Gives the tokens that `Tokenizer` does, faster, and a number for each distinct word. Its arrays are the kernel's. */
export class QuickTokenizer extends Tokenizer {
  readonly dictionary = new WordDictionary();
  private forms: Int32Array = new Int32Array(0);
  private readonly kernel: Kernel<Exports>;
  private readonly windowAddress: number;
  private window: Buffer = Buffer.alloc(0);
  /** The stretch of the text that the kernel has. */
  private windowStart = 0;
  private windowEnd = 0;

  constructor(abbreviations?: Abbreviations) {
    super(abbreviations);
    const formAt = (start: number, end: number): number => this.formAt(start, end);
    this.kernel = new Kernel(wasm, { 'plain-tokens.as': { roleOf, formAt } }, TOO_LARGE);
    this.windowAddress = this.kernel.exports.makeWindow(WINDOW_LENGTH + 1);
    this.resize(this.starts.length);
  }

  override open(text: string): this {
    this.windowEnd = 0;
    return super.open(text);
  }

  /** For a token that is not punctuation, its number in `dictionary`. */
  formOf(token: number): number {
    const form = this.forms[token];
    return form === NO_FORM ? this.dictionary.intern(this.text, this.starts[token], this.ends[token]) : form;
  }

  /** A doubtful word may prove to be the start of an abbreviation or an address, so it gets no number yet. */
  private formAt(start: number, end: number): number {
    const word = this.text.slice(start, end);
    const isDoubtful = this.abbreviations.mayTakeDot(word) || word === 'www' || word === 'mailto';
    return isDoubtful ? NO_FORM : this.dictionary.intern(this.text, start, end);
  }

  protected override readOn(at: number): number {
    if (at >= this.windowEnd) {
      const stretch = this.text.slice(at, at + WINDOW_LENGTH);
      this.window.writeUInt16LE(WINDOW_END, this.window.write(stretch, 'utf16le'));
      this.windowStart = at;
      this.windowEnd = at + stretch.length;
    }
    this.count = this.kernel.exports.readPlain(this.windowStart, this.count);
    return this.ends[this.count - 1];
  }

  protected override add(kind: Kind, start: number, end: number, gap: Gap): number {
    super.add(kind, start, end, gap);
    this.forms[this.count - 1] = NO_FORM;
    return end;
  }

  protected override resize(length: number): void {
    const { kernel, count } = this;
    // Copied first, since the views are lost if the memory grows.
    const ints = [this.starts, this.ends, this.forms].map((values) => values.slice(0, count));
    const bytes = [this.kinds, this.gaps].map((values) => Uint8Array.from(values.subarray(0, count)));
    const address = kernel.exports.makeTokens(length);
    [this.starts, this.ends, this.forms] = ints.map((values, i) => {
      const view = kernel.ints(address + 4 * i * length, length);
      view.set(values);
      return view;
    });
    [this.kinds, this.gaps] = bytes.map((values, i) => {
      const view = kernel.bytes(address + (12 + i) * length, length);
      view.set(values);
      return view;
    });
    this.window = kernel.bytes(this.windowAddress, 2 * (WINDOW_LENGTH + 1));
  }
}
