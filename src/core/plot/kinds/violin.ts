import { counted } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import type { PlotKind, PlotOptions } from '../kind';
import { separateLines, valuesAt } from '../rows';
import { sideBySide, type Sample } from '../side-by-side';
import { densityOf } from '../transforms/density';
import { boxMarks, summarise } from './box';

/** In widths of a box plot's box. */
const [WIDTH, INNER_BOX] = [1.1, 0.14];
/** Fewer values have no shape to speak of, and get only their box. */
const FEWEST_VALUES = 5;

export const violin: PlotKind = (table, options) =>
  sideBySide(table, options, {
    marksOf(samples, width) {
      const outlines = samples.map((sample) => outlineOf(sample, WIDTH * width, options));
      return [
        { type: 'areas', hasEdge: true, ...separateLines(outlines) },
        ...boxMarks(table, samples.map(summarise), INNER_BOX * width),
      ];
    },
    describe: (count) => `Violin plot of ${counted(count, 'sample')}, each with its box.`,
  });

/** All violins are equally wide, and end at their extreme values. */
function outlineOf(
  { values, rows, centre }: Sample,
  width: number,
  { bandwidth, ...options }: PlotOptions,
): [number, number][] {
  const isLog = options.xScale === 'log' || options.yScale === 'log';
  const own = valuesAt(values, rows);
  const sample = isLog ? own.filter((value) => value > 0).map(Math.log10) : own;
  if (sample.length < FEWEST_VALUES || momentsOf(sample).deviation === 0) return [];
  const { at, heights } = densityOf(sample, { bandwidth, isTrimmed: true });
  const scale = width / 2 / momentsOf(heights).max;
  const side = (sign: number): [number, number][] =>
    Array.from(at, (position, i) => [centre + sign * scale * heights[i], isLog ? 10 ** position : position]);
  return [...side(1), ...side(-1).reverse()];
}
