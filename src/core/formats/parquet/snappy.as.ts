// AssemblyScript. Snappy's elements: stretches of literal bytes, and copies of earlier output.

/**
 * Unpacks the bytes between `at` and `end`, and tells whether they fill just the `size` bytes at `start`.
 * It may read and write sixteen bytes past either end.
 */
export function unpack(at: usize, end: usize, start: usize, size: usize): bool {
  // The size comes first, and is known already.
  while (at < end && load<u8>(at) >= 128) at++;
  at++;
  const limit = start + size;
  let to = start;
  while (at < end) {
    const tag = usize(load<u8>(at++));
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    let from: usize;
    if (kind === 0) {
      if (length > 60) {
        const width = length - 60;
        length = usize(load<u32>(at) & (u32.MAX_VALUE >> u32(32 - 8 * width))) + 1;
        at += width;
      }
      if (at > end || length > end - at || length > limit - to) return false;
      from = at;
      at += length;
    } else {
      let distance = usize(kind === 2 ? u32(load<u16>(at)) : load<u32>(at));
      if (kind === 1) {
        length = ((tag >> 2) & 7) + 4;
        distance = ((tag >> 5) << 8) | (distance & 255);
      }
      at += kind === 3 ? 4 : kind;
      if (distance === 0 || distance > to - start || length > limit - to) return false;
      from = to - distance;
      if (distance < 16 && distance < length) {
        // The copy runs into its own output.
        for (; length > 0; length--) store<u8>(to++, load<u8>(from++));
        continue;
      }
    }
    for (let done: usize = 0; done < length; done += 16) v128.store(to + done, v128.load(from + done));
    to += length;
  }
  return at === end && to === limit;
}
