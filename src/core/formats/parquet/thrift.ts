// Thrift's compact protocol with every field and type kept, so that a footer can be written again as it was.
// The libraries drop what they do not know, and forget the widths of integers.
import { DEEPEST_NESTING } from '../limits';

export const [I32, I64, BINARY, LIST, STRUCT] = [5, 6, 8, 9, 12];
const [TRUE, FALSE, BYTE, DOUBLE, SET] = [1, 2, 3, 7, 10];

export interface Thrift {
  type: number;
  /** The type of a list's items. */
  itemType?: number;
  value: bigint | Uint8Array | Thrift[] | Struct;
}
export type Struct = Map<number, Thrift>;

export function readStruct(bytes: Uint8Array): Struct {
  let at = 0;
  const take = (count: number): Uint8Array => {
    if (at + count > bytes.length) throw new RangeError('the footer is cut short');
    return bytes.subarray(at, (at += count));
  };
  const varint = (): bigint => {
    for (let [sum, shift] = [0n, 0n]; ; shift += 7n) {
      const [byte] = take(1);
      sum |= BigInt(byte & 127) << shift;
      if (byte < 128) return sum;
    }
  };
  const signed = (zigzag = varint()): bigint => (zigzag >> 1n) ^ -(zigzag & 1n);
  const read = (type: number, depth: number): Thrift => {
    if (depth > DEEPEST_NESTING) throw new RangeError('the footer nests too deeply');
    if (type <= BYTE || type === DOUBLE) return { type, value: take(type === DOUBLE ? 8 : 1) };
    if (type <= I64) return { type, value: signed() };
    if (type === BINARY) return { type, value: take(Number(varint())) };
    if (type === LIST || type === SET) {
      const [head] = take(1);
      const value: Thrift[] = [];
      for (let left = head >> 4 === 15 ? Number(varint()) : head >> 4; left > 0; left--)
        value.push(read(head & 15, depth + 1));
      return { type, itemType: head & 15, value };
    }
    if (type !== STRUCT) throw new RangeError('the footer has a field of an unknown type');
    const value: Struct = new Map();
    for (let id = 0, head; (head = take(1)[0]) !== 0;) {
      id = head >> 4 === 0 ? Number(signed()) : id + (head >> 4);
      // A field's truth is in its type.
      value.set(id, (head & 15) <= FALSE ? { type: head & 15, value: new Uint8Array() } : read(head & 15, depth + 1));
    }
    return { type, value };
  };
  return read(STRUCT, 0).value as Struct;
}

export function writeStruct(struct: Struct): Uint8Array {
  const bytes: number[] = [];
  const varint = (whole: bigint): void => {
    for (; whole > 127n; whole >>= 7n) bytes.push(Number(whole & 127n) | 128);
    bytes.push(Number(whole));
  };
  const signed = (whole: bigint): void => varint((whole << 1n) ^ (whole >> 63n));
  const write = ({ type, itemType = TRUE, value }: Thrift): void => {
    if (typeof value === 'bigint') signed(value);
    else if (value instanceof Uint8Array) {
      if (type === BINARY) varint(BigInt(value.length));
      for (const byte of value) bytes.push(byte);
    } else if (Array.isArray(value)) {
      bytes.push((Math.min(15, value.length) << 4) | itemType);
      if (value.length >= 15) varint(BigInt(value.length));
      value.forEach(write);
    } else {
      let last = 0;
      for (const [id, field] of [...value].sort(([a], [b]) => a - b)) {
        bytes.push(id - last <= 15 ? ((id - last) << 4) | field.type : field.type);
        if (id - last > 15) signed(BigInt(id));
        write(field);
        last = id;
      }
      bytes.push(0);
    }
  };
  write({ type: STRUCT, value: struct });
  return Uint8Array.from(bytes);
}
