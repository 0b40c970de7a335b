import { Chart } from 'chart.js';
import type { Mark } from '../../src/protocol';
import { element } from '../dom';
import type { Frame } from './painter';
import { painterFor } from './painters';

const REACH_PX = 12;
/** A press that moves further than this is a drag, not a click. */
const CLICK_SLACK_PX = 4;

/** Shows a tooltip for what is under the pointer, and reports clicks on it. */
export function followPointer(
  canvas: HTMLCanvasElement,
  frameOf: (chart: Chart) => Frame,
  onPick?: (mark: Mark, index: number) => void,
): void {
  const tooltip = element('div', { class: 'tooltip', hidden: '' });
  canvas.after(tooltip);

  const nearest = ({ offsetX: x, offsetY: y }: MouseEvent): { mark: Mark; index: number; frame: Frame } | undefined => {
    const chart = Chart.getChart(canvas);
    if (!chart?.isPointInArea({ x, y })) return undefined;
    const frame = frameOf(chart);
    let best;
    for (const [position, mark] of frame.spec.marks.entries()) {
      const hit = chart.isDatasetVisible(position) ? painterFor(mark).find(mark, frame, x, y) : undefined;
      if (hit && hit.distance <= (best?.distance ?? REACH_PX)) best = { ...hit, mark, frame };
    }
    return best;
  };

  canvas.addEventListener('mousemove', (event) => {
    const hit = event.buttons === 0 ? nearest(event) : undefined;
    tooltip.hidden = !hit;
    if (!hit) return;
    tooltip.textContent = painterFor(hit.mark).describe(hit.mark, hit.index, hit.frame.spec).filter(Boolean).join('\n');
    const place = (at: number, size: number, room: number): string =>
      `${Math.max(0, at + size + 12 > room ? at - size - 12 : at + 12)}px`;
    tooltip.style.left = '0';
    tooltip.style.left = place(event.offsetX, tooltip.offsetWidth, canvas.clientWidth);
    tooltip.style.top = place(event.offsetY, tooltip.offsetHeight, canvas.clientHeight);
  });
  canvas.addEventListener('mouseleave', () => (tooltip.hidden = true));

  let pressed = { x: 0, y: 0 };
  canvas.addEventListener('mousedown', ({ x, y }) => (pressed = { x, y }));
  canvas.addEventListener('click', (event) => {
    const hit = Math.hypot(event.x - pressed.x, event.y - pressed.y) <= CLICK_SLACK_PX ? nearest(event) : undefined;
    if (hit) onPick?.(hit.mark, hit.index);
  });
}
