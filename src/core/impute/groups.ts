import { IntList } from '../math/int-list';
import { range } from '../math/random';
import { placeInto, type AutoEstimate } from './auto/estimate';
import { complete, estimate } from './complete';
import {
  noEstimate,
  stepOf,
  subset,
  wanting,
  type Dataset,
  type Imputer,
  type MethodOptions,
  type Work,
} from './dataset';

export interface Method {
  imputer: Imputer;
  /** What a fill rests on: its own column, its neighbours in order, or the rest of its row. */
  uses: 'column' | 'order' | 'row';
  /** It only copies cells, so it can fill text, dates and identifiers too. */
  copies?: boolean;
  /** A smaller group is filled from the whole table. */
  smallestGroup?: number;
  /** It goes by the table's structure. */
  isStructured?: boolean;
}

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
    const found = await complete(method.imputer, part, options, stepOf(work, step, groups.size));
    placeInto(estimates, data, { part, rows, found });
  }

  // A neighbour in order that belongs to another group would be no better than the column's mean.
  const part = wanting(data, ({ wanted }, index) => wanted.filter((_, i) => Number.isNaN(estimates[index].values[i])));
  if (method.uses === 'order' || part.variables.every(({ wanted }) => wanted.length === 0)) return estimates;
  const found = await estimate(method.imputer, part, options, work);
  work.fellBack(
    'had no group, or too small a one, and got a fill from the whole table',
    found.reduce((sum, { values }) => sum + values.filter(Number.isFinite).length, 0),
  );
  return placeInto(estimates, data, { part, rows: range(data.rows), found });
}
