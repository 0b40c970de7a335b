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
  let hash = u32(basket + 1) * 0x61c88647;
  hash = (hash ^ (hash >> 16)) * 0x7feb352d;
  hash = (hash ^ (hash >> 15)) * 0x2c1b3c6d;
  return (i64(hash ^ (hash >> 16)) << 32) | 1;
}
