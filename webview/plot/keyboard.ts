import type { PlotSpec } from '../../src/protocol';
import { isInside } from './frame';
import { painterFor } from './painters';
import type { PlotChart } from './plot-chart';
import type { Interaction } from './pointer';
import type { Placed } from './scene';
import type { Target } from './tooltip';

const PAN_PX = 40;
const TURN_RADIANS = 0.15;
const ARROWS: Record<string, [right: number, down: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Where the keyboard is: an index into the drawn marks, and one into that mark's elements. */
interface Cursor {
  place: number;
  index: number;
}

export function keyboardHelp({ z }: PlotSpec, isZoomable = false): string {
  const moving = `${z ? 'Arrow keys turn, with Shift they pan' : 'Arrow keys pan'}; plus and minus zoom; 0 resets. `;
  return `${isZoomable ? moving : ''}N and P go to the next and previous value; Enter chooses it.`;
}

export function followKeyboard({ canvas, tooltip, plot, isZoomable, onPick }: Interaction): void {
  let cursor: Cursor | undefined;
  canvas.addEventListener('blur', () => tooltip.hide());
  canvas.addEventListener('keydown', (event) => {
    const chart = plot();
    if (!chart || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    if (key === 'n' || key === 'p') {
      const next = step(chart.placed, cursor, key === 'n' ? 1 : -1);
      if (next) tooltip.show(next.target, next.x, next.y);
      cursor = next?.cursor ?? cursor;
    } else if (key === 'enter' && cursor && chart.placed[cursor.place])
      onPick?.(chart.placed[cursor.place].mark, cursor.index);
    else if (key === 'escape' || (isZoomable && move(chart, event))) tooltip.hide();
    else return;
    event.preventDefault();
  });
}

/** Returns whether the key is one that moves the view. */
function move(plot: PlotChart, { key, shiftKey }: KeyboardEvent): boolean {
  const arrow = ARROWS[key];
  if (arrow && plot.spec.z && !shiftKey) plot.turn(TURN_RADIANS * arrow[0], TURN_RADIANS * arrow[1]);
  else if (arrow) plot.panBy(-PAN_PX * arrow[0], -PAN_PX * arrow[1]);
  else if (key === '+' || key === '=') plot.zoom(1);
  else if (key === '-') plot.zoom(-1);
  else if (key === '0' || key === 'Home') plot.reset();
  else return false;
  return true;
}

/** The next element in sight, through one mark after another. */
function step(
  placed: Placed[],
  from: Cursor | undefined,
  direction: 1 | -1,
): { cursor: Cursor; target: Target; x: number; y: number } | undefined {
  for (let place = from?.place ?? (direction > 0 ? 0 : placed.length - 1); placed[place]; place += direction) {
    const { mark, frame } = placed[place];
    const anchors = painterFor(mark).anchors(mark);
    if (!anchors) continue;
    const { x, y } = frame.project(anchors);
    const start = place === from?.place ? from.index + direction : direction > 0 ? 0 : x.length - 1;
    for (let index = start; index >= 0 && index < x.length; index += direction) {
      if (isInside(frame.bounds ?? frame.area, x[index], y[index]))
        return { cursor: { place, index }, target: { mark, frame, index }, x: x[index], y: y[index] };
    }
  }
  return undefined;
}
