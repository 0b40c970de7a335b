// The browser's bundles get the module 'buffer' and the global `Buffer` from here. The package of that name converts text
// slowly, reads broken UTF-8 otherwise than Node, and refuses a plain Uint8Array where Node takes one.
import { Buffer as Packaged } from 'buffer/';

type Method = (this: Uint8Array, ...args: unknown[]) => unknown;

const [encoder, decoder] = [new TextEncoder(), new TextDecoder('utf-8', { ignoreBOM: true })];
const strictDecoder = new TextDecoder('utf-8', { fatal: true });
/** Up to this many bytes, a loop is quicker than a call out of JavaScript. */
const SHORT = 24;
/** A call takes only so many arguments. */
const MOST_ARGUMENTS = 1 << 13;

const namesUtf8 = (encoding: unknown): boolean => encoding === undefined || encoding === 'utf8' || encoding === 'utf-8';
const asBuffer = (value: unknown): unknown =>
  value instanceof Uint8Array && !Packaged.isBuffer(value)
    ? Packaged.from(value.buffer as ArrayBuffer, value.byteOffset, value.length)
    : value;
/** Quicker than `subarray`, which makes a Buffer. */
const view = (bytes: Uint8Array, start: number, end: number): Uint8Array =>
  new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start);

function replace(owner: object, name: string, make: (own: Method) => Method): void {
  const methods = owner as Record<string, Method>;
  methods[name] = make(methods[name]);
}

function textOf(bytes: Uint8Array, start: number, end: number, isLatin1: boolean): string {
  let text = '';
  if (end - start <= SHORT) {
    let at = start;
    while (at < end && (isLatin1 || bytes[at] < 0x80)) text += String.fromCharCode(bytes[at++]);
    if (at >= end) return text;
  }
  if (!isLatin1) return decoder.decode(view(bytes, start, end));
  for (let at = start; at < end; at += MOST_ARGUMENTS)
    text += Reflect.apply(String.fromCharCode, undefined, view(bytes, at, Math.min(end, at + MOST_ARGUMENTS)));
  return text;
}

replace(
  Packaged.prototype,
  'toString',
  (own) =>
    function (encoding, start = 0, end = Infinity) {
      if (!namesUtf8(encoding) && encoding !== 'latin1') return own.call(this, encoding, start, end);
      return textOf(this, Math.max(0, Number(start)), Math.min(this.length, Number(end)), encoding === 'latin1');
    },
);

replace(
  Packaged.prototype,
  'write',
  (own) =>
    function (...args) {
      const [text, start = 0] = args;
      if (typeof start !== 'number' || start > this.length || args.length > 2) return own.apply(this, args);
      return encoder.encodeInto(String(text), view(this, start, this.length)).written;
    },
);

replace(
  Packaged,
  'from',
  (own) =>
    function (value, encoding, length) {
      if (typeof value !== 'string') return own.call(this, value, encoding, length);
      if (namesUtf8(encoding)) return asBuffer(encoder.encode(value));
      if (encoding !== 'latin1') return own.call(this, value, encoding);
      const bytes = Packaged.allocUnsafe(value.length);
      for (let at = 0; at < value.length; at++) bytes[at] = value.charCodeAt(at);
      return bytes;
    },
);

for (const name of ['copy', 'equals', 'indexOf', 'lastIndexOf']) {
  replace(
    Packaged.prototype,
    name,
    (own) =>
      function (other, ...rest) {
        return own.call(this, asBuffer(other), ...rest);
      },
  );
}

export const Buffer = Packaged as unknown as BufferConstructor;

export function isAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] >= 0x80) return false;
  return true;
}

export function isUtf8(bytes: Uint8Array): boolean {
  if (isAscii(bytes)) return true;
  try {
    strictDecoder.decode(bytes);
    return true;
  } catch {
    return false;
  }
}
