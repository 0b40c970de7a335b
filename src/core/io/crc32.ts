let table: Int32Array | undefined;

/** Four tables of 256, so that a step takes four bytes. */
function makeTable(): Int32Array {
  const made = new Int32Array(1024);
  for (let byte = 0; byte < 256; byte++) {
    let sum = byte;
    for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? 0xedb88320 ^ (sum >>> 1) : sum >>> 1;
    made[byte] = sum;
  }
  for (let at = 256; at < 1024; at++) made[at] = made[made[at - 256] & 255] ^ (made[at - 256] >>> 8);
  return made;
}

/** The checksum of PNG, and of zip and gzip, where fflate does not check it. `before` is that of the bytes so far. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const t = (table ??= makeTable());
  let sum = ~before;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    sum ^= bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    sum = t[768 + (sum & 255)] ^ t[512 + ((sum >>> 8) & 255)] ^ t[256 + ((sum >>> 16) & 255)] ^ t[sum >>> 24];
  }
  for (; at < bytes.length; at++) sum = t[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
