import type { Matrix } from '../../math/matrix';
import type { Dataset } from '../dataset';
import { scaleOf } from '../encode';

/** Rows as points: centred numbers, and labels as twice their code. */
export interface Points extends Matrix {
  isLabel: Uint8Array;
  /** The first so many rows may be neighbours. */
  donorCount: number;
}

/** What two different labels add to a squared distance: as much as two random standardised numbers do on average. */
export const MISMATCH = 2;

export function pointsOf(data: Dataset, standardize: boolean): Points {
  const { rows, variables } = data;
  const width = variables.length;
  const values = new Float64Array(rows * width);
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

/** The mean squared difference over the columns that both rows have; NaN if there are none. */
export function meanCost({ values, width, isLabel }: Points, a: number, b: number): number {
  let sum = 0;
  let shared = 0;
  for (let column = 0; column < width; column++) {
    const difference = values[a * width + column] - values[b * width + column];
    if (Number.isNaN(difference)) continue;
    shared++;
    sum += isLabel[column] === 1 && difference !== 0 ? MISMATCH : difference * difference;
  }
  return sum / shared;
}
