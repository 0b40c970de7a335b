// Fills obey what every known row obeys: the order between columns, their ranges, and circles.
import { describeInequality } from '../../structure/describe';
import { roundingOf } from '../../structure/relations/formula';
import { structureOf, type Structure } from '../../structure/structure';
import type { Column } from '../../table/types';
import type { AutoEstimate } from '../auto/estimate';
import type { Dataset, Variable, Work } from '../dataset';
import type { MethodName } from '../methods';
import type { Binding, Tables } from '../model-columns';
import { aroundCircles, onCircle, type Circular } from './circles';
import { countOutOfOrder, lastDigitOf, obeyInequalities } from './inequalities';
import { keepNearKnownRange } from './known-range';
import { widenPoints } from './least-width';

/** They copy a known value, or mix columns that share no circle. */
const BLIND_TO_CIRCLES: string[] = ['mode', 'previous', 'next', 'row-mean'] satisfies MethodName[];

/** `run` is the method. A named one gives what its name says, so where that is out of order it is only counted. */
export async function constrained(
  tables: Tables,
  bindings: Binding[],
  data: Dataset,
  { name, uses }: { name: string; uses: string },
  work: Work,
  run: (data: Dataset) => Promise<AutoEstimate[]>,
): Promise<AutoEstimate[]> {
  const structure = structureOf(tables.fitOn ?? tables.table);
  const isFilled = ({ variable }: Binding): boolean => variable.levelCount === 0 && variable.wanted.length > 0;
  const circles = new Map<Variable, Circular>();
  for (const { variable, model } of BLIND_TO_CIRCLES.includes(name) ? [] : bindings.filter(isFilled)) {
    const circle = circularOf(structure, model);
    if (circle) circles.set(variable, circle);
  }
  const estimates =
    name === 'interpolate'
      ? await alongArcs(data, circles, run)
      : await aroundCircles(data, circles, uses === 'column', run);

  const filled = bindings
    .map((binding, i) => ({ binding, estimate: estimates[i] }))
    .filter(({ binding }) => isFilled(binding));
  const models = new Set(filled.map(({ binding }) => binding.model));
  const inequalities = structure.inequalities().filter(({ lower, upper }) => models.has(lower) || models.has(upper));
  const knownAt = knownCells(tables);
  if (name === 'auto') {
    for (const { binding, estimate } of filled.filter((one) => !circles.has(one.binding.variable))) {
      keepNearKnownRange(data, binding.variable, estimate);
      widenPoints(binding.variable, estimate, lastDigitOf(binding.model));
    }
    obeyInequalities(filled, inequalities, knownAt);
    return estimates;
  }
  for (const inequality of inequalities.filter(({ isProven }) => isProven))
    work.brokeOrder?.(describeInequality(inequality), countOutOfOrder(filled, inequality, knownAt));
  return estimates;
}

function circularOf(structure: Structure, column: Column): Circular | undefined {
  const circle = structure.circleOf(column);
  if (!circle) return undefined;
  const hasEnd = column.type !== 'number' || column.max === circle.start + circle.period;
  return { ...circle, seam: hasEnd ? 0 : roundingOf(column) };
}

/** Between two known values, the short way round. */
async function alongArcs(
  data: Dataset,
  circles: Map<Variable, Circular>,
  run: (data: Dataset) => Promise<AutoEstimate[]>,
): Promise<AutoEstimate[]> {
  const variables = data.variables.map((variable) => ({ ...variable, period: circles.get(variable)?.period }));
  return (await run({ ...data, variables })).map((estimate, index) => {
    const circle = circles.get(data.variables[index]);
    return circle ? onCircle(estimate, circle) : estimate;
  });
}

/** By a column of the table to learn from, and a row of the dataset that is one of the table to fill. */
function knownCells({ table, fitOn }: Tables): (model: Column, row: number) => number {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  return (model, row) => {
    const column = byName.get(model.name);
    return column && 'values' in column && column.type === model.type
      ? column.values[row - (fitOn?.rowCount ?? 0)]
      : NaN;
  };
}
