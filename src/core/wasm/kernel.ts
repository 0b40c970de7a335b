import { InputError } from '../base/errors';
import { instantiate, type Memory } from './instantiate';

/** 16 MB, which cost nothing until they are used. Once any memory has grown, V8 checks all typed arrays more closely. */
const FIRST_SIZE = 1 << 24;

/** A running AssemblyScript module that is built on `memory.as.ts`. Addresses are in bytes. */
export class Kernel<Exports> {
  readonly exports: Exports;
  private readonly memory: Memory;

  /** `imports` has, by the name of each file without `.ts`, the functions that it declares. */
  constructor(wasm: Uint8Array, imports: object, tooLarge = 'This needs more than 4 GB of memory.') {
    const outOfMemory = (): never => {
      throw new InputError(tooLarge);
    };
    const { exports, memory } = instantiate(wasm, FIRST_SIZE, { ...imports, 'memory.as': { outOfMemory } });
    this.exports = exports as Exports;
    this.memory = memory;
  }

  /** Like every view, it becomes empty when the memory grows. An address beyond 2 GB comes as a negative number. */
  ints(address: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address >>> 0, length);
  }

  bytes(address: number, length: number): Buffer {
    return Buffer.from(this.memory.buffer, address >>> 0, length);
  }
}
