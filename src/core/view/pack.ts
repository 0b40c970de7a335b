const ARRAY_TYPES = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint16Array, Uint8Array };
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;

/** What JSON cannot hold: a typed array by its place among the others or the known ones, or a number that is not finite. */
type Stand =
  { $array: keyof typeof ARRAY_TYPES; start: number; length: number } | { $known: number } | { $number: string };

export type TypedArray = InstanceType<(typeof ARRAY_TYPES)[keyof typeof ARRAY_TYPES]>;

const aligned = (size: number): number => Math.ceil(size / ALIGNMENT) * ALIGNMENT;

/**
 * Plain data and typed arrays in one buffer: the length of some JSON, the JSON, and the arrays.
 * VS Code counts the buffers of a message in one byte, so a view with more than 255 would arrive in part.
 * An array that equals the one at its place in `known`, which the receiver must have, is left out.
 */
export function pack(data: unknown, known: TypedArray[] = []): Uint8Array {
  const starts = new Map<ArrayBufferView, number>();
  let [size, count] = [0, 0];
  const json = JSON.stringify(data, (_, value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (!ArrayBuffer.isView(value)) return value;
    if (isSame(value as TypedArray, known.at(count++))) return { $known: count - 1 };
    if (!starts.has(value)) {
      starts.set(value, size);
      size += aligned(value.byteLength);
    }
    return { $array: value.constructor.name, start: starts.get(value), length: (value as Uint8Array).length };
  });
  const head = new TextEncoder().encode(json);
  const offset = aligned(ALIGNMENT + head.length);
  const bytes = new Uint8Array(offset + size);
  new DataView(bytes.buffer).setUint32(0, head.length, true);
  bytes.set(head, ALIGNMENT);
  for (const [{ buffer, byteOffset, byteLength }, start] of starts)
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset + start);
  return bytes;
}

export function unpack<Data>(given: Uint8Array, known: TypedArray[] = []): Data {
  const bytes = given.byteOffset % ALIGNMENT === 0 ? given : new Uint8Array(given);
  const headLength = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  const offset = bytes.byteOffset + aligned(ALIGNMENT + headLength);
  const json = new TextDecoder().decode(bytes.subarray(ALIGNMENT, ALIGNMENT + headLength));
  return JSON.parse(json, (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('$array' in value || '$known' in value || '$number' in value))
      return value;
    const stand = value as Stand;
    if ('$known' in stand) return known[stand.$known];
    if ('$number' in stand) return Number(stand.$number);
    return new ARRAY_TYPES[stand.$array](bytes.buffer as ArrayBuffer, offset + stand.start, stand.length);
  }) as Data;
}

/** The typed arrays in some data, in the order in which `pack` meets them. */
export function arraysIn(data: unknown): TypedArray[] {
  if (ArrayBuffer.isView(data)) return [data as TypedArray];
  return typeof data === 'object' && data !== null ? Object.values(data).flatMap(arraysIn) : [];
}

function isSame(array: TypedArray, other: TypedArray | undefined): boolean {
  if (array.constructor !== other?.constructor || array.length !== other.length) return false;
  for (let i = 0; i < array.length; i++) if (!Object.is(array[i], other[i])) return false;
  return true;
}
