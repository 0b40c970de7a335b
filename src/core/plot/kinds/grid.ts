import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, formatCount } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import type { Table } from '../../table/types';
import type { Mark } from '../../view/plot-spec';
import { axisColumns, axisOf, type ValueColumn } from '../choose-columns';
import type { PlotKind } from '../kind';
import { completeRows, linesAt, positionsAt } from '../rows';
import { givenSymbol, seriesColor } from '../style';

/** A guessed mesh with a greater share of its cells turned over is more likely no mesh at all. */
const MOST_FOLDED = 0.2;
const MOST_MARKED = 900;

export const grid: PlotKind = (table, options) => {
  const [x, y] = axisColumns(table, [options.x, options.y]);
  const { notes } = completeRows(table, [x, y]);
  const count = table.rowCount;
  const width = options.gridColumns ?? guessWidth(table, x, y);
  if (count % width !== 0) {
    throw new InputError(
      `${counted(count, 'point')} cannot fill rows of ${formatCount(width)}. Change ${option('gridColumns')}.`,
    );
  }
  const height = count / width;
  // Each line of the mesh is followed by -1, which reads as a gap.
  const strands = (lines: number, length: number, lineStep: number, step: number): number[] =>
    Array.from({ length: lines * (length + 1) }, (_, at) => {
      const place = at % (length + 1);
      return place === length ? -1 : Math.floor(at / (length + 1)) * lineStep + place * step;
    });
  const order = Int32Array.from([...strands(height, width, width, 1), ...strands(width, height, 1, width)]);
  const color = seriesColor(options);
  const lines = linesAt(table, range(count));
  const marks: Mark[] = [
    {
      type: 'path',
      color,
      width: 1,
      style: options.lineStyle,
      ...positionsAt([x, y], order),
      lines: order.map((row) => lines[row] ?? 0),
    },
  ];
  const symbol = givenSymbol(options) ?? (count <= MOST_MARKED ? '.' : undefined);
  if (symbol) marks.push({ type: 'points', color, symbol, x: x.values, y: y.values, lines });
  return {
    chosen: { x: x.name, y: y.name, gridColumns: width },
    plot: {
      title: `Mesh of ${x.name} and ${y.name}`,
      description: `Grid of ${formatCount(height)} × ${formatCount(width)} points.`,
      notes,
      x: axisOf(x),
      y: axisOf(y),
      marks,
    },
  };
};

/** Of the widths that give an unfolded mesh, the one whose edges are shortest: a wrong one joins distant points. */
function guessWidth(table: Table, x: ValueColumn, y: ValueColumn): number {
  const count = table.rowCount;
  const [xs, ys] = [x, y].map(({ values }) => {
    const unit = momentsOf(values).deviation || 1;
    return values.map((value) => value / unit);
  });
  const squared = (a: number, b: number): number => (xs[a] - xs[b]) ** 2 + (ys[a] - ys[b]) ** 2 || 0;
  let best = { width: 0, cost: Infinity };
  for (let width = 2; width <= count / 2; width++) {
    if (count % width !== 0) continue;
    let cost = 0;
    for (let at = 0; at < count; at++) {
      if (at % width > 0) cost += squared(at, at - 1);
      if (at >= width) cost += squared(at, at - width);
    }
    if (cost < best.cost && foldedShare(xs, ys, width) <= MOST_FOLDED) best = { width, cost };
  }
  if (best.width > 0) return best.width;
  throw new InputError(
    `The rows of ${table.name} do not look like a mesh, listed one row of points after another. If they are, give ${option('gridColumns')}.`,
  );
}

function foldedShare(xs: Float64Array, ys: Float64Array, width: number): number {
  let [cells, turn] = [0, 0];
  for (let at = width; at < xs.length; at++) {
    if (at % width === 0) continue;
    const [left, above] = [at - 1, at - width];
    const area = (xs[left] - xs[at]) * (ys[above] - ys[at]) - (ys[left] - ys[at]) * (xs[above] - xs[at]);
    if (Number.isNaN(area)) continue;
    cells++;
    turn += Math.sign(area);
  }
  return (1 - Math.abs(turn) / cells) / 2;
}
