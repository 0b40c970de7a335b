import { reusableKernel } from '../../wasm/instantiate';
import wasm from './snappy.as.ts?wasm';

interface Exports {
  unpack(at: number, end: number, start: number, size: number): number;
}

const kernelOf = reusableKernel(wasm);
const SLACK = 16;
/** Writers aim at pages of 1 MB, so one memory serves nearly all. */
const USUAL_MEMORY = 1 << 22;

/** The library's Snappy grows its memory, after which V8 checks all typed arrays more closely for the rest of the job. */
export function unpackSnappy(packed: Uint8Array, size: number): Uint8Array {
  const start = packed.length + SLACK;
  const { exports, memory } = kernelOf(Math.max(USUAL_MEMORY, start + size + SLACK));
  const bytes = new Uint8Array(memory.buffer);
  bytes.set(packed);
  if (!(exports as Exports).unpack(0, packed.length, start, size)) throw new Error('its Snappy data is altered');
  return bytes.slice(start, start + size);
}
