import { IntList } from '../math/int-list';
import { indexIn } from '../math/sorted';
import type { AutoEstimate, Verdict } from './auto/auto';
import { complete, estimate, fillGaps } from './complete';
import { noEstimate, stepOf, subset, type Dataset, type MethodOptions, type Work } from './dataset';
import type { Method } from './methods';

/** Estimates within each group of rows, then from the whole table where a group cannot. `groupOf` is -1 for no group. */
export async function estimateInGroups(
  method: Method,
  data: Dataset,
  groupOf: Int32Array,
  options: MethodOptions,
  work: Work,
): Promise<AutoEstimate[]> {
  const groups = new Map<number, IntList>();
  groupOf.forEach((group, row) => {
    if (group >= 0 && !groups.has(group)) groups.set(group, new IntList(4));
    groups.get(group)?.push(row);
  });

  const estimates: AutoEstimate[] = data.variables.map(noEstimate);
  for (const [step, list] of [...groups.values()].entries()) {
    const rows = list.toArray();
    const part = subset(data, rows);
    if (part.learnRows < (method.smallestGroup ?? 1)) continue;
    const found: AutoEstimate[] = await complete(method.imputer, part, options, stepOf(work, step, groups.size));
    found.forEach(({ values, verdict }, index) => {
      const { wanted, levelCount } = data.variables[index];
      part.variables[index].wanted.forEach(
        (row, i) => (estimates[index].values[indexIn(wanted, rows[row])] = values[i]),
      );
      estimates[index].verdict = pooled(estimates[index].verdict, verdict, levelCount > 0);
    });
  }

  // A neighbour in order that belongs to another group would be no better than the column's mean.
  if (method.uses !== 'order') {
    const count = await fillGaps(estimates, data, (gaps) => estimate(method.imputer, gaps, options, work));
    work.fellBack('had no group, or too small a one, and got a fill from the whole table', count);
  }
  return estimates;
}

function pooled(a: Verdict | undefined, b: Verdict | undefined, isLabel: boolean): Verdict | undefined {
  if (!a || !b) return a ?? b;
  const hiddenCells = a.hiddenCells + b.hiddenCells;
  const average = (x: number, y: number): number => (a.hiddenCells * x + b.hiddenCells * y) / hiddenCells;
  const combine = (x: number, y: number): number => (isLabel ? average(x, y) : Math.sqrt(average(x * x, y * y)));
  const [first, second] = [new Map(a.weights), new Map(b.weights)];
  const weights = [...new Set([...first.keys(), ...second.keys()])].map((name): [string, number] => [
    name,
    average(first.get(name) ?? 0, second.get(name) ?? 0),
  ]);
  return {
    hiddenCells,
    error: combine(a.error, b.error),
    baselineError: combine(a.baselineError, b.baselineError),
    weights: weights.sort((x, y) => y[1] - x[1]),
  };
}
