// Fills keep the order that the columns have in every known row.
import { indexIn } from '../../math/sorted';
import { describeInequality } from '../../structure/describe';
import type { Inequality } from '../../structure/relations/inequalities';
import type { Column } from '../../table/types';
import type { AutoEstimate, Reason } from '../auto/estimate';
import type { Binding } from '../model-columns';

/** A column that is being filled with numbers. */
export interface Estimated {
  binding: Binding;
  estimate: AutoEstimate;
}

/** One column's side of an inequality. */
interface Limit {
  other: Column;
  /** 1 if the other column is an upper limit, -1 if a lower one. */
  side: 1 | -1;
  isStrict: boolean;
  reason: Reason;
}

/**
 * Moves each guess, draw and interval to the nearest value that is in order. In a row with several guesses the surest
 * is settled first. `knownAt` gives a cell of the dataset that was never missing, or NaN.
 */
export function obeyInequalities(
  filled: Estimated[],
  inequalities: Inequality[],
  knownAt: (model: Column, row: number) => number,
): void {
  const limitsOf = new Map<Column, Limit[]>();
  for (const inequality of inequalities) {
    const { lower, upper, isStrict } = inequality;
    const reason: Reason = { kind: 'fitted', text: describeInequality(inequality) };
    limitsOf.set(lower, [...(limitsOf.get(lower) ?? []), { other: upper, side: 1, isStrict, reason }]);
    limitsOf.set(upper, [...(limitsOf.get(upper) ?? []), { other: lower, side: -1, isStrict, reason }]);
  }
  const cellsByRow = new Map<number, [Estimated, index: number][]>();
  for (const one of filled.filter(({ binding }) => limitsOf.has(binding.model))) {
    one.binding.variable.wanted.forEach((row, i) => {
      if (!cellsByRow.has(row)) cellsByRow.set(row, []);
      if (!Number.isNaN(one.estimate.values[i])) cellsByRow.get(row)?.push([one, i]);
    });
  }
  const drawCount = Math.max(0, ...filled.map(({ estimate }) => estimate.draws?.length ?? 0));
  for (const [row, cells] of cellsByRow) {
    // What a formula or a key gave must stay as it is.
    const isRuled = cells.map(([{ estimate }, i]) => estimate.reasons?.[i] !== undefined);
    const doubtOf = (at: number): number => (isRuled[at] ? -1 : cells[at][0].estimate.deviations?.[cells[at][1]] || 0);
    const order = [...cells.keys()].sort((a, b) => doubtOf(a) - doubtOf(b));
    for (let draw = -1; draw < drawCount; draw++) {
      const settled = new Map<Column, number>();
      for (const at of order) {
        const [{ binding, estimate }, i] = cells[at];
        const values = draw < 0 ? estimate.values : estimate.draws?.[draw];
        if (!values) continue;
        const limits = limitsOf.get(binding.model) ?? [];
        if (!isRuled[at]) {
          const { value, reason } = within(
            values[i],
            binding,
            limits,
            (other) => settled.get(other) ?? knownAt(other, row),
          );
          values[i] = value;
          if (reason && draw < 0) (estimate.reasons ??= [])[i] = reason;
        }
        settled.set(binding.model, values[i]);
        if (draw >= 0 || !estimate.low || !estimate.high) continue;
        const end = (ends: Float64Array): number =>
          within(ends[i], binding, limits, (other) => knownAt(other, row)).value;
        // Around a circle, an interval's ends need not be in order.
        if (estimate.low[i] > estimate.high[i]) continue;
        [estimate.low[i], estimate.high[i]] = [
          Math.min(values[i], end(estimate.low)),
          Math.max(values[i], end(estimate.high)),
        ];
      }
    }
  }
}

/** The distance between two values as the column writes them. */
export function lastDigitOf(column: Column): number {
  if (column.type === 'date')
    return column.style.unit === 'minute' ? 60_000 : column.style.unit === 'hour' ? 3_600_000 : 1000;
  return column.type === 'number' ? 10 ** -Math.min(12, column.style.decimals) : 1;
}

/** The limits lie on the column's own steps, so that they still hold when both cells are rounded to be written. */
function within(
  start: number,
  { model, variable }: Binding,
  limits: Limit[],
  valueOf: (other: Column) => number,
): { value: number; reason?: Reason } {
  const step = lastDigitOf(model);
  const [least, most] = variable.traits?.bounds ?? [-Infinity, Infinity];
  let result: { value: number; reason?: Reason } = { value: start };
  // Where a row leaves no room for a strict order, the second round keeps the plain one.
  for (const mayBeEqual of [false, true]) {
    for (const { other, side, isStrict, reason } of limits) {
      const exact = valueOf(other);
      const written = Math.round(exact / lastDigitOf(other)) * lastDigitOf(other);
      const steps = Math.min(side * exact, side * written) / step;
      const limit = side * step * (isStrict && !mayBeEqual ? Math.ceil(steps - 1e-6) - 1 : Math.floor(steps + 1e-6));
      // Far beyond a rating's scale, the other column is no longer of its kind.
      const room = mayBeEqual ? most - least : 0;
      const isPossible = limit >= least - room && limit <= most + room;
      if (side * result.value > side * limit && isPossible) result = { value: limit + 0, reason };
    }
  }
  return result;
}

/** In how many rows the fills break the order. */
export function countOutOfOrder(
  filled: Estimated[],
  { lower, upper }: Inequality,
  knownAt: (model: Column, row: number) => number,
): number {
  const [low, high] = [lower, upper].map((column) => filled.find(({ binding }) => binding.model === column));
  const valueIn = (column: Column, one: Estimated | undefined, row: number): number =>
    one?.estimate.values[indexIn(one.binding.variable.wanted, row)] ?? knownAt(column, row);
  const rows = new Set([low, high].flatMap((one) => [...(one?.binding.variable.wanted ?? [])]));
  return [...rows].filter((row) => valueIn(lower, low, row) > valueIn(upper, high, row)).length;
}
