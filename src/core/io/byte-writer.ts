/** Takes bytes away. They are valid only during the call. */
export type Sink = (bytes: Uint8Array) => void;

const CAPACITY = 1 << 18;
/** Below this, a loop beats the set-up of a native copy. */
const SHORT_COPY = 48;

/** Buffered output. A hot loop may call `reserve`, then fill `buffer` and advance `length` itself. */
export class ByteWriter {
  buffer = Buffer.allocUnsafe(CAPACITY);
  length = 0;
  private flushed = 0;

  constructor(private readonly sink: Sink) {}

  /** Bytes written so far. */
  get position(): number {
    return this.flushed + this.length;
  }

  /** Makes room for `count` more bytes; `buffer` and `length` may change. */
  reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    this.flush();
    if (count > this.buffer.length) this.buffer = Buffer.allocUnsafe(count);
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): void {
    const count = end - start;
    if (count > CAPACITY) {
      this.flush();
      this.flushed += count;
      this.sink(source.subarray(start, end));
      return;
    }
    this.reserve(count);
    const { buffer, length } = this;
    if (count > SHORT_COPY) buffer.set(new Uint8Array(source.buffer, source.byteOffset + start, count), length);
    else for (let i = 0; i < count; i++) buffer[length + i] = source[start + i];
    this.length += count;
  }

  /** Writes UTF-8. */
  text(text: string): void {
    this.reserve(3 * text.length);
    const { buffer, length } = this;
    let plain = 0;
    if (text.length <= SHORT_COPY) {
      for (let code; plain < text.length && (code = text.charCodeAt(plain)) < 0x80;) buffer[length + plain++] = code;
    }
    this.length += plain === text.length ? plain : buffer.write(text, length);
  }

  flush(): void {
    if (this.length > 0) this.sink(this.buffer.subarray(0, this.length));
    this.flushed += this.length;
    this.length = 0;
  }
}

/** Keeps what it is given. */
export class MemoryWriter extends ByteWriter {
  constructor(private readonly parts: Buffer[] = []) {
    super((bytes) => parts.push(Buffer.from(bytes)));
  }

  /** All that was written. The writer lets go of it. */
  take(): Buffer {
    this.flush();
    return Buffer.concat(this.parts.splice(0));
  }
}
