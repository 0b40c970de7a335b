import { sum } from 'd3-array';
import type { Mark, Path } from '../../view/plot-spec';

/** The marks with about `most` points on all their lines together, for a small picture. */
export function thinned(marks: Mark[], most: number): Mark[] {
  const isLine = (mark: Mark): mark is Path => mark.type === 'path' && !mark.isGuide;
  const points = sum(marks.filter(isLine), ({ x }) => x.length);
  if (points <= most) return marks;
  return marks.map((mark) =>
    isLine(mark) ? thinPath(mark, Math.ceil((2 * points) / most), (most * mark.x.length) / points) : mark,
  );
}

/** Keeps each stretch's ends, and the lowest and highest of every `stride` points, so that no peak is lost and no gap closed. */
function thinPath(path: Path, stride: number, most: number): Path {
  const { x, y } = path;
  const stretches: number[][] = [];
  for (let start = 0, end = 0; start < y.length; start = ++end) {
    while (end < y.length && !Number.isNaN(y[end])) end++;
    if (end === start) continue;
    const kept = [start];
    for (let from = start; from < end; from += stride) {
      let [low, high] = [from, from];
      for (let at = from; at < Math.min(end, from + stride); at++) {
        if (y[at] < y[low]) low = at;
        if (y[at] > y[high]) high = at;
      }
      kept.push(Math.min(low, high), Math.max(low, high));
    }
    stretches.push([...new Set([...kept, end - 1]), -1]);
  }
  // Of very many short lines, only some are drawn.
  const step = Math.ceil(sum(stretches, ({ length }) => length) / (2 * most + 100));
  const places = stretches.filter((_, index) => index % step === 0).flat();
  const pick = (values: Float64Array): Float64Array => Float64Array.from(places, (at) => values[at] ?? NaN);
  return { ...path, x: pick(x), y: pick(y), lines: undefined, tips: undefined };
}
