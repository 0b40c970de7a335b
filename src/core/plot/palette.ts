import { interpolateViridis } from 'd3-scale-chromatic';

const STOPS = 64;

/** Colours for a colour bar. */
export const viridis: string[] = Array.from({ length: STOPS }, (_, stop) => interpolateViridis(stop / (STOPS - 1)));
