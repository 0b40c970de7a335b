import { UTF8 } from '../../io/encoding';
import { IntList } from '../../math/int-list';
import { Fields } from '../delimited/scan/fields';
import { LARGEST_UNPACKED, refuseUnpacked } from '../limits';

const [TAB, LF, MINUS, POINT, ZERO] = [0x09, 0x0a, 0x2d, 0x2e, 0x30];
const MOST_QUICK_DECIMALS = 6;

/**
 * Lays cells out as the scanner finds them in a delimited file, so that one reader gives every format its types.
 * Their bounds are noted here, so nothing is quoted.
 */
export class CellStore {
  private bytes = Buffer.allocUnsafe(1 << 16);
  private length = 0;
  private readonly bounds: Int32Array;
  private used = 0;
  private readonly firsts = new IntList();
  private readonly lines = new IntList();

  constructor(
    private readonly name: string,
    rowCount: number,
    width: number,
  ) {
    this.bounds = new Int32Array(rowCount * (width + 1));
    this.firsts.push(0);
  }

  add(text: string): void {
    if (this.length + 3 * text.length + 1 > this.bytes.length) this.grow(3 * text.length + 1);
    const { bytes, length } = this;
    this.bounds[this.used++] = length;
    let plain = 0;
    for (let code; plain < text.length && (code = text.charCodeAt(plain)) < 0x80;) bytes[length + plain++] = code;
    this.length += plain === text.length ? plain : bytes.write(text, length);
    bytes[this.length++] = TAB;
  }

  /** As `add(String(value))`, but a number of few digits makes no string on the way. */
  addNumber(value: number): void {
    const size = Math.abs(value);
    let decimals = 0;
    let scale = 1;
    for (; decimals <= MOST_QUICK_DECIMALS && Math.round(size * scale) / scale !== size; decimals++) scale *= 10;
    if (decimals > MOST_QUICK_DECIMALS || size * scale >= 2e9) return this.add(String(value));
    if (this.length + 16 > this.bytes.length) this.grow(16);
    const { bytes } = this;
    this.bounds[this.used++] = this.length;
    if (value < 0) bytes[this.length++] = MINUS;
    let whole = Math.round(size * scale) | 0;
    let digits = decimals + 1;
    for (let limit = 10 * scale; limit <= whole; limit *= 10) digits++;
    let at = (this.length += digits + Number(decimals > 0));
    for (let digit = 0; digit < digits; digit++, whole = (whole / 10) | 0) {
      if (digit === decimals && digit > 0) bytes[--at] = POINT;
      bytes[--at] = ZERO + (whole % 10);
    }
    bytes[this.length++] = TAB;
  }

  endRow(line: number): void {
    this.bytes[this.length - 1] = LF;
    this.bounds[this.used++] = this.length;
    this.firsts.push(this.used);
    this.lines.push(line);
  }

  finish(): Fields {
    const count = this.lines.length;
    this.lines.push(count > 0 ? this.lines.values[count - 1] + 1 : 1);
    const { bounds, length } = this;
    const records = {
      count,
      bounds,
      firsts: this.firsts.toArray(),
      lines: this.lines.toArray(),
      end: length,
      faults: [],
    };
    return new Fields(
      this.bytes.subarray(0, length),
      UTF8,
      { delimiter: '\t', quote: '', backslashEscapes: false },
      records,
    );
  }

  private grow(more: number): void {
    refuseUnpacked(this.name, this.length + more, LARGEST_UNPACKED);
    const larger = Buffer.allocUnsafe(Math.min(LARGEST_UNPACKED, 2 * (this.length + more)));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
