// Columns that are the logarithm, a root or a power of one other.
import { greatest } from 'd3-array';
import type { NumberColumn } from '../../table/types';
import { knownAt } from '../sample';
import { evidenceFor, hasFewExceptions, holdsIn, tally } from './check-formula';
import { roundingOf, solvedFor, type Equation, type Formula } from './formula';

type Form = Pick<Equation, 'kind' | 'constant'> & { weight: number };

/** Besides the plain ones: pH, decibels and log points. */
const LOG_FACTORS = [1, 1 / Math.LN10, 1 / Math.LN2, -1, -1 / Math.LN10, 10 / Math.LN10, 20 / Math.LN10, 100];
const FORMS: Form[] = [
  ...[0, 1].flatMap((constant) => LOG_FACTORS.map((weight): Form => ({ kind: 'logarithm', weight, constant }))),
  ...[1 / 2, 1 / 3].map((weight): Form => ({ kind: 'product', weight, constant: 1 })),
];
const PROBES = { rows: 20, fewest: 4, searched: 200 };
/** Two columns that have fewer steps of their last digit fit some form by chance. */
const FEWEST_STEPS = 20;

/**
 * Tries the usual transforms, and their inverses, on each pair of columns at most `reach` apart that rise or fall
 * together. `falseAlarms` is the chance that a table without any is said to have one.
 */
export function findTransforms(
  columns: NumberColumn[],
  sample: Int32Array,
  reach: number,
  falseAlarms: number,
): Formula[] {
  const needed = Math.log((4 * FORMS.length * columns.length * reach) / falseAlarms);
  return columns.flatMap((second, place) =>
    columns.slice(Math.max(0, place - reach), place).flatMap((first) => {
      if (Math.max(stepsIn(first), stepsIn(second)) < FEWEST_STEPS) return [];
      const probes = monotonicRows(first, second, sample);
      const formula = probes && bestTransform(first, second, probes, sample);
      return formula && Math.max(evidenceFor(formula, sample, 0), evidenceOfDigits(formula, sample)) >= needed
        ? formula
        : [];
    }),
  );
}

function stepsIn(column: NumberColumn): number {
  return (column.max - column.min) / (2 * roundingOf(column));
}

/** A column of five doses has too few values to shuffle, but each that its logarithm meets to the last digit is no luck. */
function evidenceOfDigits(formula: Formula, sample: Int32Array): number {
  if (formula.hasRoundedTerms || formula.exceptions > 0) return 0;
  const rows = sample.filter((row) => holdsIn(formula, false, row) === true);
  // The least and the greatest value set the range.
  return (new Set(knownAt(formula.result.values, rows)).size - 2) * Math.log(stepsIn(formula.result));
}

/** The quick refusal: some rows in which both columns keep one direction, but for the two steps of a wrong value. */
function monotonicRows(first: NumberColumn, second: NumberColumn, sample: Int32Array): number[] | undefined {
  const rows: number[] = [];
  let [alike, opposed] = [0, 0];
  for (let i = 0; i < Math.min(sample.length, PROBES.searched) && rows.length < PROBES.rows; i++) {
    const [row, last] = [sample[i], rows.at(-1)];
    if (Number.isNaN(first.values[row] + second.values[row])) continue;
    if (last !== undefined) {
      const direction = (first.values[row] - first.values[last]) * (second.values[row] - second.values[last]);
      if (direction === 0) continue;
      if (direction > 0) alike++;
      else opposed++;
      if (Math.min(alike, opposed) > 2) return undefined;
    }
    rows.push(row);
  }
  return rows.length >= PROBES.fewest ? rows : undefined;
}

function bestTransform(
  first: NumberColumn,
  second: NumberColumn,
  probes: number[],
  sample: Int32Array,
): Formula | undefined {
  const equations = FORMS.flatMap(({ kind, weight, constant }) =>
    [
      [first, second],
      [second, first],
    ].map(([column, result]): Equation => ({ kind, result, terms: [{ column, weight }], constant })),
  ).filter((equation) => probes.slice(0, 3).some((row) => holdsIn(equation, true, row) || inverseHolds(equation, row)));
  const forms = equations.flatMap((equation) => [equation, solvedFor(equation, equation.terms[0].column)]);
  const holding = (hasRoundedTerms: boolean, some: Equation[]): Formula[] =>
    some.map((form) => tally(form, hasRoundedTerms, sample)).filter(hasFewExceptions);
  const strict = holding(false, forms);
  const loose = holding(true, equations);
  const fewest = Math.min(...[...strict, ...loose].map(({ exceptions }) => exceptions));
  const isBest = ({ exceptions }: Formula): boolean => exceptions === fewest;
  // A coarse column fits a fine one even if that was computed from it.
  return greatest(strict.filter(isBest), ({ result }) => stepsIn(result)) ?? loose.find(isBest);
}

/** As it does where a whole number was rounded from it. */
function inverseHolds(equation: Equation, row: number): boolean {
  return holdsIn(solvedFor(equation, equation.terms[0].column), false, row) === true;
}
