import type { Matrix } from '../../math/matrix';

/** Rows as points: centred numbers, and labels as twice their code. */
export interface Points extends Matrix {
  isLabel: Uint8Array;
  /** The first so many rows may be neighbours. */
  donorCount: number;
}

/** What two different labels add to a squared distance: as much as two random standardised numbers do on average. */
export const MISMATCH = 2;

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
