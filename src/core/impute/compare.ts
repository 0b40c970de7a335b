import { sum } from 'd3-array';
import { InputError } from '../base/errors';
import type { Reporter } from '../base/reporter';
import type { Threads } from '../base/threads';
import { momentsOf } from '../math/moments';
import { structureOf } from '../structure/structure';
import { findColumn } from '../table/find-column';
import type { Table } from '../table/types';
import { planBlanks } from './blanks/plan';
import { complete } from './complete';
import { makeFolds } from './cross-validation/folds';
import type { Fold } from './cross-validation/hide';
import { errorOf, joined, joinedEstimate, truthsOf } from './cross-validation/score';
import { stepOf, type Dataset, type Estimate, type MethodOptions, type Work } from './dataset';
import type { Method } from './groups';
import { METHODS, type MethodName } from './methods';
import { bind, roleOf } from './model-columns';
import { inTimeOrder } from './series/tracks';
import { columnsInStructure, structuredDataset } from './structured';

export interface Standing {
  method: MethodName;
  /** The mean over columns of numbers of the root mean squared error, in standard deviations. NaN if there are none. */
  nrmse: number;
  /** The share of hidden labels that were filled wrongly. NaN if there are none. */
  wrongShare: number;
  /** The mean over all columns of the error relative to that of the column's mean or commonest label. */
  relativeError: number;
  /** Other hidden cells might well have put it ahead of the best. */
  isTied: boolean;
}

/** One method's results, by variable. */
interface Result {
  method: MethodName;
  estimates: Estimate[];
  errors: number[];
}

const MOST_FOLDS = 3;
/** These come last, so that there is soon a ranking to show. */
const SLOWEST_LAST: MethodName[] = ['seasonal', 'kmeans', 'mixture', 'forest', 'auto'];
const LEADERS_SHOWN = 3;
/** In standard errors of the difference. */
const CLEAR_LEAD = 2;

/** Ranks the methods on the same hidden cells, taken from the columns that have holes, or from all if none has. */
export async function compareMethods(
  read: Table,
  options: MethodOptions & { columns?: readonly string[] },
  context: Reporter & { threads: Threads },
): Promise<{ standings: Standing[]; hiddenCells: number }> {
  const listed = options.columns?.map((name) => findColumn(read, name));
  const plan = planBlanks({ table: read }, (column) => ({
    isAuto: true,
    isNamed: listed?.includes(column) === true,
    hasConstant: false,
  }));
  const { table } = plan.tables;
  const ruled = columnsInStructure(structureOf(table));
  const modelled = table.columns.filter((column) => roleOf(table, column) === 'model');
  const columns = [...modelled, ...[...ruled].filter((column) => !modelled.includes(column))];
  const holey = modelled.filter(({ index }) => plan.missing[index].length > 0);
  const chosen = listed?.map(({ index }) => table.columns[index]) ?? (holey.length > 0 ? holey : modelled);
  const bindings = columns.map((column) =>
    bind({ table }, column, column, chosen.includes(column) ? plan.missing[column.index] : new Int32Array()),
  );
  const data = inTimeOrder(structuredDataset({ table }, bindings, { isSeries: false, hasRules: true }));
  const wanted = [...modelled.keys()].filter((index) => chosen.includes(modelled[index]));
  const folds = makeFolds(data, wanted, MOST_FOLDS, options.seed).folds.slice(0, MOST_FOLDS);
  const truths = truthsOf(folds);
  const tested = wanted.filter((index) => truths[index].length > 0);
  if (tested.length === 0)
    throw new InputError(`${table.name} has too few known numbers or labels to hide some and compare the methods.`);
  const isLabel = (index: number): boolean => data.variables[index].levelCount > 0;

  // "median" is "simple" under another name, and "mean" comes first as the yardstick.
  const methods: MethodName[] = [
    'mean',
    ...(Object.keys(METHODS) as MethodName[]).filter((name) => name !== 'mean' && name !== 'median'),
  ];
  const results: Result[] = [];
  let [yardstick, telling]: number[][] = [[], []];
  const relativeErrorOf = ({ errors }: Result): number =>
    sum(telling, (index) => errors[index] / yardstick[index]) / telling.length;
  const scoreOf = (result: Result): string => `${result.method} ${relativeErrorOf(result).toFixed(2)}`;
  const turns = methods.toSorted((a, b) => SLOWEST_LAST.indexOf(a) - SLOWEST_LAST.indexOf(b));
  for (const [turn, method] of turns.entries()) {
    const leaders = telling.length > 0 ? `So far: ${results.slice(0, LEADERS_SHOWN).map(scoreOf).join(', ')}. ` : '';
    const work: Work = {
      threads: context.threads,
      progress: (share) => context.progress(`${leaders}Trying ${method}`, shareDone(turns, turn, share)),
      fellBack() {},
    };
    try {
      work.progress(0);
      const estimates = await tryOn(folds, METHODS[method], modelled.length, options, work);
      const errors = estimates.map((one, index) => errorOf(one, truths[index], isLabel(index)));
      if (turn === 0) [yardstick, telling] = [errors, tested.filter((index) => errors[index] > 0)];
      results.push({ method, estimates, errors });
      results.sort(
        (a, b) => relativeErrorOf(a) - relativeErrorOf(b) || methods.indexOf(a.method) - methods.indexOf(b.method),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.note(`Left out: ${error.message}`);
    }
  }

  const noiseBetween = (a: Result, b: Result): number =>
    Math.sqrt(sum(telling, (index) => varianceOfLead(folds, index, isLabel(index), a, b) / yardstick[index] ** 2)) /
    telling.length;
  const [numbers, labels] = [tested.filter((index) => !isLabel(index)), tested.filter(isLabel)];
  const cellsOf = (indexes: number[]): number => sum(indexes, (index) => truths[index].length);
  const standings = results.map((result): Standing => {
    const { method, errors } = result;
    const lead = relativeErrorOf(result) - relativeErrorOf(results[0]);
    return {
      method,
      nrmse:
        sum(numbers, (index) => errors[index] / momentsOf(data.variables[index].values).deviation) / numbers.length,
      wrongShare: sum(labels, (index) => errors[index] * truths[index].length) / cellsOf(labels),
      relativeError: relativeErrorOf(result),
      isTied: result !== results[0] && !(lead > CLEAR_LEAD * noiseBetween(result, results[0])),
    };
  });
  return { standings, hiddenCells: cellsOf(tested) };
}

/** Auto, which is last, takes about as long as the others together. */
function shareDone(turns: MethodName[], turn: number, share: number): number {
  return turn === turns.length - 1 ? (1 + share) / 2 : (turn + share) / (turns.length - 1) / 2;
}

/** A method's estimates of the first `count` variables in all folds. Only Auto sees the others. */
async function tryOn(
  folds: Fold[],
  method: Method,
  count: number,
  options: MethodOptions,
  work: Work,
): Promise<Estimate[]> {
  const results: Estimate[][] = [];
  for (const { data } of folds) {
    const own: Dataset = method === METHODS.auto ? data : { ...data, variables: data.variables.slice(0, count) };
    results.push(await complete(method.imputer, own, options, stepOf(work, results.length, folds.length)));
  }
  return folds[0].data.variables.slice(0, count).map((variable, index) =>
    joinedEstimate(
      variable,
      results.map((estimates) => estimates[index]),
    ),
  );
}

/** Of the difference between two methods' errors in one variable, cell against cell. A run of cells counts as one. */
function varianceOfLead(folds: Fold[], index: number, isLabel: boolean, ...pair: [Result, Result]): number {
  const truths = joined(folds.map((fold) => fold.truths[index]));
  const rows = folds.flatMap(({ data }) => [...data.variables[index].wanted]);
  // What each cell adds to a method's error, to first order.
  const [a, b] = pair.map(({ estimates, errors }) =>
    estimates[index].values.map((value, i) =>
      isLabel ? Number(value !== truths[i]) : (value - truths[i]) ** 2 / (2 * errors[index]) || 0,
    ),
  );
  const differences = a.map((loss, i) => loss - b[i]);
  const { mean } = momentsOf(differences);
  let [squares, run] = [0, 0];
  differences.forEach((difference, i) => {
    run += difference - mean;
    if (rows[i + 1] !== rows[i] + 1) [squares, run] = [squares + run ** 2, 0];
  });
  return squares / truths.length ** 2;
}
