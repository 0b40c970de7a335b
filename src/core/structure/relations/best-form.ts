import { deviation, sum } from 'd3-array';
import { hasFewExceptions, MOST_EXCEPTIONS, tally } from './check-formula';
import { columnsOf, evaluate, isMean, isPlainSum, roundingOf, solvedFor, type Equation, type Formula } from './formula';

const HIGHEST_POWER = 4;

/** The relation in the form that reads best and holds on these rows, if it does. */
export function bestForm(equation: Equation, rows: Int32Array): Formula | undefined {
  const isPlain = ({ terms, kind, constant }: Equation): boolean =>
    kind === 'sum' ||
    (Math.abs(Math.log10(Math.abs(constant))) <= 12 &&
      terms.every(({ weight }) => Number.isInteger(weight) && Math.abs(weight) <= HIGHEST_POWER));
  const forms = columnsOf(equation)
    .sort((a, b) => b.index - a.index)
    .map((column) => solvedFor(equation, column))
    .filter(isPlain)
    .sort((a, b) => awkwardnessOf(a) - awkwardnessOf(b))
    .slice(0, 4);
  // An exact form shows which column was computed from the others.
  const tallies = [false, true].flatMap((hasRoundedTerms) => forms.map((form) => tally(form, hasRoundedTerms, rows)));
  const holding = tallies.filter(hasFewExceptions).sort((a, b) => a.exceptions - b.exceptions);
  if (holding.length === 0 || isExact(holding[0], rows)) return holding.at(0);
  // A coarsely rounded result fits the other columns even if they were computed from it.
  const coarsenessOf = ({ result }: Equation): number =>
    roundingOf(result) / spreadOf(rows, (row) => result.values[row]);
  return holding
    .filter((form) => !mayBeApproximate(form, rows))
    .reduce<Formula | undefined>(
      (best, form) =>
        !best ||
        (!form.hasRoundedTerms && form.exceptions === best.exceptions && coarsenessOf(form) < coarsenessOf(best) / 2)
          ? form
          : best,
      undefined,
    );
}

function spreadOf(rows: Int32Array, valueAt: (row: number) => number): number {
  return deviation(rows, valueAt) ?? 0;
}

/** Whether it needs no rounding in nearly all rows. */
function isExact(equation: Equation, rows: Int32Array): boolean {
  const errors = Array.from(rows, (row) => {
    const computed = evaluate(equation, (term) => equation.terms[term].column.values[row]);
    return Math.abs(computed - equation.result.values[row]) / roundingOf(equation.result);
  }).filter(Number.isFinite);
  return errors.filter((error) => error > 1e-3).length <= MOST_EXCEPTIONS * errors.length;
}

/** The slack of rounding lets smooth columns pass for a formula: neighbours in a grid, say. */
function mayBeApproximate(formula: Formula, rows: Int32Array): boolean {
  const { kind, terms, result, hasRoundedTerms } = formula;
  if (kind === 'product')
    return hasRoundedTerms && terms.length > 2 && terms.some(({ weight }) => Math.abs(weight) !== 1);
  const slack =
    roundingOf(result) +
    (hasRoundedTerms ? sum(terms, ({ column, weight }) => Math.abs(weight) * roundingOf(column)) : 0);
  if (terms.length === 1) return hasRoundedTerms && spreadOf(rows, (row) => result.values[row]) < 40 * slack;
  if (hasRoundedTerms && !isPlainSum(formula) && !isMean(formula)) return true;
  return terms.some(({ column }) => spreadOf(rows, (row) => result.values[row] - column.values[row]) < 4 * slack);
}

/** People add and multiply, with short numbers. */
function awkwardnessOf(equation: Equation): number {
  const { terms, constant, kind } = equation;
  if (isMean(equation)) return 0;
  const digits = (value: number): number =>
    Number(value.toPrecision(8))
      .toExponential()
      .replace(/e.*|\D/g, '').length;
  const scaling = kind === 'product' && constant < 1 ? 1.5 : 0;
  return sum(terms, ({ weight }) => Number(weight < 0) + digits(weight)) + digits(constant) + scaling;
}
