import { momentsOf } from './moments';
import { quantileInPlace } from './quantile';
import { lastAtMost } from './sorted';

const MOST_AUTOMATIC_BINS = 100;

/** `count` equal bins from the least value to the greatest, as NumPy makes them. */
export function equalBreaks(finite: Float64Array, count: number): Float64Array {
  const { min, max } = momentsOf(finite);
  const [from, to] = min < max ? [min, max] : [min - 0.5, max + 0.5];
  return Float64Array.from({ length: count + 1 }, (_, i) => (i === count ? to : from + (i * (to - from)) / count));
}

/** Bins of a round width near the smaller of Sturges's and Freedman and Diaconis's. */
export function roundBreaks(finite: Float64Array): Float64Array {
  const { min, max } = momentsOf(finite);
  if (min === max) return equalBreaks(finite, 1);
  const copy = finite.slice();
  const spread = quantileInPlace(copy, 0.75) - quantileInPlace(copy, 0.25);
  const sturges = (max - min) / (Math.log2(finite.length) + 1);
  const wanted = Math.max(
    (max - min) / MOST_AUTOMATIC_BINS,
    Math.min(sturges, (2 * spread) / Math.cbrt(finite.length) || sturges),
  );
  const power = 10 ** Math.floor(Math.log10(wanted));
  const width = power * ([1, 2, 5].find((step) => wanted / power < 1.5 * step) ?? 10);
  // Whole numbers get a bar each, centred on them, rather than gaps between narrower bars.
  if (width <= 1 && finite.every(Number.isInteger))
    return Float64Array.from({ length: max - min + 2 }, (_, i) => min - 0.5 + i);
  const first = Math.floor(min / width);
  const breaks = Float64Array.from({ length: Math.max(1, Math.ceil(max / width) - first) + 1 }, (_, i) =>
    Number(((first + i) * width).toPrecision(15)),
  );
  breaks[0] = Math.min(breaks[0], min);
  breaks[breaks.length - 1] = Math.max(breaks[breaks.length - 1], max);
  return breaks;
}

/** The bin of a value, or -1. A bin holds its lower break and not its upper, but the last holds both. */
export function binOf(value: number, breaks: Float64Array): number {
  if (!(value >= breaks[0] && value <= breaks[breaks.length - 1])) return -1;
  return Math.min(lastAtMost(breaks, value), breaks.length - 2);
}

/** Values outside the breaks are not counted. */
export function countInBins(values: Float64Array, breaks: Float64Array): Float64Array {
  const counts = new Float64Array(breaks.length - 1);
  for (let i = 0; i < values.length; i++) {
    const bin = binOf(values[i], breaks);
    if (bin >= 0) counts[bin]++;
  }
  return counts;
}

/** Edges halfway between ascending centres. */
export function edgesAround(centres: Float64Array): Float64Array {
  const last = centres.length - 1;
  if (last === 0) return Float64Array.of(centres[0] - 0.5, centres[0] + 0.5);
  return Float64Array.from({ length: last + 2 }, (_, i) => {
    if (i === 0) return centres[0] - (centres[1] - centres[0]) / 2;
    return i > last ? centres[last] + (centres[last] - centres[last - 1]) / 2 : (centres[i - 1] + centres[i]) / 2;
  });
}

export function centresBetween(edges: Float64Array): Float64Array {
  return edges.slice(1).map((edge, i) => (edges[i] + edge) / 2);
}

/** 0, 1, 2 ..., or as many from another start. */
export function counting(length: number, start = 0): Float64Array {
  return new Float64Array(length).map((_, i) => start + i);
}
