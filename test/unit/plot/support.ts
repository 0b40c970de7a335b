import { expect } from 'vitest';
import { run } from '../../support/run';

/** The table behind the figures from R 4, NumPy, SciPy and scikit-learn in these tests. */
export const SAMPLE = `a,b,c,g
2.1,7.7,10,p
3.4,6.1,14,p
1.9,8.4,9,p
5.6,3.9,23,q
4.4,5.2,17,q
3.8,5.5,19,p
12.5,1.3,41,q
2.9,7.4,15,p
4.1,4.6,13,q
3.3,6.9,12,p
6.2,2.8,30,q
0.7,9.5,2,p
`;

/** The PlotSpec, with what the run chose and warned of. `of` lists its marks of one type. */
export async function plot(input, options = {}) {
  const { view, chosen, warnings, unsuitable } = await run('plot', input, options);
  return {
    ...view.plot,
    chosen,
    warnings,
    unsuitable,
    of: (type) => view.plot.marks.filter((mark) => mark.type === type),
  };
}

export function expectClose(actual, expected, relative = 1e-7) {
  const snapped = Array.from(actual, (value, i) =>
    Math.abs(value - expected[i]) <= relative * (Math.abs(expected[i]) || 1) ? expected[i] : value,
  );
  expect(snapped).toEqual([...expected]);
}

/** The unbroken stretches of a path, each as its points in text: "0,1 2,3". */
export function strands({ x, y, z }) {
  const points = Array.from(x, (_, i) => [x[i], y[i], ...(z ? [z[i]] : [])]);
  const text = points.map((point) => (point.some(Number.isNaN) ? '|' : point.join())).join(' ');
  return text
    .split('|')
    .map((strand) => strand.trim())
    .filter(Boolean);
}
