import { expect } from 'vitest';
import { inProject } from '../../../scripts/project';
import { drawSvg } from '../../../src/jobs/draw-svg';
import { nodePlatform } from '../../../src/jobs/node/platform';
import { run } from '../../support/run';

export { SAMPLE } from './sample';

/** The PlotSpec, with what the run chose and warned of. `of` lists its marks of one type. */
export async function plot(input, options = {}, context = {}) {
  const { view, chosen, warnings, unsuitable } = await run('plot', input, options, context);
  return {
    ...view.plot,
    chosen,
    warnings,
    unsuitable,
    of: (type) => view.plot.marks.filter((mark) => mark.type === type),
  };
}

export async function svgOf(input, options = {}) {
  const { view } = await run('plot', input, options);
  const { width, height } = options;
  return drawSvg(nodePlatform(inProject()), view, { width, height });
}

/** As they are written in the file. */
export const textsIn = (svg) => Array.from(svg.matchAll(/>([^<]*)<\/text>/g), ([, text]) => text);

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
