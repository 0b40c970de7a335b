import { InputError } from '../base/errors';
import type { Reporter } from '../base/reporter';
import type { Threads } from '../base/threads';
import { structureOf } from '../structure/structure';
import { findColumn } from '../table/find-column';
import type { Table } from '../table/types';
import { planBlanks } from './blanks/plan';
import { complete } from './complete';
import { makeFolds } from './cross-validation/folds';
import { Ranking, type Standing } from './cross-validation/ranking';
import { type Dataset, type Estimate, type MethodOptions, type Work } from './dataset';
import type { Method } from './groups';
import { METHODS, type MethodName } from './methods';
import { bind, roleOf } from './model-columns';
import { inTimeOrder } from './series/tracks';
import { columnsInStructure, structuredDataset } from './structured';

const MOST_FOLDS = 3;
/** These come last, so that there is soon a ranking to show. */
const SLOWEST_LAST: MethodName[] = ['seasonal', 'kmeans', 'mixture', 'forest', 'auto'];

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
  if (wanted.every((index) => folds.every(({ truths }) => truths[index].length === 0)))
    throw new InputError(`${table.name} has too few known numbers or labels to hide some and compare the methods.`);

  // "median" is "simple" under another name, and "mean" comes first as the yardstick.
  const methods: MethodName[] = [
    'mean',
    ...(Object.keys(METHODS) as MethodName[]).filter((name) => name !== 'mean' && name !== 'median'),
  ];
  const turns = methods.toSorted((a, b) => SLOWEST_LAST.indexOf(a) - SLOWEST_LAST.indexOf(b));
  const byMethod = new Map(turns.map((method): [MethodName, Estimate[][]] => [method, []]));
  for (let fold = 0; ; fold++) {
    const ranking = new Ranking(folds.slice(0, fold + 1), wanted, methods);
    for (const [method, parts] of byMethod) {
      const leaders = ranking.leaders();
      const work: Work = {
        threads: context.threads,
        progress: (share) =>
          context.progress(
            `${leaders}Trying ${method}`,
            (fold + shareDone(turns, turns.indexOf(method), share)) / folds.length,
          ),
        fellBack() {},
      };
      try {
        work.progress(0);
        parts.push(await tryOn(folds[fold].data, METHODS[method], modelled.length, options, work));
        ranking.add(method, parts);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.note(`Left out: ${error.message}`);
        byMethod.delete(method);
      }
    }
    if (fold === folds.length - 1 || ranking.isSettled())
      return { standings: ranking.standings(data), hiddenCells: ranking.hiddenCells };
  }
}

/** Auto, which is last, takes about as long as the others together. */
function shareDone(turns: MethodName[], turn: number, share: number): number {
  return turn === turns.length - 1 ? (1 + share) / 2 : (turn + share) / (turns.length - 1) / 2;
}

/** A method's estimates of the first `count` variables. Only Auto sees the others. */
async function tryOn(
  data: Dataset,
  method: Method,
  count: number,
  options: MethodOptions,
  work: Work,
): Promise<Estimate[]> {
  const own = method === METHODS.auto ? data : { ...data, variables: data.variables.slice(0, count) };
  return (await complete(method.imputer, own, options, work)).slice(0, count);
}
