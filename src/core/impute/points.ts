import { matrixValues } from '../base/memory';
import type { Points } from '../learn/nearest/points';
import type { Dataset } from './dataset';
import { scaleOf } from './encode';

export function pointsOf(data: Dataset, standardize: boolean): Points {
  const { rows, variables } = data;
  const width = variables.length;
  const values = matrixValues(rows, width);
  variables.forEach((variable, column) => {
    const { centre, scale } =
      variable.levelCount > 0 ? { centre: 0, scale: 0.5 } : scaleOf(data, variable, standardize);
    // Without scaling, a whole-number centre keeps equal distances between whole numbers exactly equal.
    const origin = standardize || Math.abs(centre) < 1 ? centre * Number(standardize) : Math.round(centre);
    for (let row = 0; row < rows; row++) values[row * width + column] = (variable.values[row] - origin) / scale;
  });
  return {
    rows,
    width,
    values,
    isLabel: Uint8Array.from(variables, ({ levelCount }) => Number(levelCount > 0)),
    donorCount: data.learnRows,
  };
}
