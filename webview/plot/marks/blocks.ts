import type { Blocks } from '../../../src/protocol';
import { darkened, shadesOf } from '../colors';
import type { Projected } from '../coordinates';
import { describeValue } from '../frame';
import { REACH, type Painter } from '../painter';
import { perObject } from '../per-object';
import type { Space } from '../space';
import { formatPosition } from '../ticks';
import { centresOf } from './lattice';
import { covers, frontmost, outline } from './polygon';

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

interface PlacedBlocks {
  /** Eight for each cell. */
  corners: Projected;
  depths: Float64Array;
  /** The corners of the three faces that are turned to the viewer. */
  facesOf(cell: number): number[][];
}

function placeBlocks({ xEdges, yEdges, heights }: Blocks, space: Space): PlacedBlocks {
  const width = xEdges.length - 1;
  const each = (valueOf: (cell: number, corner: number) => number): Float64Array =>
    new Float64Array(8 * heights.length).map((_, at) => valueOf(at >> 3, at & 7));
  const within = (edges: Float64Array, at: number, isHigh: number): number =>
    edges[at] + (isHigh ? 1 - INSET : INSET) * (edges[at + 1] - edges[at]);
  const corners = space.project({
    x: each((cell, corner) => within(xEdges, cell % width, corner & 1)),
    y: each((cell, corner) => within(yEdges, Math.floor(cell / width), corner & 2)),
    z: each((cell, corner) => (corner & 4 ? heights[cell] : space.domains.z[0])),
  });
  const { depth } = corners;
  return {
    corners,
    // Of two blocks on a grid, the one whose foot is nearer is in front, whatever their heights.
    depths: heights.map((height, cell) => (height > 0 ? (depth[8 * cell] + depth[8 * cell + 3]) / 2 : NaN)),
    facesOf: (cell) =>
      FACES.map(({ low, high }) =>
        (depth[8 * cell + high[0]] < depth[8 * cell + low[0]] ? high : low).map((corner) => 8 * cell + corner),
      ),
  };
}

export const blocks: Painter<Blocks> = {
  extent: ({ xEdges, yEdges, heights }, dimension) =>
    dimension === 'z'
      ? { padded: [heights, heights.map((height) => height / 2)] }
      : { flush: [dimension === 'x' ? xEdges : yEdges] },
  anchors: topsOf,

  pieces(mark, { spec, space }) {
    if (!space || !spec.colorBar) return undefined;
    const { stopOf, channels } = shadesOf(spec.colorBar);
    const { corners, depths, facesOf } = placeBlocks(mark, space);
    return {
      depths,
      draw(context, cell) {
        const color = channels[stopOf(mark.heights[cell])];
        Object.assign(context, { globalAlpha: 1, lineWidth: 0.5, strokeStyle: darkened(color, 0.5) });
        facesOf(cell).forEach((face, side) => {
          outline(context, corners, face);
          context.fillStyle = darkened(color, FACES[side].light);
          context.fill();
          context.stroke();
        });
      },
    };
  },

  find(mark, { space }, x, y) {
    if (!space) return undefined;
    const { corners, depths, facesOf } = placeBlocks(mark, space);
    const index = frontmost(depths, (cell) => facesOf(cell).some((face) => covers(corners, face, x, y)));
    return index < 0 ? undefined : { index, distance: REACH };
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
