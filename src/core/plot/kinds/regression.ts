import { UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted } from '../../base/wording';
import { equalBreaks } from '../../math/bins';
import type { Table } from '../../table/types';
import { colorBarOver } from '../../view/palette';
import { axisColumns, axisOf, namesColumn, NONE, numericColumns } from '../choose-columns';
import type { PlotKind, PlotOptions, Plotted } from '../kind';
import { describeModel, MOST_TRAINING_ROWS, predictOnGrid, USUAL_NEIGHBOURS, type ModelName } from '../models';
import { pointsOf } from '../row-marks';
import { completeRows, sampled, valuesAt } from '../rows';
import { givenSymbol, seriesColor } from '../style';
import { placingColumns, scatter } from './scatter';

const CELLS_EACH_WAY = 30;
/** More points would hide the surface. */
const MOST_POINTS = 3000;
const POINTS_ON_LINE = 200;

export const regression: PlotKind = async (table, options) => {
  const { model = 'linear', seed = 1 } = options;
  if (model === 'logistic') throw new UsageError(`For a regression, ${option('model')} must be linear, knn or forest.`);
  if (hasOnePredictor(table, options)) return fittedLine(table, options, model);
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

/** A third column is never brought in unasked beside two that were named. */
function hasOnePredictor(table: Table, { x, y, z }: PlotOptions): boolean {
  if (z !== undefined) return !namesColumn(table, z);
  return (namesColumn(table, x) && namesColumn(table, y)) || numericColumns(table).length < 3;
}

async function fittedLine(table: Table, options: PlotOptions, model: ModelName): Promise<Plotted> {
  const { seed = 1 } = options;
  const plotted = await scatter(table, {
    ...options,
    z: undefined,
    colorBy: NONE,
    trend: model === 'linear' ? 'linear' : undefined,
  });
  const { plot } = plotted;
  const columns = placingColumns(table, { ...options, z: undefined });
  const { rows, notes } = sampled(
    { ...completeRows(table, columns), notes: [] },
    MOST_TRAINING_ROWS,
    seed,
    'learnt from',
  );
  const k = Math.min(options.k ?? USUAL_NEIGHBOURS, rows.length);
  if (model !== 'linear') {
    const [x, target] = columns.map(({ values }) => valuesAt(values, rows));
    const xs = equalBreaks(x, POINTS_ON_LINE);
    const heights = await predictOnGrid(
      model,
      { x, y: x.map(() => 0), target, classCount: 0, k, seed },
      xs,
      Float64Array.of(0),
    );
    plot.marks.push({ type: 'path', color: 'ink', width: 2.5, x: xs, y: heights });
    plot.notes.push(...notes);
  }
  plot.title = `${plot.title}, by ${describeModel(model, k)}`;
  return { ...plotted, chosen: { x: plot.x.label, y: plot.y.label, z: NONE, model, k } };
}
