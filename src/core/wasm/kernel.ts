import { InputError } from '../errors';

interface Memory {
  buffer: ArrayBuffer;
}

/** Node's types leave WebAssembly out. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** 16 MB, which cost nothing until they are used. Once any memory has grown, V8 checks all typed arrays more closely. */
const FIRST_PAGES = 256;
const modules = new Map<Uint8Array, object>();

/** A running AssemblyScript module that is built on `memory.as.ts`. Addresses are in bytes. */
export class Kernel<Exports> {
  readonly exports: Exports;
  private readonly memory = new WebAssembly.Memory({ initial: FIRST_PAGES });

  /** `imports` has, by the name of each file without `.ts`, the functions that it declares. */
  constructor(wasm: Uint8Array, imports: object, tooLarge = 'This needs more than 4 GB of memory.') {
    const module = modules.get(wasm) ?? new WebAssembly.Module(wasm);
    modules.set(wasm, module);
    const outOfMemory = (): never => {
      throw new InputError(tooLarge);
    };
    const all = { ...imports, env: { memory: this.memory }, 'memory.as': { outOfMemory } };
    this.exports = new WebAssembly.Instance(module, all).exports as Exports;
  }

  /** Like every view, it becomes empty when the memory grows. An address beyond 2 GB comes as a negative number. */
  ints(address: number, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, address >>> 0, length);
  }

  bytes(address: number, length: number): Buffer {
    return Buffer.from(this.memory.buffer, address >>> 0, length);
  }
}
