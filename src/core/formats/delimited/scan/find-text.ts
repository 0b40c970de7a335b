import type { DataRows } from './data-rows';

const CHUNK_SIZE = 1 << 23;

/**
 * 1 for each row whose bytes hold the longest plain stretch of `text`, in any letter case: a quick sieve before
 * cells are decoded. Undefined if the text has no stretch that every encoding and quoting writes alike.
 */
export function rowsThatMayHold({ fields, records }: DataRows, text: string): Uint8Array | undefined {
  const stretch = text
    .split(/[^ -~]|["'\\|]/)
    .reduce((longest, part) => (part.length > longest.length ? part : longest));
  if (stretch === '') return undefined;
  const pattern = new RegExp(stretch.replace(/[$^.*+?()[\]{}]/g, '\\$&'), 'gi');
  const found = new Uint8Array(records.length);
  const endOf = (row: number): number => fields.bound(records[row], Infinity);
  for (let row = 0; row < records.length;) {
    const start = fields.bound(records[row], 0);
    let last = row;
    while (last + 1 < records.length && endOf(last + 1) - start < CHUNK_SIZE) last++;
    const chunk = fields.bytes.toString('latin1', start, endOf(last));
    pattern.lastIndex = 0;
    while (row <= last && pattern.test(chunk)) {
      while (row < last && endOf(row) < start + pattern.lastIndex) row++;
      found[row] = 1;
      pattern.lastIndex = endOf(row++) - start;
    }
    row = last + 1;
  }
  return found;
}
