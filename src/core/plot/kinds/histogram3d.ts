import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted } from '../../base/wording';
import { binOf, equalBreaks } from '../../math/bins';
import { colorBarOver } from '../../view/palette';
import { axisColumns, axisOf } from '../choose-columns';
import type { PlotKind } from '../kind';
import { completeRows, valuesAt } from '../rows';

const MOST_BINS = 100;

export const histogram3d: PlotKind = (table, options) => {
  const [x, y] = axisColumns(table, [options.x, options.y]);
  const { rows, notes } = completeRows(table, [x, y]);
  const bins = options.bins ?? Math.round(Math.min(30, Math.max(4, 2.5 * rows.length ** 0.25)));
  const yBins = options.yBins ?? bins;
  if (Math.max(bins, yBins) > MOST_BINS)
    throw new InputError(`A 3D histogram takes up to ${MOST_BINS} bins each way. Lower ${option('bins')}.`);
  const [xEdges, yEdges] = [equalBreaks(valuesAt(x.values, rows), bins), equalBreaks(valuesAt(y.values, rows), yBins)];
  const counts = new Float64Array(bins * yBins);
  for (const row of rows) counts[binOf(y.values[row], yEdges) * bins + binOf(x.values[row], xEdges)]++;
  const heights = options.probability ? counts.map((count) => count / rows.length) : counts;
  const label = options.probability ? 'probability' : 'count';
  return {
    chosen: { x: x.name, y: y.name, bins, yBins },
    plot: {
      title: `Distribution of ${x.name} and ${y.name}`,
      description: `3D histogram of ${counted(rows.length, 'row')} in ${bins} × ${yBins} bins.`,
      notes,
      x: axisOf(x),
      y: axisOf(y),
      z: { label, min: 0, isWhole: !options.probability },
      marks: [{ type: 'blocks', xEdges, yEdges, heights }],
      colorBar: { ...colorBarOver(label, heights, options.palette), min: 0 },
    },
  };
};
