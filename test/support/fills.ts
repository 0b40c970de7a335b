import { run } from './run';
import { cellsOf } from './table';

/** Blanks the cells for which `isHole(row, columnName, cells)` holds. */
export function withHoles(text, isHole) {
  const header = text.slice(0, text.indexOf('\n')).split(',');
  const rows = cellsOf(text).map((cells, r) => cells.map((cell, c) => (isHole(r, header[c], cells) ? '' : cell)));
  return `${[header, ...rows].map((cells) => cells.join(',')).join('\n')}\n`;
}

/** Of the cells that `refill` gives, the share whose interval holds the truth. */
export const heldShare = (cells) =>
  cells.filter(({ low, high, truth }) => low <= truth && truth <= high).length / cells.length;

/** Blanks some cells of a complete table, fills them, and gives each with its truth, its fill and its interval. */
export async function refill(text, isHole, options = {}, context = {}) {
  const holey = withHoles(text, isHole);
  const result = await run('impute', holey, options, context);
  const header = result.text.slice(0, result.text.indexOf('\n')).split(',');
  const [truths, holes, filled] = [text, holey, result.text].map(cellsOf);
  const cells = holes.flatMap((row, r) =>
    row.flatMap((cell, c) => {
      const [low, high] = ['low', 'high'].map((end) => Number(filled[r][header.indexOf(`${header[c]}_${end}`)]));
      const [truth, fill] = [truths[r][c], filled[r][c]];
      return cell === '' ? [{ row: r, name: header[c], truth, fill, miss: Math.abs(fill - truth), low, high }] : [];
    }),
  );
  return { ...result, filled, cells, worst: Math.max(...cells.map(({ miss }) => miss)) };
}
