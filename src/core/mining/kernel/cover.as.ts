// AssemblyScript.

/**
 * Some baskets, as one number that adds up: how many they are in the low half, and their fingerprint in the high.
 * A fingerprint is a sum of one random number per basket, so equal sets of baskets have equal fingerprints.
 */
export type Cover = i64;

export function countOf(cover: Cover): i32 {
  return i32(cover);
}

export function fingerprintOf(cover: Cover): i32 {
  return i32(cover >> 32);
}

/** The cover of the basket in this place. */
export function coverOfBasket(basket: i32): Cover {
  let hash = u64(basket + 1) * 0x9e3779b97f4a7c15;
  hash = (hash ^ (hash >> 29)) * 0xbf58476d1ce4e5b9;
  return i64(((hash ^ (hash >> 32)) << 32) | 1);
}
