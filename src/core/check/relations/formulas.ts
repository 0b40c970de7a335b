// Rows that break a formula, and which of its terms is wrong.
import { greatest, sum } from 'd3-array';
import { formatCount, shortened } from '../../base/wording';
import { finiteOf } from '../../math/moments';
import { lastAtMost } from '../../math/sorted';
import { describeEquation } from '../../structure/describe';
import { holdsIn } from '../../structure/relations/check-formula';
import { columnsOf, evaluate, roundingOf, slopeOf, solvedFor, type Formula } from '../../structure/relations/formula';
import type { NumberColumn, Table } from '../../table/types';
import { editsBetween } from '../cells/edit-distance';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import { slipsBehind, suits } from '../values/slips';
import { asCell } from '../wording';
import { findFormulasAmongErrors } from './find-formulas';
import { isNarrowMiss, missesOf } from './misses';

/** One way to make a row's formulas hold. */
interface Explanation {
  column: NumberColumn;
  value: number;
  /** The formula pins the value to its last digit. */
  isExact: boolean;
  how?: string;
  /** It mends all that the row breaks, with a value that its column can have. */
  isWhole: boolean;
  /** How many formulas. */
  mended: number;
  /** How likely the row is if this is what happened, up to a factor that all share. */
  likelihood: number;
}

const SHARES = { digit: 0.1, other: 0.3 };

/** Gives the test of whether a formula bears a cell out. */
export function findBrokenFormulas(findings: Findings, table: Table): (row: number, column: number) => boolean {
  const formulas = findFormulasAmongErrors(table);
  const misses = new Map(formulas.map((formula) => [formula, missesOf(formula)]));
  const densities = new Map([...new Set(formulas.flatMap(columnsOf))].map((column) => [column, densityOf(column)]));
  const holds = (formula: Formula, row: number): boolean | undefined =>
    misses.get(formula)?.excused.has(row) ? undefined : holdsIn(formula, formula.hasRoundedTerms, row);
  for (let row = 0; row < table.rowCount && formulas.some(({ exceptions }) => exceptions > 0); row++) {
    const all = formulas.filter(
      (formula) => holds(formula, row) === false && !columnsOf(formula).some(({ index }) => findings.at(row, index)),
    );
    if (all.length === 0) continue;
    const intact = formulas.filter((formula) => holds(formula, row));
    for (let broken = all; broken.length > 0;) {
      const [first] = broken;
      const related = all
        .filter((other) => columnsOf(other).some((one) => columnsOf(first).includes(one)))
        .sort((a, b) => +(b === first) - +(a === first));
      const explanations = columnsOf(first).flatMap(
        (column) => explain(row, column, related, intact, densities.get(column) as (value: number) => number) ?? [],
      );
      const blamed = report(findings, row, first, explanations, misses.get(first)?.isRough === true);
      broken = broken
        .slice(1)
        .filter(
          (formula) => !(blamed ? [blamed] : columnsOf(first)).some((column) => columnsOf(formula).includes(column)),
        );
    }
  }
  const ofColumn = table.columns.map((column) =>
    formulas.filter((formula) => columnsOf(formula).some((own) => own === column)),
  );
  return (row, column) => ofColumn[column].some((formula) => holds(formula, row));
}

/** The value that the formula asks of a column, and by how much rounding leaves that open. */
function solve(formula: Formula, column: NumberColumn, row: number): { value: number; slack: number } {
  const equation = solvedFor(formula, column);
  const value = evaluate(equation, (term) => equation.terms[term].column.values[row]);
  const slack = sum(equation.terms, ({ column: other }, term) => {
    const isRounded =
      formula.hasRoundedTerms ||
      (other === formula.result &&
        (formula.kind !== 'sum' || formula.terms.some(({ weight }) => !Number.isInteger(weight))));
    return isRounded ? roundingOf(other) * Math.abs(slopeOf(equation, term, value, other.values[row])) : 0;
  });
  return { value, slack };
}

function explain(
  row: number,
  column: NumberColumn,
  broken: Formula[],
  intact: Formula[],
  density: (value: number) => number,
): Explanation | undefined {
  const solutionsOf = (formulas: Formula[]): { value: number; slack: number }[] =>
    formulas.filter((formula) => columnsOf(formula).includes(column)).map((formula) => solve(formula, column, row));
  const solutions = solutionsOf(broken);
  const { value, slack } = greatest(solutions, (solution) => -solution.slack) as (typeof solutions)[number];
  const [written, step] = [column.values[row], 2 * roundingOf(column)];
  const fits = (meant: number, solution: { value: number; slack: number }): boolean =>
    Math.abs(meant - solution.value) <= solution.slack + slack + 0.51 * step;
  if (!Number.isFinite(value) || !solutionsOf(intact).every((solution) => fits(value, solution))) return undefined;
  // Each formula that it does not mend needs an error of its own.
  const mended = solutions.filter((solution) => fits(value, solution)).length;

  const width = Math.max(step, 2 * slack);
  const slip = greatest(
    slipsBehind(written, column).filter(
      (own) => suits(own, column) && Math.abs(own.meant - value) <= slack + 0.51 * step * Math.max(1, own.slope),
    ),
    ({ share }) => share,
  );
  const [text, writtenText] = [value, written].map((own) => own.toFixed(Math.min(15, column.style.decimals)));
  const isOneDigit = width === step && editsBetween(text, writtenText, 1) !== undefined;
  // The chance of the written value, given the one that was meant, against that of the written value as a true one.
  const channel = Math.max(
    SHARES.other * step * Math.max(density(written), 0.05 / (column.max - column.min)),
    slip ? (slip.share * Math.min(1, slip.slope) * step) / width : 0,
    isOneDigit ? SHARES.digit / (10 * text.length) : 0,
  );
  const [equation] = broken;
  const term = equation.terms.findIndex((own) => own.column === column);
  const slope = term < 0 ? 1 : Math.abs(slopeOf(equation, term, equation.result.values[row], value));
  const plausibility = column === equation.result ? 1 : density(value) / density(written);
  // A result that is a multiple of a whole term is met by few values of that term.
  const luck =
    term < 0 || slack >= step / 2
      ? 1
      : Math.abs(value / step - Math.round(value / step)) * step <= slack + 1e-9
        ? 1
        : 1e-4;
  const likelihood =
    channel *
    plausibility *
    luck *
    (term < 0 ? 1 : Math.max(1, (2 * roundingOf(equation.result)) / (slope * step))) *
    1e3 ** mended;
  const meant = slip?.isExact ? slip.meant : value;
  return {
    column,
    value: meant,
    isExact: slack < step / 2 || slip?.isExact === true,
    how: slip?.how,
    mended,
    isWhole: mended === broken.length && !(value < 0 && column.min >= 0),
    likelihood,
  };
}

/** Gives the column that it blames. */
function report(
  findings: Findings,
  row: number,
  formula: Formula,
  explanations: Explanation[],
  isRough: boolean,
): NumberColumn | undefined {
  const { result, rows, exceptions } = formula;
  const { value } = solve(formula, result, row);
  const best = greatest(explanations, ({ likelihood }) => likelihood);
  if (isNarrowMiss(formula, row) && !best?.how) return undefined;
  const rule = `${shortened(result.name)} = ${describeEquation(formula)} holds in ${formatCount(rows - exceptions)} rows`;
  const ofRule = Math.min(6, Math.log((rows - exceptions) / (exceptions + 1)) + 1);
  const share = best ? best.likelihood / sum(explanations, ({ likelihood }) => likelihood) : 0;
  if (!best || !(share >= 0.5)) {
    const reason = `${rule}, but here gives ${asCell(value, result)} and not ${asCell(result.values[row], result)}, and any of its terms may be the wrong one.`;
    findings.add({ kind: 'formula', row, score: Math.min(ofRule, NOT_SURE), reason });
    return undefined;
  }
  const suggestion = asCell(best.value, best.column);
  // Any term can be made to fit a single formula.
  const most = !best.isWhole ? 1 : (best.how ?? best.mended > 1) ? ofRule : NOT_SURE;
  const score = Math.min(ofRule, most, 0.1 + Math.log(share / (1 - share)));
  const reason = `${rule}, and would here if this were ${suggestion}${best.how ? `: ${best.how}` : ''}.`;
  findings.add({
    kind: 'formula',
    row,
    column: best.column.index,
    score,
    suggestion,
    isSuggestionSure: best.isExact && !isRough,
    reason,
  });
  return best.column;
}

/** By the distance to the nearest values. One of a sign that the column does not have is next to impossible. */
function densityOf(column: NumberColumn): (value: number) => number {
  const sorted = finiteOf(column.values).sort();
  const reach = Math.max(2, Math.round(Math.sqrt(sorted.length) / 2));
  return (value) => {
    const at = lastAtMost(sorted, value);
    const [low, high] = [Math.max(0, at - reach), Math.min(sorted.length - 1, at + 1 + reach)];
    const span = Math.max(sorted[high], value) - Math.min(sorted[low], value) + 2 * roundingOf(column);
    const beyond = Math.max(0, value - sorted[sorted.length - 1], sorted[0] - value);
    const isForeign = value < 0 && sorted[Math.floor(0.01 * sorted.length)] >= 0;
    return ((high - low) / sorted.length / span) * (1 - beyond / span) * (isForeign ? 1e-3 : 1) + 1e-300;
  };
}
