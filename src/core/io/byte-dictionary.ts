import { LARGEST_ALLOCATION } from '../base/memory';
import { IntList } from '../math/int-list';

/** Gives each distinct run of bytes a number, counting from 0, without making a string of it. */
export class ByteDictionary {
  private slots = new Int32Array(16).fill(-1);
  private readonly hashes = new IntList(8);
  /** Entry `id` lies in `store` from `offsets[id]` to `offsets[id + 1]`. */
  private readonly offsets = new IntList(8);
  private store = Buffer.allocUnsafe(64);

  constructor() {
    this.offsets.push(0);
  }

  get size(): number {
    return this.hashes.length;
  }

  /** The id of these bytes; `size` grows by one if they are new. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;

    const { slots, store } = this;
    const hashes = this.hashes.values;
    const offsets = this.offsets.values;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let id; (id = slots[slot]) >= 0; slot = (slot + 1) & mask) {
      if (hashes[id] !== hash || offsets[id + 1] - offsets[id] !== end - start) continue;
      let at = start;
      for (let stored = offsets[id]; at < end && bytes[at] === store[stored]; stored++) at++;
      if (at === end) return id;
    }
    slots[slot] = this.size;
    this.append(bytes, start, end, hash);
    return this.size - 1;
  }

  bytesOf(id: number): Buffer {
    return this.store.subarray(this.offsets.values[id], this.offsets.values[id + 1]);
  }

  private append(bytes: Uint8Array, start: number, end: number, hash: number): void {
    let used = this.offsets.values[this.size];
    if (used + end - start > this.store.length) {
      const larger = Buffer.allocUnsafe(Math.min(2 * (used + end - start), LARGEST_ALLOCATION));
      this.store.copy(larger, 0, 0, used);
      this.store = larger;
    }
    for (let at = start; at < end; at++) this.store[used++] = bytes[at];
    this.offsets.push(used);
    this.hashes.push(hash);
    if (2 * this.size > this.slots.length) this.rehash();
  }

  private rehash(): void {
    const slots = new Int32Array(2 * this.slots.length).fill(-1);
    for (let id = 0; id < this.size; id++) {
      let slot = this.hashes.values[id] & (slots.length - 1);
      while (slots[slot] >= 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id;
    }
    this.slots = slots;
  }
}
