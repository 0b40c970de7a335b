import type { Areas } from '../../../src/protocol';
import { extentOfPositions, type Painter } from '../painter';

const OPACITY = 0.2;

export const areas: Painter<Areas> = {
  extent: extentOfPositions,
  anchors: () => undefined,

  paint(context, mark, frame) {
    const { x, y } = frame.project(mark);
    const { top, bottom, left, right } = frame.area;
    const color = frame.theme.colorOf(mark.color);
    Object.assign(context, { fillStyle: color, strokeStyle: color, lineWidth: 1.25, lineJoin: 'round' });
    const trace = (): void => {
      context.beginPath();
      for (let i = 0, isOpen = false; i < x.length; i++) {
        const isBreak = Number.isNaN(mark.x[i] + mark.y[i]);
        // On a log scale, a band that reaches zero goes on to the edge.
        const at = [
          Number.isNaN(x[i]) ? Math.min(left, right) - 9 : x[i],
          Number.isNaN(y[i]) ? Math.max(top, bottom) + 9 : y[i],
        ] as const;
        if (!isBreak) context[isOpen ? 'lineTo' : 'moveTo'](...at);
        else if (isOpen) context.closePath();
        isOpen = !isBreak;
      }
    };
    trace();
    Object.assign(context, { globalAlpha: OPACITY }).fill();
    if (!mark.hasEdge) return;
    trace();
    Object.assign(context, { globalAlpha: 1 }).stroke();
  },

  describe: () => [],
};
