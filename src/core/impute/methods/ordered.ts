import { range } from '../../math/random';
import type { Dataset, Imputer, Variable } from '../dataset';

/** A hole's value, from the known rows before and after it. */
type Between = (variable: Variable, before: number, after: number, share: number) => number;

/** The rows in order of position; those without one are left out. */
function orderOf({ rows, positions }: Dataset): Int32Array {
  if (!positions) return range(rows);
  return range(rows)
    .filter((row) => Number.isFinite(positions[row]))
    .sort((a, b) => positions[a] - positions[b] || a - b);
}

/** For each row, the last known one before it in this order, or -1. */
function lastKnown({ values }: Variable, order: Int32Array): Int32Array {
  const known = new Int32Array(values.length).fill(-1);
  let last = -1;
  for (const row of order) {
    known[row] = last;
    if (!Number.isNaN(values[row])) last = row;
  }
  return known;
}

function fillInOrder(needs: 'before' | 'after' | 'both', between: Between): Imputer {
  return (data, _, work) => {
    const order = orderOf(data);
    const positionOf = (row: number): number => data.positions?.[row] ?? row;
    return data.variables.map((variable) => {
      const [befores, afters] = [lastKnown(variable, order), lastKnown(variable, order.toReversed())];
      const fill = (row: number): number => {
        const [before, after] = [befores[row], afters[row]];
        if (before >= 0 && after >= 0) {
          const span = positionOf(after) - positionOf(before);
          return between(variable, before, after, span > 0 ? (positionOf(row) - positionOf(before)) / span : 0.5);
        }
        if (before < 0 && after < 0) return NaN;
        if (before < 0 && needs !== 'after') work.fellBack('had no earlier value and got the next one', 1);
        if (after < 0 && needs !== 'before') work.fellBack('had no later value and got the previous one', 1);
        return variable.values[Math.max(before, after)];
      };
      return { values: Float64Array.from(variable.wanted, fill) };
    });
  };
}

export const previous = fillInOrder('before', ({ values }, before) => values[before]);

export const next = fillInOrder('after', ({ values }, _, after) => values[after]);

/** Numbers lie on the straight line between their neighbours; a label is that of the nearer one. */
export const interpolate = fillInOrder('both', ({ values, levelCount, period }, before, after, share) => {
  if (levelCount > 0) return values[share <= 0.5 ? before : after];
  const change = values[after] - values[before];
  return values[before] + share * (period ? change - period * Math.round(change / period) : change);
});
