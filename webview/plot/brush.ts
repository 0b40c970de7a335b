import type { ChartArea } from 'chart.js';
import type { Mark } from '../../src/protocol';
import { element } from '../dom';
import { isInside } from './frame';
import { edgesOf } from './marks/bars';
import { painterFor } from './painters';
import type { Interaction } from './pointer';
import type { Placed } from './scene';

/** A smaller box is a click that slipped. */
const LEAST_SIZE = 4;

/** The source lines of the rows that a bar or a box stands for. */
export function linesOfBar(mark: Mark, index: number): Int32Array {
  if (mark.type !== 'bars' || !mark.members) return new Int32Array();
  return mark.members.lines.subarray(mark.members.ends[index - 1] ?? 0, mark.members.ends[index]);
}

/** The source lines of the rows that are drawn inside a box, and of the bars that it touches, ascending. */
export function linesIn(placed: Placed[], box: ChartArea): number[] {
  const lines = new Set<number>();
  for (const { mark, frame } of placed) {
    if (mark.type === 'bars' && mark.members) {
      const { left, top, right, bottom } = frame.bounds ?? frame.area;
      mark.value.forEach((_, index) => {
        const [x0, y0, x1, y1] = edgesOf(mark, index, frame);
        const touches =
          Math.max(x0, left, box.left) <= Math.min(x1, right, box.right) &&
          Math.max(y0, top, box.top) <= Math.min(y1, bottom, box.bottom);
        if (touches) linesOfBar(mark, index).forEach((line) => lines.add(line));
      });
      continue;
    }
    const anchors = mark.lines && painterFor(mark).anchors(mark);
    if (!anchors) continue;
    const { x, y } = frame.project(anchors);
    for (let i = 0; i < x.length; i++) {
      const line = mark.lines?.[i];
      if (line && isInside(box, x[i], y[i]) && isInside(frame.bounds ?? frame.area, x[i], y[i])) lines.add(line);
    }
  }
  return [...lines].sort((a, b) => a - b);
}

/** While `isOn`, a drag draws a box in place of panning, and `onBrush` gets the lines of the rows in it. */
export function followBrush(
  { canvas, plot }: Interaction,
  isOn: (event: PointerEvent) => boolean,
  onBrush: (lines: number[]) => void,
): void {
  const outline = element('div', { class: 'brush', hidden: '' });
  canvas.after(outline);
  let start: { x: number; y: number } | undefined;
  const boxTo = (event: PointerEvent): ChartArea => {
    const corner = canvas.getBoundingClientRect();
    const [x, y] = [event.x - corner.left, event.y - corner.top];
    const [left, right] = [x, start?.x ?? x].sort((a, b) => a - b);
    const [top, bottom] = [y, start?.y ?? y].sort((a, b) => a - b);
    return { left, right, top, bottom, width: right - left, height: bottom - top };
  };
  // On the parent and while capturing, so that the chart never sees the press and does not pan.
  canvas.parentElement?.addEventListener(
    'pointerdown',
    (event) => {
      if (event.button !== 0 || !isOn(event)) return;
      event.stopPropagation();
      start = { x: event.offsetX, y: event.offsetY };
      canvas.setPointerCapture(event.pointerId);
    },
    { capture: true },
  );
  canvas.addEventListener('pointermove', (event) => {
    if (!start) return;
    const box = boxTo(event);
    for (const side of ['left', 'top', 'width', 'height'] as const) outline.style[side] = `${box[side]}px`;
    outline.hidden = false;
  });
  canvas.addEventListener('pointerup', (event) => {
    const box = boxTo(event);
    if (start && Math.max(box.width, box.height) >= LEAST_SIZE) onBrush(linesIn(plot()?.placed ?? [], box));
  });
  canvas.addEventListener('lostpointercapture', () => ([start, outline.hidden] = [undefined, true]));
}
