import type { ColorBar } from '../../src/protocol';
import { perObject } from './per-object';

export type Rgb = [red: number, green: number, blue: number];

let probe: CanvasRenderingContext2D | null | undefined;

/** The channels of any CSS colour, by way of a canvas, which spells each as #rrggbb or rgba(). */
export function rgbOf(color: string): Rgb {
  probe ??= document.createElement('canvas').getContext('2d');
  const spelt = probe ? String(Object.assign(probe, { fillStyle: color }).fillStyle) : color;
  const [red, green, blue] = spelt.startsWith('#')
    ? [1, 3, 5].map((at) => parseInt(spelt.slice(at, at + 2), 16))
    : (spelt.match(/[\d.]+/g) ?? []).map(Number);
  return [red, green, blue];
}

export function darkened([red, green, blue]: Rgb, factor: number): string {
  return `rgb(${red * factor} ${green * factor} ${blue * factor})`;
}

export interface Shades {
  /** An index into `colors` and `channels`; -1 for a value that the scale has no place for. */
  stopOf(value: number): number;
  colors: string[];
  channels: Rgb[];
}

export const shadesOf = perObject(({ min, max, scale, colors, isStepped }: ColorBar): Shades => {
  const isLog = scale === 'log';
  const [from, to] = isLog ? [Math.log(min), Math.log(max)] : [min, max];
  const last = colors.length - 1;
  const rate = to > from ? (isStepped ? last + 1 : last) / (to - from) : 0;
  const start = to > from ? (isStepped ? 0 : 0.5) : last / 2;
  return {
    stopOf(value) {
      if (Number.isNaN(value) || (isLog && value <= 0)) return -1;
      const position = start + ((isLog ? Math.log(value) : value) - from) * rate;
      return position >= last ? last : position > 0 ? position | 0 : 0;
    },
    colors,
    channels: colors.map(rgbOf),
  };
});
