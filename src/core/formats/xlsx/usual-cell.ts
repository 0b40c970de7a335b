// Four characters at a time, the first in the lowest byte. As literals, they are compiled into the loop.
const CELL = 0x7220633c; // <c r
const STYLE = 0x223d7320; // s="
const TYPE = 0x223d7420; // t="
const VALUE = 0x3e763c3e; // ><v>
const VALUE_END = 0x3e762f3c; // </v>
const CELL_END = 0x3e632f3c; // </c>
const QUOTE = 0x22;
const MINUS = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const ZERO = 0x30;
const EQUALS = 0x3d;
const CLOSE = 0x3e;
const A = 0x41;
const N = 0x6e;
const S = 0x73;
/** What is read from one place on, at most, without a look at the row's end. */
const SLACK = 8;

/**
 * Reads, straight from the bytes, the form that nearly all cells have: `<c r="B2" s="1" t="n"><v>1.5</v></c>`, with
 * or without style and type, for a number or a shared string; or such a cell without content.
 */
export class UsualCell {
  column = 0;
  style = 0;
  isShared = false;
  /** The value: digits, minus signs and points. */
  start = 0;
  end = 0;
  hasPoint = false;
  private readonly view: DataView;

  constructor(private readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Gives where the cell ends, or -1 if something else stands at `at`. */
  read(at: number): number {
    const { bytes, view } = this;
    const last = bytes.length - SLACK;
    if (at > last || view.getInt32(at, true) !== CELL || bytes[at + 4] !== EQUALS || bytes[at + 5] !== QUOTE) return -1;
    let column = 0;
    for (at += 6; (bytes[at] - A) >>> 0 < 26 && at < last; at++) column = (26 * column + bytes[at] - A + 1) & 0xffffff;
    while ((bytes[at] - ZERO) >>> 0 < 10 && at < last) at++;
    if (bytes[at++] !== QUOTE || at > last) return -1;
    let style = 0;
    if (view.getInt32(at, true) === STYLE) {
      for (at += 4; (bytes[at] - ZERO) >>> 0 < 10 && at < last; at++) style = (10 * style + bytes[at] - ZERO) | 0;
      if (bytes[at++] !== QUOTE || at > last) return -1;
    }
    this.isShared = false;
    if (view.getInt32(at, true) === TYPE) {
      this.isShared = bytes[at + 4] === S;
      if ((!this.isShared && bytes[at + 4] !== N) || bytes[at + 5] !== QUOTE || (at += 6) > last) return -1;
    }
    this.column = column - 1;
    this.style = style;
    if (bytes[at] === SLASH && bytes[at + 1] === CLOSE) return (this.start = this.end = at + 2);
    if (view.getInt32(at, true) !== VALUE) return -1;
    let hasPoint = false;
    for (this.start = at += 4; at < last; at++) {
      const byte = bytes[at];
      if (byte === POINT) hasPoint = true;
      else if ((byte - ZERO) >>> 0 >= 10 && byte !== MINUS) break;
    }
    this.end = at;
    this.hasPoint = hasPoint;
    const isClosed = at <= last && view.getInt32(at, true) === VALUE_END && view.getInt32(at + 4, true) === CELL_END;
    return isClosed ? at + 8 : -1;
  }

  /** Whether the value is its own text, as `numberText` would find for a number without a format. */
  get isShort(): boolean {
    const { bytes, start, end } = this;
    return end - start <= 15 && !(bytes[end - 2] === POINT && bytes[end - 1] === ZERO);
  }
}
