// AssemblyScript. Parquet's runs of repeated and of bit-packed integers, which hold nulls and dictionary indices.

/**
 * Unpacks `count` integers of `width` bits from the bytes between `at` and `end` into `target`. Returns
 * the largest, or -1 if the bytes end first. It may read eight bytes past `end`.
 */
export function unpackRuns(at: usize, end: usize, width: u32, count: u32, target: usize): f64 {
  const mask = (u64(1) << width) - 1;
  let largest: u32 = 0;
  for (let done: u32 = 0; done < count;) {
    let header: u32 = 0;
    for (let shift: u32 = 0, byte: u32 = 128; byte >= 128; shift += 7) {
      if (at >= end) return -1;
      byte = load<u8>(at++);
      header |= (byte & 127) << shift;
    }
    const isPacked = (header & 1) !== 0;
    const length = u32(min<u64>(u64(header >> 1) << (isPacked ? 3 : 0), count - done));
    const size = usize(((isPacked ? u64(length) : 1) * width + 7) >> 3);
    if (size > end - at) return -1;
    const step = isPacked ? width : 0;
    for (let i: u32 = 0, bit: u64 = 0; i < length; i++, bit += step) {
      const value = u32((load<u64>(at + usize(bit >> 3)) >> (bit & 7)) & mask);
      store<u32>(target + 4 * (done + i), value);
      largest = max(largest, value);
    }
    at += size;
    done += length;
  }
  return largest;
}

export function sumOf(levels: usize, count: u32): u32 {
  let sum: u32 = 0;
  for (let row: u32 = 0; row < count; row++) sum += load<u32>(levels + 4 * row);
  return sum;
}

/** Replaces each level of 1 by the next of `indices`, or without those by its rank, and each 0 by -1. */
export function placeRows(levels: usize, count: u32, indices: usize): void {
  let next = 0;
  for (let at = levels; at < levels + 4 * count; at += 4) {
    const level = load<i32>(at);
    store<i32>(at, select<i32>(load<i32>(indices + 4 * next), next, indices !== 0) | (level - 1));
    next += level;
  }
}
