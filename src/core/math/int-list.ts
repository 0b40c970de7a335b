import { MOST_INTS } from '../base/memory';

/** A growable list of 32-bit integers, outside the garbage-collected heap. */
export class IntList {
  /** Valid up to `length`. Replaced when the list grows. */
  values: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.values = new Int32Array(Math.max(1, capacity));
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  /** Makes room for `count` more values. */
  reserve(count: number): void {
    if (this.length + count <= this.values.length) return;
    const larger = new Int32Array(Math.max(Math.min(2 * this.values.length, MOST_INTS), this.length + count));
    larger.set(this.values.subarray(0, this.length));
    this.values = larger;
  }

  /** A view of the values, not a copy. */
  toArray(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
