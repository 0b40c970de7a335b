import type { Blocks } from '../../../src/protocol';
import { darkened, shadesOf } from '../colors';
import { describeValue } from '../frame';
import { perObject, type Painter } from '../painter';
import { formatPosition } from '../ticks';
import { centresOf } from './lattice';
import { outline } from './surface';

/** The share of a cell that stays free on each side of its block. */
const INSET = 0.06;
/** Opposite faces, and how bright they are. A corner's bits say whether it is at the high end of x, y and z. */
const FACES = [
  { low: [0, 2, 6, 4], high: [1, 3, 7, 5], light: 0.68 },
  { low: [0, 1, 5, 4], high: [2, 3, 7, 6], light: 0.84 },
  { low: [0, 1, 3, 2], high: [4, 5, 7, 6], light: 1 },
];

const topsOf = perObject((mark: Blocks) => ({
  ...centresOf(mark, mark.heights, (height) => height > 0),
  z: mark.heights,
}));

export const blocks: Painter<Blocks> = {
  extent: ({ xEdges, yEdges, heights }, dimension) =>
    dimension === 'z'
      ? { padded: [heights, heights.map((height) => height / 2)] }
      : { flush: [dimension === 'x' ? xEdges : yEdges] },
  anchors: topsOf,

  pieces({ xEdges, yEdges, heights }, { spec, space }) {
    if (!space || !spec.colorBar) return undefined;
    const { stopOf, channels } = shadesOf(spec.colorBar);
    const width = xEdges.length - 1;
    const corners = (valueOf: (cell: number, corner: number) => number): Float64Array =>
      new Float64Array(8 * heights.length).map((_, at) => valueOf(at >> 3, at & 7));
    const within = (edges: Float64Array, at: number, isHigh: number): number =>
      edges[at] + (isHigh ? 1 - INSET : INSET) * (edges[at + 1] - edges[at]);
    const projected = space.project({
      x: corners((cell, corner) => within(xEdges, cell % width, corner & 1)),
      y: corners((cell, corner) => within(yEdges, Math.floor(cell / width), corner & 2)),
      z: corners((cell, corner) => (corner & 4 ? heights[cell] : space.domains.z[0])),
    });
    const { depth } = projected;
    return {
      // Of two blocks on a grid, the one whose foot is nearer is in front, whatever their heights.
      depths: Float64Array.from(heights, (height, cell) =>
        height > 0 ? (depth[8 * cell] + depth[8 * cell + 3]) / 2 : NaN,
      ),
      draw(context, cell) {
        const color = channels[stopOf(heights[cell])];
        Object.assign(context, { globalAlpha: 1, lineWidth: 0.5, strokeStyle: darkened(color, 0.5) });
        for (const { low, high, light } of FACES) {
          const nearer = depth[8 * cell + high[0]] < depth[8 * cell + low[0]] ? high : low;
          outline(
            context,
            projected,
            nearer.map((corner) => 8 * cell + corner),
          );
          context.fillStyle = darkened(color, light);
          context.fill();
          context.stroke();
        }
      },
    };
  },

  describe({ xEdges, yEdges, heights }, cell, { axes }) {
    const [row, column] = [Math.floor(cell / (xEdges.length - 1)), cell % (xEdges.length - 1)];
    return [
      `${describeValue(axes.x, xEdges[column])} to ${formatPosition(axes.x, xEdges[column + 1])}`,
      `${describeValue(axes.y, yEdges[row])} to ${formatPosition(axes.y, yEdges[row + 1])}`,
      describeValue(axes.z, heights[cell]),
    ];
  },
};
