import { columnsOf, evaluate, isPlainSum, roundingOf, slopeOf, type Equation, type Formula } from './formula';

/** A few mistyped rows do not undo a rule. */
export const MOST_EXCEPTIONS = 0.04;
const ROWS_FOR_CHANCE = 300;

/** Whether the formula holds for a result in one row and terms in another; undefined where a value is missing. */
export function holdsIn(
  equation: Equation,
  hasRoundedTerms: boolean,
  row: number,
  resultRow = row,
): boolean | undefined {
  const { result, terms, kind } = equation;
  const computed = evaluate(equation, (term) => terms[term].column.values[row]);
  const error = Math.abs(computed - result.values[resultRow]);
  if (!Number.isFinite(error)) return undefined;
  let tolerance = roundingOf(result) * (1 + 1e-6) + 1e-11 * Math.abs(computed);
  for (let term = 0; term < terms.length && error > tolerance; term++) {
    const { column, weight } = terms[term];
    const value = column.values[row];
    // Whole numbers are counts, unless they are parts of a rounded total or too large to have been counted.
    const isRounded =
      hasRoundedTerms &&
      (column.style.decimals > 0 || (kind === 'sum' ? Math.abs(weight) <= 2 : Math.abs(value) > 100));
    const slack = (isRounded ? roundingOf(column) : 0) + 1e-11 * Math.abs(value);
    tolerance += slack * Math.abs(slopeOf(equation, term, computed, value) || 0);
  }
  return error <= tolerance;
}

/** Counts on these rows, or on all. With `givesUp` it stops once the exceptions are clearly too many. */
export function tally(equation: Equation, hasRoundedTerms: boolean, rows?: Int32Array, givesUp = true): Formula {
  const formula = { ...equation, hasRoundedTerms, rows: 0, exceptions: 0 };
  const count = rows?.length ?? equation.result.values.length;
  for (let i = 0; i < count; i++) {
    const holds = holdsIn(equation, hasRoundedTerms, rows ? rows[i] : i);
    if (holds === undefined) continue;
    formula.rows++;
    if (!holds && ++formula.exceptions > 4 + formula.rows / 8 && givesUp) break;
  }
  return formula;
}

export function hasFewExceptions({ rows, exceptions }: Formula): boolean {
  return rows > 0 && exceptions <= MOST_EXCEPTIONS * rows;
}

/**
 * Minus the log of the chance that the formula would hold in so many different rows by luck. The luck of one row is
 * measured by trying it against the results of other rows. `fitted` numbers were taken from the data, and each
 * explains a row.
 */
export function evidenceFor(formula: Formula, sample: Int32Array, fitted: number): number {
  const { hasRoundedTerms } = formula;
  const columns = columnsOf(formula);
  const rows = sample.filter((row) => holdsIn(formula, hasRoundedTerms, row) === true).subarray(0, ROWS_FOR_CHANCE);
  const distinct = new Set(Array.from(rows, (row) => columns.map(({ values }) => values[row]).join())).size;
  const shifts = Math.min(rows.length - 1, 20);
  let lucky = 0;
  for (let shift = 0; shift < shifts; shift++) {
    const offset = 1 + Math.floor((shift * (rows.length - 1)) / shifts);
    rows.forEach(
      (row, i) => (lucky += Number(holdsIn(formula, hasRoundedTerms, row, rows[(i + offset) % rows.length]))),
    );
  }
  const luck = (lucky + 2) / (shifts * rows.length + 2);
  // Rounding that is coarse beside the result's spread fits any close relation.
  if ((hasRoundedTerms || fitted > 0) && luck > 0.15 && !isPlainSum(formula)) return 0;
  if (hasRoundedTerms && luck > 0.1) return 0;
  return (distinct - fitted - formula.exceptions) * -Math.log(luck);
}
