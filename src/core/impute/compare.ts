import { InputError } from '../base/errors';
import type { Reporter } from '../base/reporter';
import type { Threads } from '../base/threads';
import { momentsOf } from '../math/moments';
import { findColumn } from '../table/find-column';
import type { Table } from '../table/types';
import type { MethodOptions, Work } from './dataset';
import { datasetOf } from './fill-table';
import { makeTrials } from './hide';
import { METHODS, type MethodName } from './methods';
import { bind, roleOf } from './model-columns';
import { errorOf, truthsOf, tryOn } from './score';

export interface Standing {
  method: MethodName;
  /** The mean over columns of numbers of the root mean squared error, in standard deviations. NaN if there are none. */
  nrmse: number;
  /** The share of hidden labels that were filled wrongly. NaN if there are none. */
  wrongShare: number;
  /** The mean over all columns of the error relative to that of the column's mean or commonest label. */
  relativeError: number;
}

const MOST_TRIALS = 3;

/** Ranks the methods on the same hidden cells, taken from the columns that have holes, or from all if none has. */
export async function compareMethods(
  table: Table,
  options: MethodOptions & { columns?: readonly string[] },
  context: Reporter & { threads: Threads },
): Promise<{ standings: Standing[]; hiddenCells: number }> {
  const columns = table.columns.filter((column) => roleOf(table, column) === 'model');
  const named = options.columns?.map((name) => findColumn(table, name));
  const holey = columns.filter(({ holes }) => holes.length > 0);
  const chosen = named ?? (holey.length > 0 ? holey : columns);
  const data = datasetOf(
    { table },
    columns.map((column) => bind({ table }, column, column, false)),
  );
  const trials = makeTrials(
    data,
    [...columns.keys()].filter((index) => chosen.includes(columns[index])),
    MOST_TRIALS,
    options.seed,
  );
  const truths = truthsOf(trials);
  const tested = [...columns.keys()].filter((index) => truths[index].length > 0);
  if (tested.length === 0)
    throw new InputError(`${table.name} has too few known numbers or labels to hide some and compare the methods.`);

  const [numbers, labels] = [true, false].map((isNumber) =>
    tested.filter((index) => (columns[index].type === 'number') === isNumber),
  );
  const cellsOf = (indexes: number[]): number => indexes.reduce((sum, index) => sum + truths[index].length, 0);
  // "median" is "simple" under another name, and "mean" comes first as the yardstick.
  const methods = [
    'mean' as const,
    ...(Object.keys(METHODS) as MethodName[]).filter((name) => name !== 'mean' && name !== 'median'),
  ];
  const standings: Standing[] = [];
  let baseline: number[] | undefined;
  for (const [step, method] of methods.entries()) {
    const work: Work = {
      threads: context.threads,
      progress: (share) => context.progress(`Trying ${method}`, (step + share) / methods.length),
      fellBack() {},
    };
    try {
      const estimates = await tryOn(trials, METHODS[method].imputer, options, work);
      const errors = estimates.map((estimate, index) => errorOf(estimate, truths[index], labels.includes(index)));
      const yardstick = (baseline ??= errors);
      const sum = (indexes: number[], term: (index: number) => number): number =>
        indexes.reduce((total, index) => total + term(index), 0);
      const telling = tested.filter((index) => yardstick[index] > 0);
      standings.push({
        method,
        nrmse:
          sum(numbers, (index) => errors[index] / momentsOf(data.variables[index].values).deviation) / numbers.length,
        wrongShare: sum(labels, (index) => errors[index] * truths[index].length) / cellsOf(labels),
        relativeError: sum(telling, (index) => errors[index] / yardstick[index]) / telling.length,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.note(`Left out: ${error.message}`);
    }
  }
  return { standings: standings.sort((a, b) => a.relativeError - b.relativeError), hiddenCells: cellsOf(tested) };
}
