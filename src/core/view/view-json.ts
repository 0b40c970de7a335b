import type { View } from './view';

const ARRAY_TYPES = { Float64Array, Float32Array, Int32Array, Uint32Array, Uint16Array, Uint8Array };
/** Few enough arguments for one call. */
const CHUNK_SIZE = 8192;

interface PackedArray {
  typedArray: keyof typeof ARRAY_TYPES;
  base64: string;
}

/** JSON with typed arrays as base64, which keeps NaN and every bit of a number. */
export function serializeView(view: View): string {
  return JSON.stringify(view, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    let binary = '';
    for (let at = 0; at < bytes.length; at += CHUNK_SIZE) {
      binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK_SIZE));
    }
    return { typedArray: value.constructor.name, base64: btoa(binary) };
  });
}

export function deserializeView(json: string): View {
  return JSON.parse(json, (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('typedArray' in value)) return value;
    const { typedArray, base64 } = value as PackedArray;
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return new ARRAY_TYPES[typedArray](bytes.buffer);
  }) as View;
}
