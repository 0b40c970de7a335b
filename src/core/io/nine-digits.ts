/** By a number below 1,000, its three digits as the low bytes of a word. */
const TRIPLES = new Int32Array(1000).map(
  (_, n) => 0x303030 + Math.floor(n / 100) + ((Math.floor(n / 10) % 10) << 8) + ((n % 10) << 16),
);

/** Writes a whole number below 10^9 with its leading zeros, and spoils the byte after them. */
export function writeNineDigits(view: DataView, at: number, value: number): void {
  view.setInt32(at, TRIPLES[(value / 1_000_000) | 0], true);
  view.setInt32(at + 3, TRIPLES[((value / 1000) | 0) % 1000], true);
  view.setInt32(at + 6, TRIPLES[value % 1000], true);
}
