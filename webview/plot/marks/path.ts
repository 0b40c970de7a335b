import type { ChartArea } from 'chart.js';
import type { LineStyle, Path, Positions } from '../../../src/protocol';
import { colorAt } from '../color-bar';
import { rgbOf } from '../colors';
import type { Projected } from '../coordinates';
import { describePosition, describeValue, isInside, type Frame } from '../frame';
import { extentOfPositions, type Painter } from '../painter';
import { perObject } from '../per-object';
import { drawSymbol } from '../symbols';

export const DASHES: Record<LineStyle, number[]> = {
  solid: [],
  dotted: [1.5, 3],
  dashed: [7, 4],
  'dash-dot': [8, 3, 1.5, 3],
};
const USUAL_WIDTH = 1.75;
/** With more segments than this, a line goes into the pixel layer. */
const MOST_STROKED = 30_000;
/** The time to stroke a path grows faster than its length, so a long one is stroked in parts. */
const STROKED_AT_ONCE = 200;

/** The positions, and for a staircase the corner between each two. */
const cornersOf = perObject((mark: Path): Positions => {
  if (!mark.isStepped) return mark;
  const spread = (values: Float64Array, holds: boolean): Float64Array =>
    new Float64Array(Math.max(0, 2 * values.length - 1)).map((_, i) => values[holds ? i >> 1 : (i + 1) >> 1]);
  return { x: spread(mark.x, false), y: spread(mark.y, !mark.z), z: mark.z && spread(mark.z, true) };
});

function colorOf({ color, colorValue }: Path, { spec, theme }: Frame): string {
  return colorValue !== undefined && spec.colorBar ? colorAt(spec.colorBar, colorValue) : theme.colorOf(color);
}

/**
 * The corners that make a difference, with -1 for a gap. Of a run inside one column of pixels, the first, lowest,
 * highest and last draw the same as all; of a run beside the area, the first and last.
 */
function visibleCorners({ x, y }: Projected, { left, right }: ChartArea): number[] {
  const kept: number[] = [];
  const columnOf = (i: number): number =>
    x[i] < left - 2 ? -Infinity : x[i] > right + 2 ? Infinity : Math.floor(x[i]);
  for (let first = 0, last = 0; first < x.length; first = ++last) {
    if (Number.isNaN(x[first] + y[first])) {
      if (kept.at(-1) !== -1) kept.push(-1);
      continue;
    }
    const column = columnOf(first);
    let low = first;
    let high = first;
    while (last + 1 < x.length && columnOf(last + 1) === column && !Number.isNaN(y[last + 1])) {
      last++;
      if (y[last] < y[low]) low = last;
      if (y[last] > y[high]) high = last;
    }
    kept.push(first);
    if (last - first > 1 && Number.isFinite(column)) kept.push(Math.min(low, high), Math.max(low, high));
    if (last > first) kept.push(last);
  }
  return kept;
}

function stroke(context: CanvasRenderingContext2D, { x, y }: Projected, corners: number[]): void {
  // Dashes start afresh with each part, which would show.
  const partLength = context.getLineDash().length > 0 ? Infinity : STROKED_AT_ONCE;
  context.beginPath();
  corners.forEach((corner, place) => {
    if (corner < 0) return;
    if (corners[place - 1] >= 0) context.lineTo(x[corner], y[corner]);
    else context.moveTo(x[corner], y[corner]);
    if ((place + 1) % partLength !== 0) return;
    context.stroke();
    context.beginPath();
    context.moveTo(x[corner], y[corner]);
  });
  context.stroke();
}

/** The symbol at a position: the line's own, or a dot where gaps on both sides would leave nothing to see. */
function symbolAt({ symbol, isGuide }: Path, { x, y }: Projected, i: number): string | undefined {
  const isAlone = !isGuide && Number.isNaN(x[i - 1] + y[i - 1]) && Number.isNaN(x[i + 1] + y[i + 1]);
  return symbol ?? (isAlone ? '.' : undefined);
}

export const path: Painter<Path> = {
  extent: extentOfPositions,
  anchors: (mark) => (mark.isGuide ? undefined : mark),

  paint(context, mark, frame) {
    const projected = frame.project(cornersOf(mark));
    const corners = visibleCorners(projected, frame.area);
    const color = colorOf(mark, frame);
    context.lineJoin = 'round';
    if (corners.length > MOST_STROKED) {
      const [{ x, y }, rgb] = [projected, rgbOf(color)];
      corners.forEach((to, place) => {
        const from = corners[place - 1];
        if (from >= 0 && to >= 0) frame.pixels.addLine(x[from], y[from], x[to], y[to], rgb);
      });
      frame.pixels.flush(context);
    } else {
      context.setLineDash(DASHES[mark.style ?? 'solid']);
      // One end of a palette is always close to the background, so such lines get an edge.
      if (mark.colorValue !== undefined) {
        stroke(
          Object.assign(context, { strokeStyle: frame.theme.muted, lineWidth: 3, globalAlpha: 0.45 }),
          projected,
          corners,
        );
      }
      stroke(
        Object.assign(context, { strokeStyle: color, lineWidth: mark.width ?? USUAL_WIDTH, globalAlpha: 1 }),
        projected,
        corners,
      );
    }

    const own = frame.project(mark);
    Object.assign(context, { fillStyle: color, strokeStyle: color, lineWidth: 1.5 }).setLineDash([]);
    const marked: number[] = [];
    for (let i = 0; i < own.x.length; i++)
      if (isInside(frame.area, own.x[i], own.y[i]) && symbolAt(mark, own, i) !== undefined) marked.push(i);
    if (marked.length <= MOST_STROKED)
      for (const i of marked) drawSymbol(context, symbolAt(mark, own, i), own.x[i], own.y[i]);
    else frame.pixels.addPoints(mark, frame, rgbOf(color));
  },

  pieces(mark, frame) {
    const projected = frame.project(cornersOf(mark));
    const { x, y, depth } = projected;
    if (!depth || x.length > MOST_STROKED) return undefined;
    const color = colorOf(mark, frame);
    const dashes = DASHES[mark.style ?? 'solid'];
    let length = 0;
    const lengthBefore = x.map((_, i) => (length += Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]) || 0));
    return {
      // A piece is a corner with the segment that leaves it.
      depths: depth.map((here, i) => (Number.isNaN(depth[i + 1] ?? NaN) ? here : (here + depth[i + 1]) / 2)),
      draw(context, i) {
        // What is further away is paler, which helps the eye to tell front from back.
        const globalAlpha = Math.min(1, Math.max(0.3, 0.75 - 0.35 * depth[i]));
        Object.assign(context, {
          strokeStyle: color,
          fillStyle: color,
          lineWidth: mark.width ?? USUAL_WIDTH,
          globalAlpha,
        });
        context.setLineDash(dashes);
        context.lineDashOffset = lengthBefore[i];
        context.beginPath();
        context.moveTo(x[i], y[i]);
        context.lineTo(x[i + 1], y[i + 1]);
        context.stroke();
        context.setLineDash([]);
        const symbol = mark.isStepped && i % 2 === 1 ? undefined : symbolAt(mark, projected, i);
        if (symbol !== undefined) drawSymbol(context, symbol, x[i], y[i]);
      },
    };
  },

  describe: (mark, index, frame) => [
    ...describePosition(mark, index, frame),
    describeValue(frame.spec.colorBar, mark.colorValue),
  ],
};
