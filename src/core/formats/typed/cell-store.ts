import { UTF8 } from '../../io/encoding';
import { IntList } from '../../math/int-list';
import { Fields } from '../delimited/scan/fields';
import { LARGEST_UNPACKED, refuseUnpacked } from '../limits';

const [TAB, LF] = [0x09, 0x0a];

/**
 * Lays cells out as the scanner finds them in a delimited file, so that one reader gives every format its types.
 * Their bounds are noted here, so nothing is quoted.
 */
export class CellStore {
  private bytes: Buffer;
  private length = 0;
  private readonly bounds: Int32Array;
  private used = 0;
  private readonly firsts = new IntList();
  private readonly lines = new IntList();

  constructor(
    private readonly name: string,
    rowCount: number,
    width: number,
    expectedSize = 1 << 16,
  ) {
    this.bytes = Buffer.allocUnsafe(expectedSize);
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

  /** Adds the UTF-8 text that `source` has from `start` up to `end`. */
  addBytes(source: Uint8Array, start: number, end: number): void {
    if (this.length + end - start + 1 > this.bytes.length) this.grow(end - start + 1);
    const { bytes } = this;
    let at = (this.bounds[this.used++] = this.length);
    while (start < end) bytes[at++] = source[start++];
    bytes[at] = TAB;
    this.length = at + 1;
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
