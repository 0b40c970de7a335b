import type { Positions, Surface } from '../../../src/protocol';
import { darkened, shadesOf } from '../colors';
import { describePosition, type Projected } from '../frame';
import { perObject, type Painter } from '../painter';

/** A finer mesh would be darkened all over by its lines. */
const FINEST_RULED = 64;

const nodesOf = perObject(({ xs, ys, heights }: Surface): Positions => ({
  x: heights.map((_, node) => xs[node % xs.length]),
  y: heights.map((_, node) => ys[Math.floor(node / xs.length)]),
  z: heights,
}));

/** Makes the polygon through these corners the context's path. */
export function outline(context: CanvasRenderingContext2D, { x, y }: Projected, corners: number[]): void {
  context.beginPath();
  for (const corner of corners) context.lineTo(x[corner], y[corner]);
  context.closePath();
}

export const surface: Painter<Surface> = {
  extent: ({ xs, ys, heights }, dimension) =>
    dimension === 'z' ? { padded: [heights] } : { flush: [dimension === 'x' ? xs : ys] },
  anchors: nodesOf,

  pieces(mark, frame) {
    const { xs, ys, heights, isTranslucent } = mark;
    const projected = frame.project(nodesOf(mark));
    const { depth } = projected;
    if (!depth || !frame.spec.colorBar) return undefined;
    const { stopOf, channels, colors } = shadesOf(frame.spec.colorBar);
    const width = xs.length;
    const isRuled = Math.max(width, ys.length) <= FINEST_RULED;
    // Each face has the number of its first node. Past the last row the mean is NaN.
    const mean = (values: ArrayLike<number>, node: number): number =>
      (values[node] + values[node + 1] + values[node + width] + values[node + width + 1]) / 4;
    return {
      depths: depth.map((_, node) => (node % width === width - 1 ? NaN : mean(depth, node))),
      draw(context, node) {
        const stop = stopOf(mean(heights, node));
        if (stop < 0) return;
        outline(context, projected, [node, node + 1, node + width + 1, node + width]);
        context.globalAlpha = isTranslucent ? 0.7 : 1;
        context.fillStyle = colors[stop];
        context.fill();
        // The stroke also closes the seams between the faces.
        context.strokeStyle = darkened(channels[stop], isRuled ? 0.75 : 0.94);
        context.lineWidth = 0.7;
        context.stroke();
      },
    };
  },

  describe: (mark, index, frame) => describePosition(nodesOf(mark), index, frame),
};
