import { ticks } from 'd3-array';
import { contours } from 'd3-contour';
import { InputError } from '../../base/errors';
import { counted, formatBriefly, listed } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { colorBarOver } from '../../view/palette';
import type { Path, Texts } from '../../view/plot-spec';
import { fieldOf } from '../field/field';
import type { Field } from '../field/field-type';
import type { PlotKind } from '../kind';
import { separateLines } from '../rows';
import { seriesColor } from '../style';

type Point = [x: number, y: number];

const USUAL_LEVELS = 10;
const MOST_LABELS_PER_LEVEL = 6;
/** A line through fewer cells is too short to carry a label, unless its level has no longer one. */
const SHORTEST_LABELLED = 12;
/** Moving each level's labels on by this share of the line keeps those of neighbours apart. */
const LABEL_SHIFT = 0.382;

export const contour: PlotKind = (table, options) => {
  const field = fieldOf(table, options, true);
  const { min, max } = momentsOf(field.values);
  if (min === max) throw new InputError(`Every value is ${formatBriefly(min)}, so there are no contours.`);
  const levels = options.levels?.length
    ? [...new Set(options.levels)].sort((a, b) => a - b)
    : ticks(min, max, USUAL_LEVELS).filter((level) => level > min && level < max);
  const traced = levels.map((level) => ({ level, lines: trace(field, level) }));
  const drawn = traced.filter(({ lines }) => lines.length > 0);
  if (drawn.length === 0) {
    throw new InputError(
      `No contour lies at these levels. The values run from ${formatBriefly(min)} to ${formatBriefly(max)}.`,
    );
  }

  const isPlain = options.color !== undefined;
  const paths = drawn.map(({ level, lines }, index): Path => ({
    type: 'path',
    ...separateLines(lines),
    style: options.lineStyle,
    ...(isPlain ? { color: seriesColor(options, index) } : { colorValue: level }),
  }));
  const labels = drawn.flatMap(({ level, lines }, index) =>
    lines
      .toSorted((a, b) => b.length - a.length)
      .filter((line, rank) => rank === 0 || (rank < MOST_LABELS_PER_LEVEL && line.length >= SHORTEST_LABELLED))
      .map((line) => ({ level, at: line[Math.floor(line.length * (0.15 + 0.7 * ((index * LABEL_SHIFT) % 1)))] })),
  );
  const texts: Texts = {
    type: 'texts',
    color: 'ink',
    x: Float64Array.from(labels, ({ at }) => at[0]),
    y: Float64Array.from(labels, ({ at }) => at[1]),
    texts: labels.map(({ level }) => formatBriefly(level, 7)),
  };
  const absent = traced.filter(({ lines }) => lines.length === 0).map(({ level }) => level);
  const { xs, ys } = field;
  return {
    chosen: { ...field.chosen, levels },
    plot: {
      title: field.title,
      description: `Contour plot of ${field.label} at ${counted(drawn.length, 'level')}.`,
      notes: [...field.notes, ...(absent.length > 0 ? [`No contour lies at ${listed(absent)}.`] : [])],
      x: { ...field.x, min: xs[0], max: xs[xs.length - 1] },
      y: { ...field.y, min: ys[0], max: ys[ys.length - 1] },
      marks: [...paths, texts],
      colorBar: isPlain ? undefined : colorBarOver(field.label, field.values, options.palette),
    },
  };
};

/** d3 closes each region along the border and around holes. Those stretches are no contours, so the rings are cut there. */
function trace({ xs, ys, values }: Field, level: number): Point[][] {
  const place = (positions: Float64Array, at: number, share: number): number =>
    positions[Math.floor(at)] + share * (positions[Math.ceil(at)] - positions[Math.floor(at)]);
  const valueAt = (column: number, row: number): number =>
    column >= 0 && column < xs.length ? values[row * xs.length + column] : NaN;
  // Unsmoothed, each corner lies halfway between two nodes, which tells whether one is a hole.
  // d3 only indexes the values, so a typed array serves.
  const { coordinates } = contours()
    .size([xs.length, ys.length])
    .smooth(false)
    .contour(values as unknown as number[], level);

  return coordinates.flat().flatMap((ring) => {
    const lines: Point[][] = [[]];
    for (const [across, down] of ring) {
      // d3 puts each value in the middle of a unit square.
      const [column, row] = [across - 0.5, down - 0.5];
      const [from, to] = [Math.floor, Math.ceil].map((round) => valueAt(round(column), round(row)));
      const share = (level - from) / (to - from);
      if (Number.isNaN(share)) lines.push([]);
      else lines[lines.length - 1].push([place(xs, column, share), place(ys, row, share)]);
    }
    // A ring ends where it starts, so its last stretch leads into its first.
    if (lines.length > 1) lines[0] = [...lines.splice(-1)[0].slice(0, -1), ...lines[0]];
    return lines.filter((line) => line.length > 1);
  });
}
