import type { Axis } from '../../src/protocol';
import type { Frame } from './frame';
import { fillTurnedText, fitted, shortened, useAxisFont } from './lettering';
import type { Space, Vector } from './space';
import { ticksOf, type Tick } from './ticks';

const AXES = [0, 1, 2];
const TICK_SPACING = 45;
/** An edge that points at the viewer has no room for labels. */
const SHORTEST_LABELLED = 36;

interface Label {
  x: number;
  y: number;
  width: number;
}

const withEntry = (vector: Vector, axis: number, value: number): Vector => vector.with(axis, value) as Vector;

/** Draws the three far walls of the box with their grid, and labels an edge for each axis. */
export function drawSpaceAxes(context: CanvasRenderingContext2D, { axes, theme }: Frame, space: Space): void {
  const { reach, away, mappings, domains } = space;
  const far = reach.map((half, axis) => (away[axis] >= 0 ? half : -half)) as Vector;
  const line = (color: string, ...corners: Vector[]): void => {
    context.beginPath();
    for (const corner of corners) context.lineTo(...space.place(corner));
    context.strokeStyle = color;
    context.stroke();
  };
  // x and y are read along the near edges of the floor, and z up the wall's edge that is furthest left.
  const [nearX, nearY] = [withEntry(far, 0, -far[0]), withEntry(far, 1, -far[1])];
  const written: Label[] = [];
  const edges = [nearY, nearX, space.place(nearX)[0] < space.place(nearY)[0] ? nearX : nearY];

  for (const index of AXES) {
    const axis = [axes.x, axes.y, axes.z][index] ?? { label: '' };
    const [from, to] = [-1, 1].map((side) => withEntry(edges[index], index, side * reach[index]));
    const [[x0, y0], [x1, y1]] = [space.place(from), space.place(to)];
    const length = Math.hypot(x1 - x0, y1 - y0);
    const ticks = ticksOf(
      axis,
      ...[domains.x, domains.y, domains.z][index],
      Math.min(12, Math.floor(length / TICK_SPACING)),
    );
    const [first, second] = AXES.filter((other) => other !== index);
    for (const at of [-reach[index], reach[index], ...ticks.map(({ value }) => mappings[index].at(value))]) {
      const corner = withEntry(far, index, at);
      line(theme.grid, withEntry(corner, first, -far[first]), corner, withEntry(corner, second, -far[second]));
    }
    line(theme.muted, from, to);
    if (length < SHORTEST_LABELLED) continue;

    const middle = { x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
    const side = Math.sign((y1 - y0) * (middle.x - space.centre.x) - (x1 - x0) * (middle.y - space.centre.y)) || 1;
    const outward = { x: (side * (y1 - y0)) / length, y: (-side * (x1 - x0)) / length };
    const placeOf = ({ value }: Tick): [number, number] =>
      space.place(withEntry(from, index, mappings[index].at(value)));
    context.strokeStyle = theme.muted;
    useAxisFont(context, theme);
    const depth = Math.max(0, ...ticks.map((tick) => drawTick(context, axis, tick, placeOf(tick), outward, written)));
    useAxisFont(context, theme, true);
    const angle = index === 2 ? -Math.PI / 2 : Math.atan((y1 - y0) / (x1 - x0));
    const title = fitted(context, axis.label, Math.max(length, 140));
    fillTurnedText(context, title, middle.x + (depth + 12) * outward.x, middle.y + (depth + 12) * outward.y, angle);
  }
}

/** Returns how far the label reaches from the edge. Where two axes meet, a label that would touch another is left out. */
function drawTick(
  context: CanvasRenderingContext2D,
  axis: Axis,
  { label }: Tick,
  [x, y]: [number, number],
  outward: { x: number; y: number },
  written: Label[],
): number {
  context.beginPath();
  context.moveTo(x, y);
  context.lineTo(x + 4 * outward.x, y + 4 * outward.y);
  context.stroke();
  const text = shortened(label, axis.categories ? 12 : 20);
  const { width } = context.measureText(text);
  const half = (Math.abs(outward.x) * width + Math.abs(outward.y) * 11) / 2;
  const own = { x: x + (7 + half) * outward.x, y: y + (7 + half) * outward.y, width };
  if (
    written.some((other) => Math.abs(other.x - own.x) < (other.width + width) / 2 + 5 && Math.abs(other.y - own.y) < 11)
  )
    return 0;
  written.push(own);
  context.fillText(text, own.x, own.y);
  return 7 + 2 * half;
}
