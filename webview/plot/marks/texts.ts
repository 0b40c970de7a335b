import type { ChartArea } from 'chart.js';
import type { Texts } from '../../../src/protocol';
import { describePosition, isInside, type Frame } from '../frame';
import { shortened } from '../lettering';
import { extentOfPositions, type Painter } from '../painter';
import { perObject } from '../per-object';
import { drawSymbol } from '../symbols';

const LONGEST = 40;
const HEIGHT = 12;
const BESIDE = 7;
/** The size of the squares by which room is handed out, in pixels. */
const GRAIN = 4;

/** Keeps track of where texts stand in one drawing of a chart. */
class Room {
  private readonly across: number;
  private readonly isTaken: Uint8Array;

  constructor(area: ChartArea) {
    this.across = Math.ceil(area.right / GRAIN) + 1;
    this.isTaken = new Uint8Array(this.across * (Math.ceil(area.bottom / GRAIN) + HEIGHT));
  }

  isFree(left: number, middle: number, width: number): boolean {
    return this.stripsOf(left, middle, width).every((strip) => !strip.includes(1));
  }

  take(left: number, middle: number, width: number): void {
    for (const strip of this.stripsOf(left, middle, width)) strip.fill(1);
  }

  private stripsOf(left: number, middle: number, width: number): Uint8Array[] {
    const [from, to] = [Math.floor(left / GRAIN), Math.ceil((left + width) / GRAIN)];
    const first = Math.max(0, Math.round((middle - HEIGHT / 2) / GRAIN));
    return Array.from({ length: HEIGHT / GRAIN }, (_, row) => (first + row) * this.across).map((start) =>
      this.isTaken.subarray(start + from, start + to),
    );
  }
}

/** All the texts of a frame share one room. */
const roomOf = perObject(({ area }: Frame) => new Room(area));

export const texts: Painter<Texts> = {
  extent: (mark, dimension) => (mark.lines ? extentOfPositions(mark, dimension) : {}),
  anchors: (mark) => mark.lines && mark,

  paint(context, mark, frame) {
    const { area, theme } = frame;
    const { x, y } = frame.project(mark);
    const room = roomOf(frame);
    Object.assign(context, {
      font: `${mark.lines ? 12 : 11}px ${theme.font}`,
      textAlign: 'left',
      textBaseline: 'middle',
      fillStyle: theme.colorOf(mark.color),
      strokeStyle: theme.background,
      lineWidth: mark.isBeside ? 2 : 4,
      lineJoin: 'round',
    });
    const leftOf = (i: number, width: number): number | undefined => {
      const places = mark.isBeside
        ? [x[i] + BESIDE, x[i] - BESIDE - width].filter((left) => left >= area.left && left + width <= area.right)
        : [Math.max(area.left, Math.min(x[i] - width / 2, area.right - width))];
      return places.find((left) => mark.mayOverlap || room.isFree(left, y[i], width));
    };
    context.globalAlpha = 0.35;
    const placed: [text: string, left: number, middle: number][] = [];
    for (let i = 0; i < x.length; i++) {
      if (!isInside(area, x[i], y[i]) || mark.texts[i] === '') continue;
      // Measuring is slow, so it is left out where even one letter has no room.
      const text = leftOf(i, GRAIN) === undefined ? undefined : shortened(mark.texts[i], LONGEST);
      const width = text === undefined ? 0 : context.measureText(text).width;
      const left = text === undefined ? undefined : leftOf(i, width);
      if (text !== undefined && left !== undefined) {
        room.take(left, y[i], width);
        placed.push([text, left, Math.max(area.top + HEIGHT / 2, Math.min(y[i], area.bottom - HEIGHT / 2))]);
      } else if (mark.lines) drawSymbol(context, '.', x[i], y[i]);
    }
    context.globalAlpha = 1;
    for (const label of placed) context.strokeText(...label);
    for (const label of placed) context.fillText(...label);
  },

  describe: (mark, index, frame) => [mark.texts[index], ...describePosition(mark, index, frame)],
};
