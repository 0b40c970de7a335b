export interface Memory {
  buffer: ArrayBuffer;
}

export interface Instance {
  exports: unknown;
  memory: Memory;
}

/** Node's types leave WebAssembly out. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const PAGE_BYTES = 1 << 16;
const modules = new Map<Uint8Array, object>();

/** Starts a compiled AssemblyScript file with a memory of its own, of at least `size` bytes. */
export function instantiate(wasm: Uint8Array, size: number, imports = {}): Instance {
  const module = modules.get(wasm) ?? new WebAssembly.Module(wasm);
  modules.set(wasm, module);
  const memory = new WebAssembly.Memory({ initial: Math.max(1, Math.ceil(size / PAGE_BYTES)) });
  return { exports: new WebAssembly.Instance(module, { ...imports, env: { memory } }).exports, memory };
}

/** For a kernel that is run hundreds of times, one run after another: it is started anew only to get more memory. */
export function reusableKernel(wasm: Uint8Array): (size: number) => Instance {
  let kept: Instance | undefined;
  return (size) => (kept && kept.memory.buffer.byteLength >= size ? kept : (kept = instantiate(wasm, size)));
}
