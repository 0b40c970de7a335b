import { InputError } from '../../errors';
import { finiteOf } from '../../math/moments';
import { counted, formatBriefly, quoted } from '../../wording';
import { countInBins, equalBreaks, roundBreaks } from '../bins';
import { measuresOf, valueColumn } from '../choose-columns';
import { axisOf, type PlotKind } from '../kind';

export const histogram: PlotKind = (table, options) => {
  const column = options.x === undefined ? measuresOf(table).at(0) : valueColumn(table, options.x);
  if (!column)
    throw new InputError(`${table.name} has no column of numbers to plot. Inspect the table to see how it was read.`);
  const finite = finiteOf(column.values);
  if (finite.length === 0) throw new InputError(`${quoted(column.name)} has no finite value to plot.`);
  const breaks = options.bins === undefined ? roundBreaks(finite) : equalBreaks(finite, options.bins);
  const counts = countInBins(finite, breaks);
  const span = `from ${formatBriefly(breaks[0])} to ${formatBriefly(breaks[counts.length])}`;
  const leftOut = table.rowCount - finite.length;
  return {
    chosen: { x: column.name, bins: counts.length },
    plot: {
      title: `Distribution of ${column.name}`,
      description: `Histogram of ${counted(finite.length, 'value')} in ${counted(counts.length, 'bin')} ${span}.`,
      notes: leftOut > 0 ? [`${counted(leftOut, 'row')} without a finite value left out.`] : [],
      x: axisOf(column),
      y: { label: 'count', min: 0 },
      marks: [{ type: 'bars', from: breaks.slice(0, -1), to: breaks.slice(1), value: counts }],
    },
  };
};
