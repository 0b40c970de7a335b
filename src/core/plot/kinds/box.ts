import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, formatBriefly, formatCount, listed, quoted } from '../../base/wording';
import { quantileInPlace } from '../../math/quantile';
import { range } from '../../math/random';
import type { Table } from '../../table/types';
import type { Mark } from '../../view/plot-spec';
import {
  axisColumns,
  axisOf,
  bestGrouping,
  hasValues,
  namesColumn,
  namesOf,
  NONE,
  optionalColumn,
  severalColumns,
  type ValueColumn,
} from '../choose-columns';
import { heaviest, rowsByLabel } from '../groups';
import type { PlotKind, PlotOptions } from '../kind';
import { leftOut, linesAt, separateLines, valuesAt } from '../rows';
import { seriesColor } from '../style';
import { isMatrixLike, sequenceColumn } from '../table-shape';

const MOST_BOXES = 60;
const BOX_WIDTH = 0.6;
/** Whiskers reach the last value within this many interquartile ranges of the box. */
const REACH = 1.5;

interface Sample {
  name: string;
  values: Float64Array;
  rows: Int32Array;
}

interface Summary extends Sample {
  quartiles: number[];
  whiskers: number[];
  outliers: Int32Array;
}

export const box: PlotKind = (table, options) => {
  const columns = chooseColumns(table, options);
  const group = optionalColumn(table, options.x, () =>
    columns.length === 1 ? bestGrouping(table, columns) : undefined,
  );
  const everyRow = range(table.rowCount);
  const { groups, unlabelled } = group
    ? rowsByLabel(table, group, everyRow)
    : { groups: [{ name: '', rows: everyRow }], unlabelled: [] };
  if (group && hasValues(group) && groups.length > MOST_BOXES) {
    throw new InputError(
      `${quoted(group.name)} has ${formatCount(groups.length)} different values. Give ${option('x')} a column of groups, and ${option('y')} the numbers.`,
    );
  }

  let holes = 0;
  const series = columns.map(({ name: columnName, values }) =>
    groups.map(({ name, rows }): Sample => {
      const finite = rows.filter((row) => Number.isFinite(values[row]));
      holes += rows.length - finite.length;
      return { name: (group ? name : columnName) ?? '', values, rows: finite };
    }),
  );
  // With groups, the columns stand side by side in each. Without, each column has a place of its own.
  const sets = group ? series : [series.flat()];
  const places = heaviest([...sets[0].keys()], MOST_BOXES, (place) => sets[0][place].rows.length);
  const summaries = sets.map((set) => places.map((place) => summarise(set[place])));
  const boxCount = summaries.flat().filter(({ rows }) => rows.length > 0).length;
  const names = namesOf(columns);
  if (boxCount === 0) throw new InputError(`${listed(names.map(quoted))} has no finite value to plot.`);

  const width = (sets.length > 1 ? 0.8 : BOX_WIDTH) / sets.length;
  const marks = summaries.flatMap((set, index) =>
    boxMarks(table, set, (index - (sets.length - 1) / 2) * width, 0.9 * width).map((mark) => ({
      ...mark,
      name: sets.length > 1 ? names[index] : undefined,
      color: seriesColor(options, index),
    })),
  );
  const outliers = summaries.flat().reduce((sum, summary) => sum + summary.outliers.length, 0);
  return {
    chosen: { x: group?.name ?? NONE, ...(names.length > 1 ? { columns: names } : { y: names[0] }) },
    plot: {
      title: group ? `${listed(names, 3)} by ${group.name}` : `Spread of ${listed(names, 3)}`,
      description: `Box plot of ${counted(boxCount, 'sample')}, with ${counted(outliers, 'outlier')}.`,
      notes: [
        ...(places.length < sets[0].length
          ? [`The ${MOST_BOXES} largest of ${formatCount(sets[0].length)} samples are shown.`]
          : []),
        ...leftOut(unlabelled.length, 'row', 'without a label'),
        ...leftOut(holes, columns.length > 1 ? 'cell' : 'row'),
      ],
      x: { label: group?.name ?? '', categories: summaries[0].map(({ name }) => name) },
      y: { ...axisOf(columns[0]), label: names.length > 1 ? 'value' : names[0] },
      marks,
    },
  };
};

function chooseColumns(table: Table, { x, y, columns }: PlotOptions): ValueColumn[] {
  if (columns?.length) return severalColumns(table, columns, 1);
  if (namesColumn(table, y)) return axisColumns(table, [y]);
  const all = severalColumns(table, undefined, 1);
  const others = all.filter((column) => column !== sequenceColumn(table) && column !== optionalColumn(table, x));
  if (others.length === 0) return all;
  const isGrouped = namesColumn(table, x) || (x === undefined && !isMatrixLike(table) && bestGrouping(table, others));
  return isGrouped ? others.slice(0, 1) : others;
}

/** The quartiles interpolate between order statistics: R's type 7, and NumPy's default. */
function summarise(sample: Sample): Summary {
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

function boxMarks(table: Table, summaries: Summary[], offset: number, width: number): Mark[] {
  const each = (valueOf: (summary: Summary, centre: number) => number): Float64Array =>
    Float64Array.from(summaries, (summary, place) => valueOf(summary, place + offset));
  const across = (centre: number, half: number, y: number): [number, number][] => [
    [centre - half, y],
    [centre + half, y],
  ];
  const whiskerLines = summaries.flatMap(({ whiskers, quartiles }, place) =>
    whiskers.flatMap((end, side): [number, number][][] => [
      [
        [place + offset, quartiles[2 * side]],
        [place + offset, end],
      ],
      across(place + offset, width / 4, end),
    ]),
  );
  const medians = summaries.map(({ quartiles }, place) => across(place + offset, width / 2, quartiles[1]));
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
      x: Float64Array.from(summaries.flatMap(({ outliers }, place) => Array.from(outliers, () => place + offset))),
      y: Float64Array.from(summaries.flatMap(({ values, outliers }) => [...valuesAt(values, outliers)])),
      lines: linesAt(table, Int32Array.from(summaries.flatMap(({ outliers }) => [...outliers]))),
    },
  ];
}
