import { totalmem } from 'node:os';

/** In Electron all threads share one heap of 4 GB, and so does every other extension. */
const [MOST_HEAP_MB, MOST_HEAP_IN_ELECTRON_MB] = [4096, 2048];
const LEAST_HEAP_MB = 256;

/** Of the machine, or of its container; in bytes. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** What a job may count on. The variable is for those who have swap space, or share the machine. */
export function jobMemory(): number {
  const given = Number(process.env.QUERN_MEMORY_MB);
  return given > 0 ? given * 1e6 : machineMemory();
}

/** A worker that outgrows this is ended alone. Node's --max-old-space-size overrides it. */
export function workerHeapMb(memory = machineMemory(), isElectron = 'electron' in process.versions): number {
  const half = Math.floor(memory / 2 ** 21);
  return Math.max(LEAST_HEAP_MB, Math.min(half, isElectron ? MOST_HEAP_IN_ELECTRON_MB : MOST_HEAP_MB));
}
