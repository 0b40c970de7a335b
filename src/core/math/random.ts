/** Seeded random numbers (a Weyl sequence through a 32-bit mixer), the same on every machine. */
export class Random {
  private state: number;

  /** Different `stream`s of one seed are unrelated, so work can be split without sharing a generator. */
  constructor(seed: number, stream = 0) {
    this.state = mix(mix(seed | 0) + Math.imul(stream, 0x632be5ab));
  }

  /** Uniform in [0, 1). */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (mix(this.state) >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, bound). */
  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** Standard normal, by Box and Muller's method. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  /** Moves a random `count` of the values to the front, in random order. */
  shuffle<List extends Int32Array | number[]>(values: List, count = values.length): List {
    for (let i = 0; i < count; i++) {
      const j = i + this.below(values.length - i);
      const chosen = values[j];
      values[j] = values[i];
      values[i] = chosen;
    }
    return values;
  }

  /** Up to `count` distinct whole numbers below `bound`, ascending. */
  sample(bound: number, count: number): Int32Array {
    const all = range(bound);
    return count >= bound ? all : this.shuffle(all, count).slice(0, count).sort();
  }
}

function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return value ^ (value >>> 15);
}

/** 0, 1, ... `length` - 1. */
export function range(length: number): Int32Array {
  const values = new Int32Array(length);
  for (let i = 0; i < length; i++) values[i] = i;
  return values;
}
