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
