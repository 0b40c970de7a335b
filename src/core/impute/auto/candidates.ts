import { momentsOf } from '../../math/moments';
import { wantedRows, type Dataset, type Imputer, type MethodOptions, type Variable } from '../dataset';
import { encodedWidth } from '../encode';
import { forest } from '../methods/forest';
import { knn } from '../methods/knn';
import { lls } from '../methods/lls';
import { mixture } from '../methods/mixture';
import { interpolate } from '../methods/ordered';
import { regression } from '../methods/regression';
import { mean } from '../methods/statistic';
import { svd } from '../methods/svd';

export interface Candidate {
  name: string;
  imputer: Imputer;
  options?: Partial<MethodOptions>;
  /** Cheaper settings that do nearly as well, for the trials. */
  trialOptions?: Partial<MethodOptions>;
}

/** Compared values that an exact neighbour search gets through in a few seconds. */
const NEIGHBOUR_BUDGET = 6e10;

/** The methods worth trying, the column mean first. Slow ones are dropped by size alone, so that results repeat. */
export function candidatesFor(data: Dataset): Candidate[] {
  const { rows, learnRows, variables } = data;
  const width = encodedWidth(data);
  const cells = rows * variables.length;
  const canSearch = wantedRows(data).length * learnRows * variables.length <= NEIGHBOUR_BUDGET;
  const isWide = width > 120;
  const all: [Candidate, boolean][] = [
    [{ name: 'mean', imputer: mean }, true],
    [{ name: 'regression', imputer: regression }, width <= 400 && rows * width ** 2 <= 2e9],
    [{ name: 'normal model', imputer: mixture, options: { k: 1 } }, !isWide],
    [{ name: 'mixture', imputer: mixture }, !isWide && rows * width ** 2 <= 2e8],
    [
      { name: 'forest', imputer: forest, options: cells > 300_000 ? { trees: 50 } : {}, trialOptions: { trees: 40 } },
      variables.length <= 300 && cells <= 5e6,
    ],
    [{ name: 'knn', imputer: knn, options: { weighted: true } }, canSearch],
    [{ name: 'lls', imputer: lls }, canSearch && cells <= 1e6],
    [{ name: 'svd', imputer: svd }, isWide && Math.min(width, learnRows) <= 500 && rows * width <= 1e7],
    [{ name: 'interpolate', imputer: interpolate }, rows === learnRows && variables.some(isSmooth)],
  ];
  return all.filter(([, suits]) => suits).map(([candidate]) => candidate);
}

/** Whether a number is much closer to the one in the next row than to a random one. */
function isSmooth({ values, levelCount }: Variable): boolean {
  if (levelCount > 0) return false;
  const steps = momentsOf(values.subarray(1).map((value, row) => value - values[row]));
  return steps.count >= 10 && Math.hypot(steps.mean, steps.deviation) < momentsOf(values).deviation;
}
