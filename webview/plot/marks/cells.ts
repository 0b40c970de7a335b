import { formatBriefly, type Cells } from '../../../src/protocol';
import { formatPosition } from '../axes';
import { colorAt } from '../color-bar';
import type { Painter } from '../painter';

/** Which of the intervals between the edges holds a pixel; -1 if none. */
function intervalAt(edges: Float64Array, toPixel: (value: number) => number, pixel: number): number {
  return edges.findIndex(
    (edge, i) => i + 1 < edges.length && (toPixel(edge) - pixel) * (toPixel(edges[i + 1]) - pixel) <= 0,
  );
}

export const cells: Painter<Cells> = {
  extent: ({ xEdges, yEdges }) => ({ x: [xEdges], y: [yEdges] }),

  paint(context, { xEdges, yEdges, colorValues, color }, { spec, theme, toX, toY }) {
    // Whole pixels, or seams would show between the cells.
    const [xs, ys] = [xEdges.map((edge) => Math.round(toX(edge))), yEdges.map((edge) => Math.round(toY(edge)))];
    colorValues.forEach((value, index) => {
      if (Number.isNaN(value)) return;
      const [row, column] = [Math.floor(index / (xs.length - 1)), index % (xs.length - 1)];
      context.fillStyle = spec.colorBar ? colorAt(spec.colorBar, value) : theme.colorOf(color);
      context.fillRect(xs[column], ys[row], xs[column + 1] - xs[column] || 1, ys[row + 1] - ys[row] || 1);
    });
  },

  find({ xEdges, yEdges, colorValues }, { toX, toY }, x, y) {
    const [column, row] = [intervalAt(xEdges, toX, x), intervalAt(yEdges, toY, y)];
    const index = row * (xEdges.length - 1) + column;
    return column < 0 || row < 0 || Number.isNaN(colorValues[index]) ? undefined : { index, distance: 0 };
  },

  describe({ xEdges, yEdges, colorValues }, index, { x, y, colorBar }) {
    const [row, column] = [Math.floor(index / (xEdges.length - 1)), index % (xEdges.length - 1)];
    return [
      `${x.label}: ${formatPosition(x, (xEdges[column] + xEdges[column + 1]) / 2)}`,
      `${y.label}: ${formatPosition(y, (yEdges[row] + yEdges[row + 1]) / 2)}`,
      colorBar && `${colorBar.label}: ${formatBriefly(colorValues[index])}`,
    ];
  },
};
