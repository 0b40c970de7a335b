import { factorize, solve } from '../../math/cholesky';
import { evaluate, slopeOf, type Equation } from '../../structure/relations/formula';

/** An estimated cell of one row. */
export interface Guess {
  value: number;
  deviation: number;
  /** It then moves on a log scale, and stays above zero. */
  isPositive: boolean;
}

const MOST_STEPS = 30;

/**
 * Moves a row's guesses as little as their deviations allow until the formulas hold: weighted least squares under
 * constraints, by Gauss and Newton's steps. `guesses` and `known` go by column index. Returns what share of its
 * deviation each guess keeps.
 */
export function reconcile(equations: Equation[], guesses: Map<number, Guess>, known: (id: number) => number): number[] {
  const ids = [...guesses.keys()];
  const starts = [...guesses.values()].map((guess) => ({ ...guess }));
  const valueOf = (id: number): number => guesses.get(id)?.value ?? known(id);
  const widths = starts.map(({ value, deviation, isPositive }) =>
    isPositive ? Math.sqrt(Math.log1p((deviation / value) ** 2)) : deviation,
  );
  const size = equations.length;
  // In deviations from the start.
  let moves = ids.map(() => 0);
  let kept = ids.map(() => 1);
  for (let step = 0; step < MOST_STEPS; step++) {
    const misses = new Float64Array(size);
    const slopes = equations.map((equation, f) => {
      const computed = evaluate(equation, (term) => valueOf(equation.terms[term].column.index));
      const row = ids.map((id, i) => {
        const term = equation.terms.findIndex(({ column }) => column.index === id);
        const slope =
          id === equation.result.index ? -1 : term < 0 ? 0 : slopeOf(equation, term, computed, valueOf(id)) || 0;
        return slope * widths[i] * (starts[i].isPositive ? valueOf(id) : 1);
      });
      misses[f] = row.reduce((sum, slope, i) => sum + slope * moves[i], valueOf(equation.result.index) - computed);
      return row;
    });
    const products = new Float64Array(size * size).map((_, at) => {
      const [a, b] = [slopes[Math.floor(at / size)], slopes[at % size]];
      // Formulas that say the same, up to rounding, must not pull against each other.
      return a.reduce((sum, slope, i) => sum + slope * b[i], 0) * (a === b ? 1 + 1e-10 : 1);
    });
    factorize(products, size);
    solve(products, size, misses);
    const changes = ids.map((_, i) => slopes.reduce((sum, row, f) => sum + row[i] * misses[f], 0) - moves[i]);
    if (!changes.every(Number.isFinite)) break;
    const damping = Math.max(
      1,
      ...changes.map((change, i) => (starts[i].isPositive ? Math.abs(change) * widths[i] : 0)),
    );
    moves = moves.map((move, i) => move + changes[i] / damping);
    ids.forEach((id, i) => {
      const { value, isPositive } = starts[i];
      (guesses.get(id) as Guess).value = isPositive
        ? value * Math.exp(moves[i] * widths[i])
        : value + moves[i] * widths[i];
    });
    kept = ids.map((_, i) => {
      const solved = Float64Array.from(slopes, (row) => row[i]);
      solve(products, size, solved);
      return Math.sqrt(Math.max(0, 1 - slopes.reduce((sum, row, f) => sum + row[i] * solved[f], 0)));
    });
    if (changes.every((change) => Math.abs(change) < 1e-9)) break;
  }
  return kept;
}
