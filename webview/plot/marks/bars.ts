import type { Bars, Positions } from '../../../src/protocol';
import { describeValue, type Frame } from '../frame';
import { REACH, type Painter } from '../painter';
import { perObject } from '../per-object';
import { formatPosition } from '../ticks';

/** The pixel edges of a bar, ascending. On a log scale its foot lies at infinity, so it is cut off near the area. */
export function edgesOf(
  { from, to, value, base, foot, horizontal }: Bars,
  index: number,
  { x, y, area }: Frame,
): [number, number, number, number] {
  const [along, across] = [
    [from[index], to[index]],
    [(base ?? foot)?.[index] ?? 0, value[index]],
  ];
  const xs = (horizontal ? across : along).map((end) => Math.max(area.left - 9, Math.min(x.at(end), area.right + 9)));
  const ys = (horizontal ? along : across).map((end) => Math.max(area.top - 9, Math.min(y.at(end), area.bottom + 9)));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

/** Whether another set of bars stands in the same places, and must show through. */
function isOverlaid(mark: Bars, { spec }: Frame): boolean {
  if (mark.foot || mark.isOverflow) return false;
  // A set with gaps between its bars leaves them for the other sets.
  const hasGaps = mark.to[0] !== mark.from[1];
  return spec.marks.some(
    (other) =>
      other !== mark &&
      other.type === 'bars' &&
      !other.isOverflow &&
      other.facet === mark.facet &&
      (!hasGaps || other.from[0] === mark.from[0]) &&
      other.value.some((value, index) => !Number.isNaN(value + (mark.value[index] ?? 0))),
  );
}

export const bars: Painter<Bars> = {
  extent({ from, to, value, base, horizontal }, dimension) {
    if (dimension === (horizontal ? 'y' : 'x')) return { padded: [from, to] };
    // Half the least value keeps the shortest bar in sight on a log scale, which has no zero.
    return base ? { padded: [base, value] } : { padded: [value, value.map((end) => end / 2)], flush: [[0]] };
  },

  anchors: perObject(({ from, to, value, horizontal }: Bars): Positions => {
    const middles = from.map((start, index) => (start + to[index]) / 2);
    return horizontal ? { x: value, y: middles } : { x: middles, y: value };
  }),

  paint(context, mark, frame) {
    context.fillStyle = context.strokeStyle = frame.theme.colorOf(mark.color);
    context.lineWidth = 1.5;
    const opacity = mark.base ? 0.25 : isOverlaid(mark, frame) ? 0.55 : 0.9;
    for (let index = 0; index < mark.value.length; index++) {
      if (Number.isNaN(mark.value[index])) continue;
      const [left, top, right, bottom] = edgesOf(mark, index, frame);
      const gap = !mark.horizontal && !mark.base && right - left > 4 ? 0.5 : 0;
      context.globalAlpha = opacity;
      context.fillRect(left + gap, top, Math.max(0.5, right - left - 2 * gap), bottom - top);
      context.globalAlpha = 1;
      if (mark.base) context.strokeRect(left, top, right - left, bottom - top);
    }
  },

  find(mark, frame, x, y) {
    const index = mark.value.findIndex((_, bar) => {
      const [left, top, right, bottom] = edgesOf(mark, bar, frame);
      // A little slack along its length lets the pointer find a very short bar.
      const [slackX, slackY] = mark.horizontal ? [6, 0] : [0, 6];
      return x >= left - slackX && x <= right + slackX && y >= top - slackY && y <= bottom + slackY;
    });
    return index < 0 ? undefined : { index, distance: REACH };
  },

  describe({ from, to, value, base, foot, centres, horizontal, isOverflow }, index, { axes }) {
    const [along, across] = horizontal ? [axes.y, axes.x] : [axes.x, axes.y];
    const middle = (from[index] + to[index]) / 2;
    const isOnePlace = along.categories !== undefined || (along.isWhole === true && to[index] - from[index] <= 1);
    const place =
      centres || isOnePlace
        ? describeValue(along, centres?.[index] ?? Math.round(middle))
        : `${describeValue(along, from[index])} to ${formatPosition(along, to[index])}`;
    return [
      isOverflow ? undefined : place,
      base ? undefined : describeValue(across, value[index] - (foot?.[index] ?? 0)),
    ];
  },
};
