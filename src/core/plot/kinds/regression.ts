import { UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted } from '../../base/wording';
import { equalBreaks } from '../../math/bins';
import { colorBarOver } from '../../view/palette';
import { axisColumns, axisOf } from '../choose-columns';
import type { PlotKind } from '../kind';
import { describeModel, MOST_TRAINING_ROWS, predictOnGrid, USUAL_NEIGHBOURS } from '../models';
import { pointsOf } from '../row-marks';
import { completeRows, sampled, valuesAt } from '../rows';
import { givenSymbol, seriesColor } from '../style';

const CELLS_EACH_WAY = 30;
/** More points would hide the surface. */
const MOST_POINTS = 3000;

export const regression: PlotKind = async (table, options) => {
  const { model = 'linear', seed = 1 } = options;
  if (model === 'logistic') throw new UsageError(`For a regression, ${option('model')} must be linear, knn or forest.`);
  const columns = axisColumns(table, [options.x, options.y, options.z]);
  const complete = completeRows(table, columns);
  const training = model === 'linear' ? complete : sampled(complete, MOST_TRAINING_ROWS, seed, 'learnt from');
  const { rows, notes } = sampled({ rows: complete.rows, notes: training.notes }, MOST_POINTS, seed);

  const [xs, ys] = columns
    .slice(0, 2)
    .map(({ values }) => equalBreaks(valuesAt(values, complete.rows), CELLS_EACH_WAY));
  const [x, y, target] = columns.map(({ values }) => valuesAt(values, training.rows));
  const k = Math.min(options.k ?? USUAL_NEIGHBOURS, target.length);
  const heights = await predictOnGrid(model, { x, y, target, classCount: 0, k, seed }, xs, ys);

  const [xAxis, yAxis, zAxis] = columns.map(axisOf);
  const look = {
    color: seriesColor(options, 0, 'ink'),
    symbol: givenSymbol(options) ?? (rows.length > 500 ? '.' : '@'),
  };
  return {
    chosen: { x: xAxis.label, y: yAxis.label, z: zAxis.label, model, k },
    plot: {
      title: `${zAxis.label} by ${describeModel(model, k)}`,
      description: `3D surface of ${zAxis.label} fitted to ${xAxis.label} and ${yAxis.label} on ${counted(target.length, 'row')}, with the points.`,
      notes,
      x: xAxis,
      y: yAxis,
      z: zAxis,
      marks: [{ type: 'surface', xs, ys, heights, isTranslucent: true }, pointsOf(table, columns, { rows, ...look })],
      colorBar: colorBarOver(zAxis.label, heights, options.palette),
    },
  };
};
