import { IntList } from '../../math/int-list';
import { CR, LF, SPACE } from '../../table/scanner';
import type { BasketVisitor } from '../baskets';
import type { Place } from './sample';

/** A small number has at most so many digits, and no leading zero. */
export const SMALL_DIGITS = 6;
/** By its digits, the least small number. */
const LEAST = Int32Array.from({ length: SMALL_DIGITS + 1 }, (_, digits) => (digits > 1 ? 10 ** (digits - 1) : 0));
const LONGEST_LINE = 1 << 22;
const ZERO = 0x30;

/**
 * Visits the lines that hold only small numbers and spaces, as in the FIMI format, several times faster than the
 * general reader. The chunks start at `top`. Returns the place of the first other line, if there is one.
 */
export function readNumberLines(chunks: Iterable<Uint8Array>, top: Place, visit: BasketVisitor): Place | undefined {
  const scanner = new NumberScanner(top, visit);
  for (const chunk of chunks) if (!scanner.scan(chunk)) return scanner.place;
  const isEnded = scanner.offset === scanner.place.start || scanner.scan(Uint8Array.of(LF));
  return isEnded ? undefined : scanner.place;
}

/** Keeps its state from chunk to chunk, so a line may be cut anywhere. */
class NumberScanner {
  /** Of the current line. */
  readonly place: Place;
  /** Of the next chunk. */
  offset: number;
  private readonly numbers = new IntList();
  private value = 0;
  private digits = 0;
  private lastReturn = -2;

  constructor(
    { start, line }: Place,
    private readonly visit: BasketVisitor,
  ) {
    this.place = { start, line };
    this.offset = start;
  }

  /** False if the current line is not one of small numbers. */
  scan(bytes: Uint8Array): boolean {
    const { place, offset } = this;
    this.numbers.reserve(bytes.length + 1);
    const numbers = this.numbers.values;
    let { value, digits } = this;
    let size = this.numbers.length;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if ((byte - ZERO) >>> 0 < 10) {
        value = (10 * value + byte - ZERO) | 0;
        digits++;
        continue;
      }
      if (digits > 0) {
        if (digits > SMALL_DIGITS || value < LEAST[digits]) return false;
        numbers[size++] = value;
        value = digits = 0;
      }
      if (byte === SPACE) continue;
      if (byte === CR) this.lastReturn = offset + at;
      else if (byte !== LF) return false;
      if (byte === CR || this.lastReturn !== offset + at - 1) this.visit(numbers, size, place.line++);
      place.start = offset + at + 1;
      size = 0;
    }
    this.value = value;
    this.digits = digits;
    this.numbers.length = size;
    this.offset += bytes.length;
    return this.offset - place.start < LONGEST_LINE;
  }
}
