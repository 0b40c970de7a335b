import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, formatBriefly, quoted } from '../../base/wording';
import { binOf, countInBins } from '../../math/bins';
import { momentsOf } from '../../math/moments';
import { showDate } from '../../values/write-date';
import type { Axis, Bars } from '../../view/plot-spec';
import { axisColumns, axisOf, NONE, optionalColumn } from '../choose-columns';
import type { PlotKind } from '../kind';
import { limitsOf } from '../limits';
import { completeRows, leftOut, membersOf, valuesAt } from '../rows';
import { suitsLogScale } from '../scales';
import { styleGroups } from '../style';
import { binsFor, bulkOf } from '../transforms/bin';
import { panelsOf } from '../transforms/facet';
import { groupRows, partition } from '../transforms/group';
import { stacked } from '../transforms/stack';

export const histogram: PlotKind = (table, options) => {
  const [column] = axisColumns(table, [options.x]);
  const colorBy = optionalColumn(table, options.colorBy);
  const { rows, notes } = completeRows(table, [column]);
  const { min: least = -Infinity, max: most = Infinity } = limitsOf(options, 'x', axisOf(column));
  const values = valuesAt(column.values, rows).filter((value) => value >= least && value <= most);
  if (values.length === 0)
    throw new InputError(`No value of ${quoted(column.name)} lies within the limits of the x axis.`);
  const isOpen =
    options.xScale === undefined && !options.breaks && options.bins === undefined && column.type === 'number';
  const isLog = options.xScale === 'log' || (isOpen && suitsLogScale(values) && suitsLogScale(bulkOf(values)));
  const { breaks, width, hasOverflow } = binsFor(column, values, options, isLog);
  const [first, last] = [breaks[0], breaks[breaks.length - 1]];
  const panels = panelsOf(table, options);
  const format = (value: number): string =>
    column.type === 'date' ? showDate(value, column.style) : formatBriefly(value);

  let codes: Int32Array | undefined;
  const rowsInBins = (own: Int32Array): Int32Array[] => {
    codes ??= new Int32Array(
      column.values.map((value) => (value >= least && value <= most ? binOf(value, breaks) : -1)),
    );
    return partition({ codes, levels: Array.from(breaks.subarray(1), () => '') }, own).slice(1);
  };

  let [total, offered] = [0, 0];
  const sets = panels
    .split(styleGroups(groupRows(table, colorBy, rows), options))
    .map(({ name, color, facet, rows: own }): Bars => {
      const counts = countInBins(
        valuesAt(column.values, own).filter((value) => value >= least && value <= most),
        breaks,
      );
      const binned = counts.reduce((sum, count) => sum + count, 0);
      total += binned;
      offered += own.length;
      const value = options.probability
        ? counts.map((count) => count / (hasOverflow ? own.length : binned || 1))
        : counts;
      const members = options.listsRows ? membersOf(table, rowsInBins(own)) : undefined;
      return { type: 'bars', name, color, facet, from: breaks.slice(0, -1), to: breaks.slice(1), value, members };
    });
  const { min, max } = momentsOf(values.filter((value) => value >= first && value <= last));
  // Bins of one whole number or of the calendar end beyond the values, at no value worth naming.
  const isOwnSpan = width !== undefined || (Number.isInteger(min) && first === min - 0.5 && options.bins === undefined);
  const span = `from ${format(isOwnSpan ? min : first)} to ${format(isOwnSpan ? max : last)}`;
  if (total === 0) throw new InputError(`No value of ${quoted(column.name)} lies within ${option('breaks')}, ${span}.`);
  const { stack = 'none' } = options;
  const y: Axis =
    stack === 'percent'
      ? { label: 'share of the bin', unit: '%', min: 0 }
      : { label: options.probability ? 'probability' : 'count', min: 0, isWhole: !options.probability };
  const reason = options.breaks
    ? 'outside the breaks'
    : values.length < rows.length
      ? 'beyond the limits'
      : 'at or below zero';
  return {
    chosen: { x: column.name, bins: breaks.length - 1, colorBy: colorBy?.name ?? NONE },
    panels,
    plot: {
      title: `Distribution of ${column.name}`,
      description: `Histogram of ${counted(total, 'value')} in ${counted(breaks.length - 1, 'bin')} ${span}.`,
      notes: [
        ...(width ? [`Each bin is ${width}.`] : []),
        ...notes,
        ...(hasOverflow ? describeOverflow(values, first, last, format) : leftOut(offered - total, 'row', reason)),
      ],
      x: { ...axisOf(column), ...(isLog && column.type === 'number' && { scale: 'log' }) },
      y,
      marks: [
        ...(stack === 'none' ? sets : stacked(sets, stack === 'percent')),
        ...(hasOverflow && !colorBy && !options.facetBy ? overflowBars(values, breaks, options.probability) : []),
      ],
      legendTitle: colorBy?.name,
    },
  };
};

function describeOverflow(
  values: Float64Array,
  first: number,
  last: number,
  format: (value: number) => string,
): string[] {
  const [below, above] = [values.filter((value) => value < first), values.filter((value) => value > last)].map(
    momentsOf,
  );
  return [
    ...(below.count > 0 ? [`Off the scale: ${counted(below.count, 'value')} down to ${format(below.min)}.`] : []),
    ...(above.count > 0 ? [`Off the scale: ${counted(above.count, 'value')} up to ${format(above.max)}.`] : []),
  ];
}

/** A grey bar beyond each end, set apart by a bin's width. */
function overflowBars(values: Float64Array, breaks: Float64Array, asShares = false): Bars[] {
  const [first, last, width] = [breaks[0], breaks[breaks.length - 1], breaks[1] - breaks[0]];
  const ends = [
    {
      from: first - 2 * width,
      count: values.filter((value) => value < first).length,
      tip: `All below ${formatBriefly(first)}`,
    },
    {
      from: last + width,
      count: values.filter((value) => value > last).length,
      tip: `All above ${formatBriefly(last)}`,
    },
  ].filter(({ count }) => count > 0);
  return ends.map(({ from, count, tip }) => ({
    type: 'bars',
    name: tip.toLowerCase(),
    color: 'grey',
    from: Float64Array.of(from),
    to: Float64Array.of(from + width),
    value: Float64Array.of(asShares ? count / values.length : count),
    isOverflow: true,
  }));
}
