import type { Positions, Surface } from '../../../src/protocol';
import { darkened, shadesOf } from '../colors';
import type { Projected } from '../coordinates';
import { describePosition } from '../frame';
import { REACH, type Painter } from '../painter';
import { perObject } from '../per-object';
import { covers, frontmost, outline } from './polygon';

/** A finer mesh would be darkened all over by its lines. */
const FINEST_RULED = 64;

const nodesOf = perObject(({ xs, ys, heights }: Surface): Positions => ({
  x: heights.map((_, node) => xs[node % xs.length]),
  y: heights.map((_, node) => ys[Math.floor(node / xs.length)]),
  z: heights,
}));

/** Each face has the number of its first node. */
const cornersOf = ({ xs }: Surface, face: number): number[] => [face, face + 1, face + xs.length + 1, face + xs.length];

/** The mean over each face's corners. NaN at holes, and for the last column and row, where no face starts. */
function byFace({ xs: { length: width } }: Surface, values: Float64Array = new Float64Array()): Float64Array {
  return values.map((value, node) =>
    node % width === width - 1 ? NaN : (value + values[node + 1] + values[node + width] + values[node + width + 1]) / 4,
  );
}

function nearestOf(nodes: number[], { x, y }: Projected, atX: number, atY: number): number {
  const distanceOf = (node: number): number => Math.hypot(x[node] - atX, y[node] - atY);
  return nodes.toSorted((a, b) => distanceOf(a) - distanceOf(b))[0];
}

export const surface: Painter<Surface> = {
  extent: ({ xs, ys, heights }, dimension) =>
    dimension === 'z' ? { padded: [heights] } : { flush: [dimension === 'x' ? xs : ys] },
  anchors: nodesOf,

  pieces(mark, frame) {
    if (!frame.spec.colorBar) return undefined;
    const projected = frame.project(nodesOf(mark));
    const { stopOf, channels, colors } = shadesOf(frame.spec.colorBar);
    const heights = byFace(mark, mark.heights);
    const isRuled = Math.max(mark.xs.length, mark.ys.length) <= FINEST_RULED;
    return {
      depths: byFace(mark, projected.depth),
      draw(context, face) {
        const stop = stopOf(heights[face]);
        if (stop < 0) return;
        outline(context, projected, cornersOf(mark, face));
        context.globalAlpha = mark.isTranslucent ? 0.7 : 1;
        context.fillStyle = colors[stop];
        context.fill();
        // The stroke also closes the seams between the faces.
        context.strokeStyle = darkened(channels[stop], isRuled ? 0.75 : 0.94);
        context.lineWidth = 0.7;
        context.stroke();
      },
    };
  },

  find(mark, frame, x, y) {
    const projected = frame.project(nodesOf(mark));
    const face = frontmost(byFace(mark, projected.depth), (piece) => covers(projected, cornersOf(mark, piece), x, y));
    return face < 0 ? undefined : { index: nearestOf(cornersOf(mark, face), projected, x, y), distance: REACH };
  },

  describe: (mark, index, frame) => describePosition(nodesOf(mark), index, frame),
};
