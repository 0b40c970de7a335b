import { interpolateRgb, piecewise, quantize } from 'd3-interpolate';
import {
  interpolateBlues,
  interpolateCividis,
  interpolateGreys,
  interpolateMagma,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import { momentsOf } from '../math/moments';
import type { ColorBar } from './plot-spec';

const STOPS = 128;

/** Red, green and blue each rise and fall in the same trapezoid, a quarter of the range apart. */
function interpolateJet(share: number): string {
  const channel = (peak: number): number =>
    Math.round(255 * Math.min(1, Math.max(0, 1.5 - Math.abs(4 * share - peak))));
  return `rgb(${channel(3)}, ${channel(2)}, ${channel(1)})`;
}

const PALETTES = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  cividis: interpolateCividis,
  blues: interpolateBlues,
  greys: interpolateGreys,
  'blue-red': (share: number) => interpolateRdBu(1 - share),
  turbo: interpolateTurbo,
  jet: interpolateJet,
};

export type PaletteName = keyof typeof PALETTES;

function asHex(color: string): string {
  if (color.startsWith('#')) return color;
  return `#${(color.match(/\d+/g) ?? []).map((channel) => Number(channel).toString(16).padStart(2, '0')).join('')}`;
}

export function paletteColors(name: PaletteName = 'viridis', count = STOPS): string[] {
  return Array.from({ length: count }, (_, stop) => asHex(PALETTES[name](count > 1 ? stop / (count - 1) : 0.5)));
}

/** Evenly spaced colours on the way through these. */
export function paletteThrough(colors: string[], count = STOPS): string[] {
  return quantize(piecewise(interpolateRgb, colors.length > 1 ? colors : [colors[0], colors[0]]), count).map(asHex);
}

export const viridis: string[] = paletteColors('viridis');

/** A colour bar that spans the finite values. */
export function colorBarOver(label: string, values: Float64Array, palette?: PaletteName): ColorBar {
  const { min, max } = momentsOf(values);
  return { label, min, max, colors: paletteColors(palette) };
}
