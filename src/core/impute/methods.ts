import { auto } from './auto/auto';
import type { Method } from './groups';
import { forest } from './methods/forest';
import { kmeans } from './methods/kmeans';
import { kmedoids } from './methods/kmedoids';
import { knn } from './methods/knn';
import { lls } from './methods/lls';
import { mixture } from './methods/mixture';
import { interpolate, next, previous } from './methods/ordered';
import { regression } from './methods/regression';
import { rowMean } from './methods/row-mean';
import { seasonal } from './methods/seasonal';
import { mean, median, mode, trimmedMean } from './methods/statistic';
import { svd } from './methods/svd';

const ENOUGH_TO_FIT = 8;

export const METHODS = {
  auto: { imputer: auto, uses: 'row', isStructured: true },
  simple: { imputer: median, uses: 'column' },
  mean: { imputer: mean, uses: 'column' },
  median: { imputer: median, uses: 'column' },
  mode: { imputer: mode, uses: 'column' },
  'trimmed-mean': { imputer: trimmedMean, uses: 'column' },
  'row-mean': { imputer: rowMean, uses: 'row' },
  knn: { imputer: knn, uses: 'row' },
  kmeans: { imputer: kmeans, uses: 'row' },
  kmedoids: { imputer: kmedoids, uses: 'row' },
  lls: { imputer: lls, uses: 'row' },
  svd: { imputer: svd, uses: 'row', smallestGroup: ENOUGH_TO_FIT },
  regression: { imputer: regression, uses: 'row', smallestGroup: ENOUGH_TO_FIT },
  forest: { imputer: forest, uses: 'row', smallestGroup: ENOUGH_TO_FIT },
  mixture: { imputer: mixture, uses: 'row', smallestGroup: ENOUGH_TO_FIT },
  interpolate: { imputer: interpolate, uses: 'order' },
  seasonal: { imputer: seasonal, uses: 'order', isStructured: true },
  previous: { imputer: previous, uses: 'order', copies: true },
  next: { imputer: next, uses: 'order', copies: true },
} satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;
