import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, listed, quoted } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import type { Axis, Bars, Path } from '../../view/plot-spec';
import { alongOf, placesOf, seriesOf } from '../bar-places';
import { axisOf, namesOf, NONE, optionalColumn, type ValueColumn } from '../choose-columns';
import type { PlotKind } from '../kind';
import { leftOut, membersOf, separateLines } from '../rows';
import { seriesColor, styleGroups } from '../style';
import { aggregate, ERROR_NAMES, type Aggregate } from '../transforms/aggregate';
import { panelsOf } from '../transforms/facet';
import { groupRows, rowsAtPlaces } from '../transforms/group';
import { dodged, stacked } from '../transforms/stack';
import { turnedIfCrowded } from '../transforms/turn';

const BAR_WIDTH = 0.8;

export const bar: PlotKind = (table, options) => {
  const { statistic = 'mean', errorBars = 'none', stack = 'none', copies } = options;
  const times = copies?.count ?? 1;
  const along = alongOf(table, options);
  const series = seriesOf(table, options, along);
  if (along.columns.length + series.length === 0)
    throw new InputError(`${table.name} has no labels to count and no numbers to show.`);
  const summarise = (column: ValueColumn | undefined, rows: Int32Array): Aggregate =>
    column
      ? aggregate(column.values, rows, statistic, errorBars, copies)
      : { value: rows.length / times, count: rows.length, low: NaN, high: NaN };
  const places = placesOf(
    table,
    along,
    options,
    series.length === 0,
    ({ rows }) => summarise(series.at(0), rows).value,
  );
  const colorBy = optionalColumn(table, options.colorBy);
  if (colorBy && series.length > 1)
    throw new InputError(`Bars take their colours from ${option('columns')} or from ${option('colorBy')}, not both.`);
  const panels = panelsOf(table, options);
  const groups = styleGroups(groupRows(table, colorBy, range(table.rowCount)), options).map((group, slot) => ({
    ...group,
    slot,
  }));
  const slots = Math.max(groups.length, series.length);
  // Groups that never share a place need not make room for each other.
  const isAlone =
    series.length < 2 &&
    groups.reduce(
      (sum, { rows }) => sum + rowsAtPlaces(places.groups, rows).filter(({ length }) => length > 0).length,
      0,
    ) <= places.groups.length;

  const names = namesOf(series);
  const [sets, whiskers]: [Bars[], Path[]] = [[], []];
  let isOneRowEach = true;
  for (const { rows, facet, ...group } of panels.split(groups)) {
    const cells = rowsAtPlaces(places.groups, rows);
    const hasLines = cells.every(({ length }) => length <= 1);
    isOneRowEach &&= cells.every(({ length }) => length <= times);
    (series.length > 0 ? series : [undefined]).forEach((column, index) => {
      const { offset, width } =
        stack === 'none' && !isAlone
          ? dodged(group.slot + index, slots, BAR_WIDTH * places.pitch)
          : dodged(0, 1, BAR_WIDTH * places.pitch);
      const sums = cells.map((cell) => summarise(column, cell));
      const centres = places.centres.map((centre) => centre + offset);
      const name = names.length > 1 ? names[index] : group.name;
      sets.push({
        type: 'bars',
        name,
        facet,
        color: colorBy ? group.color : seriesColor(options, index),
        from: centres.map((centre) => centre - width / 2),
        to: centres.map((centre) => centre + width / 2),
        value: Float64Array.from(sums, ({ value, count }) => (count === 0 && colorBy ? NaN : value)),
        centres: places.axis.categories ? undefined : places.centres,
        lines: hasLines
          ? Int32Array.from(cells, (cell) => (cell.length > 0 ? table.cells.line(cell[0]) : 0))
          : undefined,
        members: options.listsRows ? membersOf(table, cells) : undefined,
      });
      if (stack === 'none' && sums.some(({ low }) => !Number.isNaN(low)))
        whiskers.push({ ...errorBarsAt(centres, sums, width), name, facet });
    });
  }
  if (sets.every(({ value }) => value.every(Number.isNaN)))
    throw new InputError(`${quoted(names[0] ?? table.name)} has no finite value to plot.`);

  const measure = series.length === 0 ? 'count' : `${isOneRowEach ? '' : `${statistic} of `}${listed(names, 3)}`;
  const valueAxis: Axis =
    stack === 'percent'
      ? { label: `share of ${measure}`, unit: '%' }
      : {
          label: measure,
          unit: series.length === 1 ? axisOf(series[0]).unit : undefined,
          isWhole: series.length === 0,
        };
  const holes = series.reduce((sum, { values }) => sum + values.length - momentsOf(values).count, 0);
  return turnedIfCrowded({
    chosen: {
      x: along.name,
      ...(names.length > 1 ? { columns: names } : { y: names[0] ?? NONE }),
      colorBy: colorBy?.name ?? NONE,
      ...(series.length > 0 && !isOneRowEach && { errorBars }),
    },
    panels,
    plot: {
      title: series.length === 0 ? `Rows by ${along.axis.label}` : `${measure} by ${along.axis.label}`,
      description: `Bar chart of ${measure} for ${counted(places.groups.length, 'label')}.`,
      notes: [
        ...places.notes,
        ...(whiskers.length > 0 ? [`Error bars show ${ERROR_NAMES[errorBars]}.`] : []),
        ...(errorBars !== 'none' && whiskers.length === 0
          ? ['Only means of several rows that stand side by side have error bars.']
          : []),
        ...(stack !== 'none' && !isOneRowEach && series.length > 0 && statistic !== 'sum'
          ? [`The parts are ${statistic}s, so a stack is no total.`]
          : []),
        ...leftOut(holes, 'cell'),
      ],
      x: places.axis,
      y: valueAxis,
      marks: [...(stack === 'none' ? sets : stacked(sets, stack === 'percent')), ...whiskers],
      legendTitle: colorBy?.name,
    },
  });
};

function errorBarsAt(centres: Float64Array, sums: Aggregate[], width: number): Path {
  const lines = sums.flatMap(({ low, high }, place): [number, number][][] => {
    const x = centres[place];
    const cap = (y: number): [number, number][] => [-1, 1].map((side) => [x + (side * width) / 6, y]);
    return [[low, high].map((y) => [x, y]), cap(low), cap(high)];
  });
  return { type: 'path', isGuide: true, color: 'ink', width: 1.25, ...separateLines(lines) };
}
