// Columns that are the logarithm, a root or a power of one other.
import { least } from 'd3-array';
import type { NumberColumn } from '../../table/types';
import { evidenceFor, hasFewExceptions, holdsIn, tally } from './check-formula';
import { roundingOf, solvedFor, type Equation, type Formula } from './formula';

type Form = Pick<Equation, 'kind' | 'constant'> & { weight: number };

/** Besides the plain ones: pH, decibels and log points. */
const LOG_FACTORS = [1, 1 / Math.LN10, 1 / Math.LN2, -1, -1 / Math.LN10, 10 / Math.LN10, 20 / Math.LN10, 100];
const FORMS: Form[] = [
  ...[0, 1].flatMap((constant) => LOG_FACTORS.map((weight): Form => ({ kind: 'logarithm', weight, constant }))),
  ...[1 / 2, 1 / 3].map((weight): Form => ({ kind: 'product', weight, constant: 1 })),
];
const PROBES = { rows: 10, fewest: 4, searched: 200 };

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
      const probes = monotonicRows(first, second, sample);
      const formula = probes && bestTransform(first, second, probes, sample);
      return formula && evidenceFor(formula, sample, 0) >= needed ? formula : [];
    }),
  );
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
  // A coarse column fits a fine one even if that was computed from it.
  const coarsenessOf = ({ result }: Formula): number => roundingOf(result) / (result.max - result.min);
  const loose = holding(true, equations);
  const fewest = Math.min(...[...strict, ...loose].map(({ exceptions }) => exceptions));
  const isBest = ({ exceptions }: Formula): boolean => exceptions === fewest;
  return least(strict.filter(isBest), coarsenessOf) ?? loose.find(isBest);
}

/** As it does where a whole number was rounded from it. */
function inverseHolds(equation: Equation, row: number): boolean {
  return holdsIn(solvedFor(equation, equation.terms[0].column), false, row) === true;
}
