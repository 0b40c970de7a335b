import { rootMeanSquare } from '../../math/moments';
import type { AutoEstimate } from '../auto/estimate';
import type { Dataset } from '../dataset';
import type { Rules } from './rules';
import { settle, type Deviations } from './settle';
import type { WorkingCopy } from './working-copy';

/** Puts the exact values among the estimates, and makes those and each draw obey the rules. */
export function applyRules(estimates: AutoEstimate[], data: Dataset, known: WorkingCopy, rules: Rules): void {
  const ruled = data.variables.flatMap(({ traits, wanted, levelCount }, index) => {
    const cells = traits && known.cellsById.get(traits.id);
    return cells && wanted.length > 0 ? [{ id: traits.id, cells, wanted, levelCount, estimate: estimates[index] }] : [];
  });
  const settled = (
    pick: (estimate: AutoEstimate) => Float64Array | undefined,
    areDraws: boolean,
  ): [WorkingCopy, Deviations] => {
    const [working, deviations] = [known.copy(), new Map() as Deviations];
    for (const { id, cells, wanted, estimate } of ruled) {
      const [values, own] = [pick(estimate), new Map<number, number>()];
      wanted.forEach((row, i) => {
        if (cells.reasons.has(row) || !values || Number.isNaN(values[i])) return;
        working.cells(id).values[row] = values[i];
        own.set(row, estimate.deviations?.[i] ?? 0);
      });
      deviations.set(id, own);
    }
    settle(working, known, rules, deviations, areDraws);
    return [working, deviations];
  };

  const drawCount = Math.max(0, ...estimates.map(({ draws = [] }) => draws.length));
  const drawn = Array.from({ length: drawCount }, (_, m) => settled(({ draws }) => draws?.[m], true)[0]);
  const [best, deviations] = settled(({ values }) => values, false);
  for (const { id, cells, wanted, levelCount, estimate } of ruled) {
    const read = (working: WorkingCopy): Float64Array =>
      Float64Array.from(wanted, (row) => working.cells(id).values[row]);
    const values = read(best);
    const [least, most] = cells.variable.traits?.bounds ?? [-Infinity, Infinity];
    const end = (ends: Float64Array | undefined, side: number): Float64Array =>
      values.map((value, i) => {
        const kept = (deviations.get(id)?.get(wanted[i]) ?? NaN) / (estimate.deviations?.[i] ?? NaN);
        const reach = Math.abs((ends?.[i] ?? NaN) - estimate.values[i]) * (kept >= 0 ? Math.min(1, kept) : 1);
        const far = value + side * (reach || (cells.slack.get(wanted[i]) ?? 0));
        return Math.min(Math.max(most, value), Math.max(Math.min(least, value), far));
      });
    if (levelCount === 0) [estimate.low, estimate.high] = [end(estimate.low, -1), end(estimate.high, 1)];
    const left = Float64Array.from(deviations.get(id)?.values() ?? []);
    if (estimate.validation && levelCount === 0 && left.length > 0)
      estimate.validation.error = Math.min(estimate.validation.error, rootMeanSquare(left));
    estimate.values = values;
    estimate.draws = drawCount > 0 ? drawn.map(read) : undefined;
    estimate.reasons = Array.from(wanted, (row) => best.cells(id).reasons.get(row));
  }
}
