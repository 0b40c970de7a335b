import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, formatCount, quoted } from '../../base/wording';
import { centresBetween, equalBreaks } from '../../math/bins';
import { argmax } from '../../math/matrix';
import { momentsOf } from '../../math/moments';
import type { Column, Table } from '../../table/types';
import { axisColumns, axisOf, bestGrouping, hasValues, optionalColumn, type ValueColumn } from '../choose-columns';
import type { PlotKind } from '../kind';
import { describeModel, MOST_TRAINING_ROWS, predictOnGrid, USUAL_NEIGHBOURS } from '../models';
import { pointsOf } from '../row-marks';
import { completeRows, leftOut, sampled, valuesAt } from '../rows';
import { styleGroups } from '../style';
import { isCategorical, MOST_GROUPS, rowsByLabel } from '../transforms/group';

const CELLS_EACH_WAY = 200;
const MARGIN = 0.05;

export const NO_CLASSES = `This plot needs a column of 2 to ${MOST_GROUPS} classes`;

/** A column of a few labels, or failing that of a few whole numbers. */
export function usualClasses(table: Table, shown: ValueColumn[]): Column | undefined {
  const isCode = (column: Column): boolean =>
    hasValues(column) && !shown.includes(column) && isCategorical(column) && momentsOf(column.values).deviation > 0;
  return bestGrouping(table, shown) ?? table.columns.findLast(isCode);
}

export const boundary: PlotKind = async (table, options) => {
  const { model = 'knn', seed = 1 } = options;
  if (model === 'linear') throw new UsageError(`For a boundary, ${option('model')} must be knn, logistic or forest.`);
  const [x, y] = axisColumns(table, [options.x, options.y]);
  const target = optionalColumn(table, options.colorBy) ?? usualClasses(table, [x, y]);
  if (!target) throw new InputError(`${NO_CLASSES}, and ${table.name} has none.`);
  const complete = completeRows(table, [x, y]);
  const { groups, unlabelled } = rowsByLabel(table, target, complete.rows);
  if (groups.length < 2 || groups.length > MOST_GROUPS) {
    throw new InputError(
      `${NO_CLASSES}, and ${quoted(target.name)} has ${formatCount(groups.length)}. Change ${option('colorBy')}.`,
    );
  }
  const classOf = new Float64Array(table.rowCount).fill(-1);
  groups.forEach(({ rows }, index) => rows.forEach((row) => (classOf[row] = index)));
  const labelled = complete.rows.filter((row) => classOf[row] >= 0);
  const notes = [...complete.notes, ...leftOut(unlabelled.length, 'row', 'without a class')];
  const training = sampled({ rows: labelled, notes }, MOST_TRAINING_ROWS, seed, 'learnt from');

  const [xEdges, yEdges] = [x, y].map(({ values }) => {
    const { min, max } = momentsOf(valuesAt(values, labelled));
    return equalBreaks(Float64Array.of(min - MARGIN * (max - min), max + MARGIN * (max - min)), CELLS_EACH_WAY);
  });
  const k = Math.min(options.k ?? USUAL_NEIGHBOURS, training.rows.length);
  const [xs, ys, classes] = [x.values, y.values, classOf].map((values) => valuesAt(values, training.rows));
  const trainingSet = { x: xs, y: ys, target: classes, classCount: groups.length, k, seed };
  const shares = await predictOnGrid(model, trainingSet, centresBetween(xEdges), centresBetween(yEdges));
  const winners = new Float64Array(CELLS_EACH_WAY ** 2).map((_, cell) =>
    argmax(shares, cell * groups.length, groups.length),
  );

  const styled = styleGroups(groups, options, labelled.length);
  return {
    chosen: { x: x.name, y: y.name, colorBy: target.name, model, k },
    plot: {
      title: `${target.name} by ${describeModel(model, k)}`,
      description: `Regions of ${groups.length} classes over ${x.name} and ${y.name}, with ${counted(labelled.length, 'point')}.`,
      notes: training.notes,
      x: axisOf(x),
      y: axisOf(y),
      marks: [
        {
          type: 'cells',
          xEdges,
          yEdges,
          colorValues: winners,
          classes: styled.map(({ name = '', color }) => ({ name, color })),
        },
        ...styled.map((group) => pointsOf(table, [x, y], group)),
      ],
      legendTitle: target.name,
    },
  };
};
