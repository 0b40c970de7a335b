// The names of categories along an axis: wrapped, turned or made smaller before any is cut or skipped.
import type { PlotSpec } from '../../src/protocol';
import type { Theme } from '../theme';
import { wrapped } from './lettering';
import type { Tick } from './ticks';

const FONT = { usual: 11, least: 8 };
const LINE_HEIGHT = 1.2;
const MOST_LINES = 3;
/** How much of the chart the names may take. */
const SHARE = { x: 0.3, y: 0.38 };

/** The room for each name along an upright axis, and for the rest of the plot, in pixels. */
const NAME_ROOM = { each: 11, rest: 110, most: 60 };

/** The height at which every bar keeps its name; 0 if any will do, or none. */
export function heightForNames({ facets, aspect, y }: PlotSpec): number {
  const names = facets || aspect ? 0 : (y.categories?.length ?? 0);
  return names > 0 && names <= NAME_ROOM.most ? NAME_ROOM.rest + NAME_ROOM.each * names : 0;
}

export interface NameLayout {
  ticks: (Tick & { lines: string[] })[];
  fontSize: number;
  /** In degrees. */
  slant: number;
}

/** The whole names if they fit, or else cut in the middle of what they do not share, so that no two look alike. */
export function fittedApart(context: CanvasRenderingContext2D, names: string[], width: number): string[] {
  const cut = (name: string, tailShare: number): string => {
    const letters = [...name.slice(0, 400).replace(/\s+/g, ' ')];
    const full = context.measureText(letters.join('')).width;
    if (full <= width && name.length <= 400) return letters.join('');
    const room = Math.max(2, Math.floor((letters.length * width) / full) - 2);
    const tail = Math.floor(room * tailShare);
    return `${letters.slice(0, room - tail).join('')}…${tail > 0 ? [...name.slice(-2 * tail)].slice(-tail).join('') : ''}`;
  };
  const tries = [0, 0.5, 0.85].map((tailShare) => names.map((name) => cut(name, tailShare)));
  const distinct = tries.map((labels) => new Set(labels).size);
  return tries[distinct.indexOf(Math.max(...distinct))];
}

/** `length` is the axis's, and `across` the chart's size in the other direction. */
export function layOutNames(
  context: CanvasRenderingContext2D,
  { dimension, names, min, max }: { dimension: 'x' | 'y'; names: string[]; min: number; max: number },
  { length, across, theme }: { length: number; across: number; theme: Theme },
): NameLayout {
  const [first, last] = [Math.max(0, Math.ceil(min)), Math.min(names.length - 1, Math.floor(max))];
  const pitch = length / (max - min);
  const room = Math.max(60, SHARE[dimension] * across);
  // Where most names must be skipped anyway, the rest need not be packed tight.
  const step = pitch >= FONT.least + 1 ? 1 : Math.ceil(((pitch < 4 ? 1.6 : 1.1) * FONT.usual * LINE_HEIGHT) / pitch);
  const places: number[] = [];
  for (let place = Math.ceil(first / step) * step; place <= last; place += step) places.push(place);
  const shown = places.map((place) => names[place]);
  const fontSize = Math.max(FONT.least, Math.min(FONT.usual, Math.floor(step * pitch) - 1));
  context.save();
  context.font = `${fontSize}px ${theme.font}`;

  const mostLines =
    dimension === 'x' ? MOST_LINES : Math.min(MOST_LINES, Math.floor((step * pitch) / (fontSize * LINE_HEIGHT)));
  const width = dimension === 'x' ? step * pitch - 6 : room;
  const broken = shown.map((name) => wrapped(context, name.slice(0, 400), width, Math.max(1, mostLines)));
  const isWhole = broken.every((lines, i) => lines.join(' ') === shown[i].replace(/\s+/g, ' ').trim());
  const slant = isWhole || dimension === 'y' ? 0 : step * pitch >= 1.5 * fontSize ? 45 : 90;
  const lines = isWhole
    ? broken
    : fittedApart(context, shown, slant === 45 ? 1.3 * room : room).map((label) => [label]);
  context.restore();
  return { ticks: places.map((value, i) => ({ value, label: shown[i], lines: lines[i] })), fontSize, slant };
}
