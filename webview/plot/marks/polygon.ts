import type { Projected } from '../coordinates';

/** Makes the polygon through these corners the context's path. */
export function outline(context: CanvasRenderingContext2D, { x, y }: Projected, corners: number[]): void {
  context.beginPath();
  for (const corner of corners) context.lineTo(x[corner], y[corner]);
  context.closePath();
}

/** Whether the polygon holds a position: a ray from there crosses an odd number of its sides. */
export function covers({ x, y }: Projected, corners: number[], atX: number, atY: number): boolean {
  let isInside = false;
  corners.forEach((b, place) => {
    const a = corners[(place || corners.length) - 1];
    if (y[a] > atY !== y[b] > atY && atX < x[a] + ((atY - y[a]) * (x[b] - x[a])) / (y[b] - y[a])) isInside = !isInside;
  });
  return isInside;
}

/** Of the pieces that pass the test, the one nearest to the viewer; -1 if none does. */
export function frontmost(depths: Float64Array, test: (piece: number) => boolean): number {
  let front = -1;
  depths.forEach((depth, piece) => {
    if (depth < (depths[front] ?? Infinity) && test(piece)) front = piece;
  });
  return front;
}
