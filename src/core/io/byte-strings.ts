import { IntList } from '../math/int-list';
import type { ByteWriter } from './byte-writer';

/** A copy may run this far past its end. */
const COPY_SLACK = 8;

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/**
 * Copies eight bytes a turn, which for the pieces of a line is several times faster than a loop or a native call.
 * A double keeps all its bits unless it is NaN. That takes a byte from 0xf0 on and then 0x7f or 0xff, as no UTF-8 has.
 */
function copyWords(from: DataView, start: number, length: number, to: DataView, at: number): number {
  for (let i = 0; i < length; i += 8) to.setFloat64(at + i, from.getFloat64(start + i, true), true);
  return at + length;
}

/** Gives a function that makes room in the output, for `count` bytes of copies, and returns a view of its buffer. */
export function roomIn(output: ByteWriter): (count: number) => DataView {
  let { buffer } = output;
  let view = viewOf(buffer);
  return (count) => {
    output.reserve(count + COPY_SLACK);
    if (output.buffer !== buffer) view = viewOf((buffer = output.buffer));
    return view;
  };
}

/** Texts that are encoded once and written many times. */
export class ByteStrings {
  private bytes = Buffer.alloc(256);
  private view = viewOf(this.bytes);
  private readonly offsets = new IntList();

  constructor(texts: readonly string[] = []) {
    this.offsets.push(0);
    for (const text of texts) this.add(text);
  }

  private get totalLength(): number {
    return this.offsets.values[this.offsets.length - 1];
  }

  /** Returns the text's index. */
  add(text: string): number {
    const start = this.totalLength;
    const needed = start + 3 * text.length + COPY_SLACK;
    if (needed > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], 2 * needed);
      this.view = viewOf(this.bytes);
    }
    this.offsets.push(start + this.bytes.write(text, start));
    return this.offsets.length - 2;
  }

  lengthOf(index: number): number {
    return this.offsets.values[index + 1] - this.offsets.values[index];
  }

  /** Returns where the copy ends. */
  copy(index: number, to: DataView, at: number): number {
    const start = this.offsets.values[index];
    return copyWords(this.view, start, this.offsets.values[index + 1] - start, to, at);
  }
}
