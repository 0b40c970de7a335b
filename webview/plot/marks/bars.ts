import type { Bars } from '../../../src/protocol';
import { formatPosition } from '../axes';
import type { Frame, Painter } from '../painter';

/** The pixel edges of a bar, ascending. */
function edgesOf(
  { from, to, value, horizontal }: Bars,
  index: number,
  { toX, toY }: Frame,
): [number, number, number, number] {
  const [along, across] = [
    [from[index], to[index]],
    [0, value[index]],
  ];
  const [xs, ys] = [(horizontal ? across : along).map(toX), (horizontal ? along : across).map(toY)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

export const bars: Painter<Bars> = {
  extent: ({ from, to, value, horizontal }) =>
    horizontal ? { x: [[0], value], y: [from, to] } : { x: [from, to], y: [[0], value] },

  paint(context, mark, frame) {
    context.fillStyle = frame.theme.colorOf(mark.color);
    context.globalAlpha = frame.spec.marks.length > 1 ? 0.65 : 0.9;
    for (let index = 0; index < mark.value.length; index++) {
      const [left, top, right, bottom] = edgesOf(mark, index, frame);
      const gap = !mark.horizontal && right - left > 4 ? 0.5 : 0;
      context.fillRect(left + gap, top, right - left - 2 * gap, bottom - top);
    }
  },

  find(mark, frame, x, y) {
    const index = mark.value.findIndex((_, bar) => {
      const [left, top, right, bottom] = edgesOf(mark, bar, frame);
      // A little slack along its length lets the pointer find a very short bar.
      const [slackX, slackY] = mark.horizontal ? [6, 0] : [0, 6];
      return x >= left - slackX && x <= right + slackX && y >= top - slackY && y <= bottom + slackY;
    });
    return index < 0 ? undefined : { index, distance: 0 };
  },

  describe({ name, from, to, value, horizontal, tips }, index, spec) {
    const [along, across] = horizontal ? [spec.y, spec.x] : [spec.x, spec.y];
    const place = along.categories
      ? formatPosition(along, (from[index] + to[index]) / 2)
      : `${along.label}: ${formatPosition(along, from[index])} to ${formatPosition(along, to[index])}`;
    return [name, place, `${across.label}: ${formatPosition(across, value[index])}`, tips?.[index]];
  },
};
