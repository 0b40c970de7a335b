import { wantedRows, type Dataset, type Imputer, type MethodOptions } from '../dataset';
import { encodedWidth } from '../encode';
import { forest } from '../methods/forest';
import { knn } from '../methods/knn';
import { lls } from '../methods/lls';
import { mixture } from '../methods/mixture';
import { regression } from '../methods/regression';
import { mean } from '../methods/statistic';
import { alongHeader, forestInTime, ownPast, pastAndOthers } from '../series/candidates';
import { runsDown } from '../series/fits';
import { variablesAcross } from '../series/tracks';
import { closeColumns, lowRank } from './low-rank';
import { WIDEST_NORMAL } from './normal-model';
import type { Scales } from './scale';
import type { ViewName } from './views';

export interface BaseLearner {
  name: string;
  imputer: Imputer;
  view: ViewName;
  options?: Partial<MethodOptions>;
  /** Cheaper settings that do nearly as well, for the folds. */
  foldOptions?: Partial<MethodOptions>;
  /** It can carry a trend beyond the known values. */
  extrapolates?: boolean;
  /** It follows time, and answers NaN where it cannot. */
  isTimed?: boolean;
  /** It is dropped as soon as the hidden cells show that it adds nothing. */
  isCostly?: boolean;
}

/** Compared values that an exact neighbour search gets through in a few seconds. */
const NEIGHBOUR_BUDGET = 6e10;
const MOST_CELLS = { forest: 5e6, series: 2e7 };

/**
 * The methods worth trying: the column mean, then the one that stands in where a series has no answer, then the rest.
 * Slow ones are dropped by size alone, so that results repeat.
 */
export function candidatesFor(data: Dataset, scales: Scales[]): BaseLearner[] {
  const { rows, learnRows, variables } = data;
  const width = encodedWidth(data);
  const cells = rows * variables.length;
  const canSearch = wantedRows(data).length * learnRows * variables.length <= NEIGHBOUR_BUDGET;
  const isWide = width > WIDEST_NORMAL;
  const hasForests = variables.length <= 300 && cells <= MOST_CELLS.forest;
  const wanted = variables.filter((variable) => variable.wanted.length > 0);
  const goesDown = cells <= MOST_CELLS.series && wanted.some((variable) => runsDown(data, variable));
  const goesAcross = cells <= MOST_CELLS.series && variablesAcross(data).some((variable) => wanted.includes(variable));
  const isSeries = goesDown && data.timeline?.kind === 'series';
  const hasLogs = scales.some(({ working }) => working.isLog);
  const hasMoreLogs = scales.some(({ working, log }) => working !== log);

  const normal = { name: 'normal model', imputer: mixture, options: { k: 1 }, extrapolates: true };
  const trees = { isCostly: true, options: cells > 300_000 ? { trees: 50 } : {}, foldOptions: { trees: 40 } };
  const mixed = { name: 'mixture', imputer: mixture, isCostly: true };
  const hasMixtures = !isWide && rows * width ** 2 <= 2e8;
  const timed = { isTimed: true, extrapolates: true };
  const down = { ...timed, name: 'seasonal', imputer: ownPast };
  const across = { ...timed, name: 'along the header', imputer: alongHeader };
  const all: [BaseLearner, boolean][] = [
    [{ name: 'mean', imputer: mean, view: 'working' }, true],
    [{ ...normal, view: 'enriched' }, !isWide],
    [{ name: 'low rank', imputer: lowRank, view: 'enriched', extrapolates: true }, isWide],
    [{ name: 'close columns', imputer: closeColumns, view: 'working', extrapolates: true, isCostly: true }, isWide],
    [
      {
        name: 'regression',
        imputer: regression,
        view: 'enriched',
        extrapolates: true,
        isCostly: true,
        options: isWide ? { rounds: 3 } : {},
      },
      width <= 400 && rows * width ** 2 <= 2e9,
    ],
    [{ ...normal, view: 'plain' }, !isWide && hasLogs],
    [{ ...normal, view: 'log' }, !isWide && hasMoreLogs],
    [{ ...mixed, view: 'working' }, hasMixtures],
    // Skewed parts that nearly add up to a whole only do so as they are.
    [{ ...mixed, view: 'plain' }, hasMixtures && hasLogs && !isSeries],
    [{ name: 'forest', imputer: forest, view: 'enriched', ...trees }, hasForests],
    [
      { name: 'knn', imputer: knn, view: 'working', options: { weighted: true }, isCostly: true },
      canSearch && !(isSeries && cells > 1e6),
    ],
    [{ name: 'lls', imputer: lls, view: 'working', isCostly: true }, canSearch && cells <= 1e6 && !isSeries],
    [{ ...down, view: 'working' }, goesDown],
    [{ ...down, view: 'plain' }, isSeries && hasLogs],
    [{ ...down, view: 'log' }, isSeries && hasMoreLogs],
    [
      { ...timed, name: 'series regression', imputer: pastAndOthers, view: 'working', isCostly: true },
      goesDown && variables.length > 1,
    ],
    [{ ...timed, name: 'series forest', imputer: forestInTime, view: 'working', ...trees }, isSeries && hasForests],
    [{ ...across, view: 'working' }, goesAcross],
    [{ ...across, view: 'plain' }, goesAcross && hasLogs],
    [{ ...across, view: 'log' }, goesAcross && hasMoreLogs],
  ];
  return all.filter(([, suits]) => suits).map(([candidate]) => candidate);
}
