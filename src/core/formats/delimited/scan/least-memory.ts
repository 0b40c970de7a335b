import type { Source } from '../../../io/source';

const SAMPLE = 1 << 18;
/** Four for its offset, and eight for its number or its label. */
const BYTES_PER_CELL = 12;

/** The least that reading a source as a table takes, going by the cells in its start. */
export function leastMemoryOf(source: Source): number {
  if (source.size <= SAMPLE) return source.size;
  const bare = source
    .read(0, SAMPLE)
    .toString('latin1')
    .replace(/"[^"]*"/g, '');
  const lines = bare
    .split(/[\r\n]+/)
    .slice(1, -1)
    .slice(-200);
  // A delimiter stands in every line, which a comma in running text does not.
  const widths = [',', ';', '\t', '|'].map((mark) => Math.min(...lines.map((line) => line.split(mark).length)));
  const cells = lines.length === 0 ? 0 : Math.max(...widths) * (bare.match(/[\r\n]+/g)?.length ?? 0);
  return source.size * (1 + (BYTES_PER_CELL * cells) / SAMPLE);
}
