import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, formatBriefly, quoted } from '../../base/wording';
import { countInBins, equalBreaks, roundBreaks } from '../../math/bins';
import { momentsOf } from '../../math/moments';
import { formatDate } from '../../values/format-date';
import type { Bars } from '../../view/plot-spec';
import { axisColumns, axisOf, NONE, optionalColumn } from '../choose-columns';
import { groupRows } from '../groups';
import type { PlotKind, PlotOptions } from '../kind';
import { completeRows, leftOut, valuesAt } from '../rows';
import { styleGroups } from '../style';

export const histogram: PlotKind = (table, options) => {
  const [column] = axisColumns(table, [options.x]);
  const colorBy = optionalColumn(table, options.colorBy);
  const { rows, notes } = completeRows(table, [column]);
  const breaks = breaksFor(valuesAt(column.values, rows), options, column.name);

  let total = 0;
  const marks = styleGroups(groupRows(table, colorBy, rows), options).map((group): Bars => {
    const counts = countInBins(valuesAt(column.values, group.rows), breaks);
    const binned = counts.reduce((sum, count) => sum + count, 0);
    total += binned;
    const value = options.probability ? counts.map((count) => count / (binned || 1)) : counts;
    return {
      type: 'bars',
      name: group.name,
      color: group.color,
      from: breaks.slice(0, -1),
      to: breaks.slice(1),
      value,
    };
  });
  const format = (value: number): string => (column.type === 'date' ? formatDate(value) : formatBriefly(value));
  const span = `from ${format(breaks[0])} to ${format(breaks[breaks.length - 1])}`;
  if (total === 0) throw new InputError(`No value of ${quoted(column.name)} lies within ${option('breaks')}, ${span}.`);
  return {
    chosen: { x: column.name, bins: breaks.length - 1, colorBy: NONE },
    plot: {
      title: `Distribution of ${column.name}`,
      description: `Histogram of ${counted(total, 'value')} in ${counted(breaks.length - 1, 'bin')} ${span}.`,
      notes: [
        ...notes,
        ...leftOut(rows.length - total, 'row', options.breaks ? 'outside the breaks' : 'at or below zero'),
      ],
      x: axisOf(column),
      y: { label: options.probability ? 'probability' : 'count', min: 0, isWhole: !options.probability },
      marks,
      legendTitle: colorBy?.name,
    },
  };
};

function breaksFor(values: Float64Array, { breaks, bins, xScale }: PlotOptions, name: string): Float64Array {
  if (breaks) {
    if (breaks.length < 2 || breaks.some((value, i) => value <= breaks[i - 1])) {
      throw new UsageError(`${option('breaks')} must be two or more numbers, each above the one before.`);
    }
    return Float64Array.from(breaks);
  }
  const cut = (sample: Float64Array): Float64Array =>
    bins === undefined ? roundBreaks(sample) : equalBreaks(sample, bins);
  if (xScale !== 'log') return cut(values);

  const positive = values.filter((value) => value > 0);
  if (positive.length === 0) throw new InputError(`${quoted(name)} has no value above zero, which a log scale needs.`);
  const { min, max } = momentsOf(positive);
  const powers = cut(positive.map(Math.log10)).map((exponent) => 10 ** exponent);
  // The round trip through the logarithm can move the ends past the extreme values.
  powers[0] = Math.min(powers[0], min);
  powers[powers.length - 1] = Math.max(powers[powers.length - 1], max);
  return powers;
}
