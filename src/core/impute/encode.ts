import { InputError } from '../base/errors';
import { matrixValues } from '../base/memory';
import { option } from '../base/option-names';
import { formatCount } from '../base/wording';
import type { Matrix } from '../math/matrix';
import { momentsOf } from '../math/moments';
import {
  estimateFromShares,
  hasShares,
  learnable,
  MOST_LEVELS,
  noEstimate,
  type Dataset,
  type Estimate,
  type Variable,
} from './dataset';

/** A dataset as centred numbers, with a column of 0 and 1 for each level of a label. */
export interface Encoded extends Matrix {
  /** Each variable's first column, and last the width. */
  starts: number[];
  centres: Float64Array;
  scales: Float64Array;
}

function widthOf({ levelCount, traits }: Variable): number {
  return Math.min(Math.max(1, traits?.commonLevels ?? levelCount), MOST_LEVELS);
}

export function encodedWidth({ variables }: Dataset): number {
  return variables.reduce((sum, variable) => sum + widthOf(variable), 0);
}

/** For methods whose time grows with the cube of the width. */
export function refuseWiderThan(limit: number, width: number, method: string): void {
  if (width <= limit) return;
  throw new InputError(
    `The ${method} method takes up to ${formatCount(limit)} columns, counting each level of a label as one; ` +
      `this table has ${formatCount(width)}. Set ${option('method')} to auto, knn or lls.`,
  );
}

/** The centre and scale that standardise a variable of numbers. */
export function scaleOf(data: Dataset, variable: Variable, standardize: boolean): { centre: number; scale: number } {
  const { mean, deviation } = momentsOf(learnable(data, variable));
  return { centre: mean, scale: (standardize && deviation) || 1 };
}

export function levelShares(data: Dataset, variable: Variable): Float64Array {
  const counts = new Float64Array(variable.levelCount);
  let known = 0;
  for (const code of learnable(data, variable)) {
    if (Number.isNaN(code)) continue;
    counts[code]++;
    known++;
  }
  return counts.map((count) => count / known);
}

export function encode(data: Dataset, standardize: boolean): Encoded {
  const { rows, variables } = data;
  const width = encodedWidth(data);
  const values = matrixValues(rows, width);
  const [centres, scales, starts] = [new Float64Array(width), new Float64Array(width).fill(1), [0]];
  for (const variable of variables) {
    const start = starts[starts.length - 1];
    starts.push(start + widthOf(variable));
    if (variable.levelCount === 0) {
      const { centre, scale } = scaleOf(data, variable, standardize);
      [centres[start], scales[start]] = [centre, scale];
      for (let row = 0; row < rows; row++) values[row * width + start] = (variable.values[row] - centre) / scale;
      continue;
    }
    centres.set(levelShares(data, variable).subarray(0, widthOf(variable)), start);
    for (let level = 0; level < widthOf(variable); level++) {
      for (let row = 0; row < rows; row++) {
        const code = variable.values[row];
        values[row * width + start + level] = Number.isNaN(code)
          ? NaN
          : Number(code === level) - centres[start + level];
      }
    }
  }
  return { rows, width, values, starts, centres, scales };
}

/** Reads the estimates out of a completed copy of `encoded.values`. */
export function decode(
  { variables }: Dataset,
  { width, starts, centres, scales }: Encoded,
  completed: Float64Array,
): Estimate[] {
  return variables.map((variable, index) => {
    const { wanted, levelCount } = variable;
    const start = starts[index];
    if (levelCount === 0)
      return {
        values: Float64Array.from(wanted, (row) => centres[start] + scales[start] * completed[row * width + start]),
      };
    if (!hasShares(variable)) return noEstimate(variable);
    const shares = new Float64Array(wanted.length * levelCount);
    wanted.forEach((row, i) => {
      const own = shares.subarray(i * levelCount, (i + 1) * levelCount);
      own.forEach(
        (_, level) => (own[level] = Math.max(0, centres[start + level] + completed[row * width + start + level])),
      );
      const sum = own.reduce((total, share) => total + share);
      own.forEach((share, level) => (own[level] = share / sum));
    });
    return estimateFromShares(shares, levelCount);
  });
}
