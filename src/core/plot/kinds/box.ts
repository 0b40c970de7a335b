import { counted, formatBriefly } from '../../base/wording';
import { quantileInPlace } from '../../math/quantile';
import type { Table } from '../../table/types';
import type { Mark } from '../../view/plot-spec';
import type { PlotKind } from '../kind';
import { linesAt, separateLines, valuesAt } from '../rows';
import { sideBySide, type Sample } from '../side-by-side';

/** Whiskers reach the last value within this many interquartile ranges of the box. */
const REACH = 1.5;

interface Summary extends Sample {
  quartiles: number[];
  whiskers: number[];
  outliers: Int32Array;
}

export const box: PlotKind = (table, options) => {
  let outliers = 0;
  return sideBySide(table, options, {
    marksOf(samples, width) {
      const summaries = samples.map(summarise);
      outliers += summaries.reduce((sum, summary) => sum + summary.outliers.length, 0);
      return boxMarks(table, summaries, width);
    },
    describe: (count) => `Box plot of ${counted(count, 'sample')}, with ${counted(outliers, 'outlier')}.`,
  });
};

/** The quartiles interpolate between order statistics: R's type 7, and NumPy's default. */
export function summarise(sample: Sample): Summary {
  const { values, rows } = sample;
  if (rows.length === 0) return { ...sample, quartiles: [NaN, NaN, NaN], whiskers: [NaN, NaN], outliers: rows };
  const copy = valuesAt(values, rows);
  const quartiles = [0.25, 0.5, 0.75].map((share) => quantileInPlace(copy, share));
  const [lower, , upper] = quartiles;
  const isInside = (value: number): boolean =>
    value >= lower - REACH * (upper - lower) && value <= upper + REACH * (upper - lower);
  const whiskers = [lower, upper];
  for (const value of copy) {
    if (!isInside(value)) continue;
    whiskers[0] = Math.min(whiskers[0], value);
    whiskers[1] = Math.max(whiskers[1], value);
  }
  return { ...sample, quartiles, whiskers, outliers: rows.filter((row) => !isInside(values[row])) };
}

export function boxMarks(table: Table, summaries: Summary[], width: number): Mark[] {
  const each = (valueOf: (summary: Summary, centre: number) => number): Float64Array =>
    Float64Array.from(summaries, (summary) => valueOf(summary, summary.centre));
  const across = (centre: number, half: number, y: number): [number, number][] => [
    [centre - half, y],
    [centre + half, y],
  ];
  const whiskerLines = summaries.flatMap(({ whiskers, quartiles, centre }) =>
    whiskers.flatMap((end, side): [number, number][][] => [
      [
        [centre, quartiles[2 * side]],
        [centre, end],
      ],
      across(centre, width / 4, end),
    ]),
  );
  const medians = summaries.map(({ quartiles, centre }) => across(centre, width / 2, quartiles[1]));
  const tips = summaries.map(({ rows, quartiles, whiskers }) =>
    [
      `median: ${formatBriefly(quartiles[1], 7)}`,
      `quartiles: ${formatBriefly(quartiles[0], 7)} and ${formatBriefly(quartiles[2], 7)}`,
      `whiskers: ${formatBriefly(whiskers[0], 7)} and ${formatBriefly(whiskers[1], 7)}`,
      counted(rows.length, 'value'),
    ].join('\n'),
  );
  return [
    {
      type: 'bars',
      from: each((_, centre) => centre - width / 2),
      to: each((_, centre) => centre + width / 2),
      base: each(({ quartiles }) => quartiles[0]),
      value: each(({ quartiles }) => quartiles[2]),
      tips,
    },
    { type: 'path', isGuide: true, ...separateLines(whiskerLines) },
    { type: 'path', isGuide: true, width: 3, ...separateLines(medians) },
    {
      type: 'points',
      symbol: '@',
      x: Float64Array.from(summaries.flatMap(({ outliers, centre }) => Array.from(outliers, () => centre))),
      y: Float64Array.from(summaries.flatMap(({ values, outliers }) => [...valuesAt(values, outliers)])),
      lines: linesAt(table, Int32Array.from(summaries.flatMap(({ outliers }) => [...outliers]))),
    },
  ];
}
