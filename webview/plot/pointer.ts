import type { Mark } from '../../src/protocol';
import { isInside } from './frame';
import { REACH, type Hit } from './painter';
import { painterFor } from './painters';
import type { PlotChart } from './plot-chart';
import type { Placed } from './scene';
import type { Target, Tooltip } from './tooltip';

/** A press that moves further than this is a drag, not a click. */
const CLICK_SLACK_PX = 4;
const DOUBLE_CLICK_MS = 220;
const RADIANS_PER_PX = 0.008;
/** In 3D, how many pixels further from the pointer an element may be for each unit that it is nearer to the viewer. */
const NEARNESS_BONUS = 3;

export interface Interaction {
  canvas: HTMLCanvasElement;
  tooltip: Tooltip;
  plot(): PlotChart | undefined;
  isZoomable?: boolean;
  onPick?(mark: Mark, index: number): void;
}

/** Shows a tooltip for what is under the pointer, reports clicks on it, and pans or turns the plot. */
export function followPointer({ canvas, tooltip, plot, isZoomable, onPick }: Interaction): void {
  const targetOf = ({ offsetX, offsetY }: MouseEvent): Target | undefined =>
    targetAt(plot()?.placed ?? [], offsetX, offsetY);
  let pressed = { x: 0, y: 0 };
  let picking: number | undefined;
  let drag: { x: number; y: number; isTurn: boolean } | undefined;

  canvas.addEventListener('pointerdown', (event) => {
    pressed = { x: event.x, y: event.y };
    const isTurn = plot()?.spec.z !== undefined && !event.shiftKey;
    // A second finger starts a pinch.
    drag = event.button === 0 && event.isPrimary && (isTurn || isZoomable) ? { ...pressed, isTurn } : undefined;
    if (!drag) return;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('lostpointercapture', () => (drag = undefined));
  canvas.addEventListener('pointermove', (event) => {
    const [right, down] = drag ? [event.x - drag.x, event.y - drag.y] : [0, 0];
    const isStill = drag?.x === pressed.x && drag.y === pressed.y && Math.hypot(right, down) <= CLICK_SLACK_PX;
    if (drag && !isStill) {
      if (drag.isTurn) plot()?.turn(right * RADIANS_PER_PX, down * RADIANS_PER_PX);
      else plot()?.panBy(right, down);
      drag = { ...drag, x: event.x, y: event.y };
    }
    const target = event.buttons === 0 ? targetOf(event) : undefined;
    if (target) tooltip.show(target, event.offsetX, event.offsetY);
    else tooltip.hide();
  });
  for (const type of ['pointerleave', 'wheel']) canvas.addEventListener(type, () => tooltip.hide(), { passive: true });
  canvas.addEventListener('click', (event) => {
    const target = Math.hypot(event.x - pressed.x, event.y - pressed.y) <= CLICK_SLACK_PX ? targetOf(event) : undefined;
    clearTimeout(picking);
    // The first half of a double click, which resets the view, must not pick.
    if (target && event.detail < 2)
      picking = setTimeout(() => onPick?.(target.mark, target.index), isZoomable ? DOUBLE_CLICK_MS : 0);
  });
  if (isZoomable) canvas.addEventListener('dblclick', () => plot()?.reset());
}

function targetAt(placed: Placed[], x: number, y: number): Target | undefined {
  let best: (Target & Hit) | undefined;
  for (const { mark, frame } of placed) {
    if (!isInside(frame.area, x, y)) return undefined;
    if (frame.bounds && !isInside(frame.bounds, x, y)) continue;
    const painter = painterFor(mark);
    const hit = painter.find ? painter.find(mark, frame, x, y) : nearestAnchor({ mark, frame }, x, y);
    if (hit && hit.distance <= (best?.distance ?? Infinity)) best = { ...hit, mark, frame };
  }
  return best;
}

function nearestAnchor({ mark, frame }: Placed, pointerX: number, pointerY: number): Hit | undefined {
  const anchors = painterFor(mark).anchors(mark);
  if (!anchors) return undefined;
  const { x, y, depth } = frame.project(anchors);
  let best: Hit | undefined;
  for (let index = 0; index < x.length; index++) {
    const squared = (x[index] - pointerX) ** 2 + (y[index] - pointerY) ** 2;
    if (!(squared < REACH ** 2)) continue;
    const distance = Math.sqrt(squared) + NEARNESS_BONUS * (depth?.[index] ?? 0);
    if (!best || distance <= best.distance) best = { index, distance };
  }
  return best;
}
