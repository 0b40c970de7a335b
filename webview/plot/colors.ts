import { rgb } from 'd3-color';
import type { ColorBar } from '../../src/protocol';
import { perObject } from './per-object';

export type Rgb = [red: number, green: number, blue: number];

export function rgbOf(color: string): Rgb {
  const { r, g, b } = rgb(color);
  return [r, g, b];
}

export function darkened([red, green, blue]: Rgb, factor: number): string {
  return rgb(red * factor, green * factor, blue * factor).formatHex();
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
