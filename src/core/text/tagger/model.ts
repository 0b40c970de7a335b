import type { Lexicon } from './word-facts';

/** Raise it with any change to the layout, the tags or the features, and train again. */
const VERSION = 1;
const HEADER_LENGTH = 4;

/** Feature `features[i]` has `sizes[i]` pairs in `entries`: a tag's index and its weight. */
export interface ModelData {
  lexicon: Lexicon;
  features: Int32Array;
  sizes: Uint8Array;
  entries: Int8Array;
}

/** The version and three lengths, then the lexicon's pairs and the three arrays, all little-endian. */
export function encodeModel({ lexicon, features, sizes, entries }: ModelData): Buffer {
  const header = Int32Array.of(VERSION, lexicon.size, features.length, entries.length);
  const parts = [header, Int32Array.from([...lexicon].flat()), features, sizes, entries];
  return Buffer.concat(parts.map((part) => Buffer.from(part.buffer, part.byteOffset, part.byteLength)));
}

export function decodeModel(bytes: Buffer): ModelData {
  const { buffer } = new Uint8Array(bytes);
  const [version, wordCount, featureCount, entryLength] = new Int32Array(buffer, 0, HEADER_LENGTH);
  if (version !== VERSION) throw new Error(`The tagger's model has version ${version}, not ${VERSION}.`);
  const pairs = new Int32Array(buffer, 4 * HEADER_LENGTH, 2 * wordCount);
  const features = new Int32Array(buffer, pairs.byteOffset + pairs.byteLength, featureCount);
  const sizes = new Uint8Array(buffer, features.byteOffset + features.byteLength, featureCount);
  const entries = new Int8Array(buffer, sizes.byteOffset + featureCount, entryLength);
  const lexicon = new Map<number, number>();
  for (let i = 0; i < pairs.length; i += 2) lexicon.set(pairs[i], pairs[i + 1]);
  return { lexicon, features, sizes, entries };
}

/** A model's weights, ready to be looked up. */
export class Weights {
  /** Pairs: a feature, and 64 times the start of its entries plus their number. */
  private readonly slots: Int32Array;
  private readonly entries: Int8Array;

  constructor({ features, sizes, entries }: ModelData) {
    const slots = (this.slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * features.length + 2))));
    const mask = slots.length - 2;
    this.entries = entries;
    for (let i = 0, start = 0; i < features.length; start += 2 * sizes[i++]) {
      let slot = features[i] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = features[i];
      slots[slot + 1] = 64 * start + sizes[i];
    }
  }

  /** Adds the weights of the first `count` features to the tags' scores. */
  addTo(scores: Int32Array, features: Int32Array, count: number): void {
    const { slots, entries } = this;
    const mask = slots.length - 2;
    for (let i = 0; i < count; i++) {
      let slot = features[i] & mask;
      while (slots[slot] !== features[i] && slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      const start = slots[slot + 1] >> 6;
      const end = start + 2 * (slots[slot + 1] & 63);
      for (let at = start; at < end; at += 2) scores[entries[at]] += entries[at + 1];
    }
  }
}
