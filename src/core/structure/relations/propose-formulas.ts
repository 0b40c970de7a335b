// Finds columns that are linear in earlier ones; on logarithms, that finds products.
import { dot } from '../../math/cholesky';
import type { NumberColumn } from '../../table/types';
import { evaluate, roundingOf, type Equation } from './formula';

export interface Proposal {
  equation: Equation;
  /** How many of its numbers come from the data. */
  fitted: number;
}

/** The kinds that are linear, in the values or in their logarithms. */
export type LinearKind = 'sum' | 'product';

interface Fit {
  weights: number[];
  /** Standard errors of the weights. */
  errors: number[];
  /** The spread of what is left. */
  noise: number;
}

/** A column whose logarithm the others explain this well may be a rounded product of them. */
const MOST_LOG_NOISE = 0.03;

/**
 * Takes the columns in turn, on rows that have them all, and offers a formula for each that the earlier ones explain.
 * `accepts` says whether it holds; such a column then explains no later one, so that each relation is found once.
 */
export function proposeEquations(
  kind: LinearKind,
  columns: NumberColumn[],
  rows: number[],
  accepts: (proposal: Proposal) => boolean,
): void {
  const basis = new Basis();
  const vectorOf = new Map(columns.map((column) => [column, centred(kind, column, rows)]));
  const kept: NumberColumn[] = [];
  for (const column of columns) {
    const vector = vectorOf.get(column) as Float64Array;
    const size = Math.sqrt(dot(vector, 0, vector, 0, rows.length));
    if (size === 0 || kept.length > rows.length - 4) continue;
    const { coordinates, rest } = basis.project(vector);
    const left = Math.sqrt(dot(rest, 0, rest, 0, rows.length));
    const noise = left / Math.sqrt(rows.length - 1 - kept.length);
    const weights = basis.weightsFor(coordinates);
    const limit =
      kind === 'product'
        ? MOST_LOG_NOISE
        : kept.reduce(
            (sum, term, i) => sum + Math.abs(weights[i]) * roundingOf(term),
            roundingOf(column) + 1e-10 * size,
          );
    if (kept.length > 0 && noise <= limit && left < 0.2 * size) {
      const [terms, fit] = pruned(kept, (some) =>
        fitOn(
          some.map((term) => vectorOf.get(term) as Float64Array),
          vector,
        ),
      );
      if (simplifications(kind, column, terms, fit, rows).some(accepts)) continue;
    }
    if (left > 1e-9 * size) {
      basis.add(coordinates, rest, left);
      kept.push(column);
    }
  }
}

/** Orthonormal vectors, by Gram and Schmidt's method: the normal equations would lose the digits that rounding lives in. */
class Basis {
  private readonly vectors: Float64Array[] = [];
  /** Each added vector in terms of the orthonormal ones. */
  readonly triangle: number[][] = [];

  project(vector: Float64Array): { coordinates: number[]; rest: Float64Array } {
    const rest = vector.slice();
    const coordinates = this.vectors.map((unit) => {
      const along = dot(unit, 0, rest, 0, rest.length);
      for (let i = 0; i < rest.length; i++) rest[i] -= along * unit[i];
      return along;
    });
    return { coordinates, rest };
  }

  add(coordinates: number[], rest: Float64Array, length: number): void {
    this.vectors.push(rest.map((value) => value / length));
    this.triangle.push([...coordinates, length]);
  }

  /** The weights of the added vectors that give these coordinates. */
  weightsFor(coordinates: number[]): number[] {
    const weights = [...coordinates];
    for (let j = weights.length - 1; j >= 0; j--) {
      weights[j] /= this.triangle[j][j];
      for (let i = 0; i < j; i++) weights[i] -= this.triangle[j][i] * weights[j];
    }
    return weights;
  }
}

function centred(kind: LinearKind, { values }: NumberColumn, rows: number[]): Float64Array {
  const vector = new Float64Array(rows.length);
  let sum = 0;
  for (let i = 0; i < rows.length; i++)
    sum += vector[i] = kind === 'sum' ? values[rows[i]] : Math.log(Math.abs(values[rows[i]]));
  const isConstant = vector.every((value) => value === vector[0]);
  return vector.map((value) => (isConstant ? 0 : value - sum / rows.length));
}

function fitOn(vectors: Float64Array[], target: Float64Array): Fit {
  const basis = new Basis();
  const lengthOf = (vector: Float64Array): number => Math.sqrt(dot(vector, 0, vector, 0, vector.length));
  for (const vector of vectors) {
    const { coordinates, rest } = basis.project(vector);
    basis.add(coordinates, rest, lengthOf(rest));
  }
  const { coordinates, rest } = basis.project(target);
  const noise = Math.max(lengthOf(rest), 1e-11 * lengthOf(target)) / Math.sqrt(target.length - 1 - vectors.length);
  // A weight's variance is the noise's, times the squares of what each coordinate adds to it.
  const shares = vectors.map((_, unit) => basis.weightsFor(vectors.map((__, i) => Number(i === unit))));
  const errors = vectors.map((_, term) => noise * Math.hypot(...shares.map((weights) => weights[term])));
  return { weights: basis.weightsFor(coordinates), errors, noise };
}

/** Drops the terms whose weights are within noise of nothing, the least certain half at a time. */
function pruned(terms: NumberColumn[], fitOf: (terms: NumberColumn[]) => Fit): [NumberColumn[], Fit] {
  const fit = fitOf(terms);
  const certainty = terms.map((_, i) => Math.abs(fit.weights[i]) / fit.errors[i]);
  const doubtful = [...terms.keys()].filter((i) => certainty[i] < 5).sort((a, b) => certainty[a] - certainty[b]);
  const dropped = doubtful.slice(0, Math.ceil(doubtful.length / 2));
  return dropped.length === 0
    ? [terms, fit]
    : pruned(
        terms.filter((_, i) => !dropped.includes(i)),
        fitOf,
      );
}

/** The number with the fewest digits that is within `slack` of `value`. */
function simplest(value: number, slack: number): number {
  if (Math.abs(value) <= slack) return 0;
  for (let digits = 1; digits < 12; digits++) {
    if (Math.abs(Number(value.toPrecision(digits)) - value) <= slack) return Number(value.toPrecision(digits));
  }
  return value;
}

/** Formulas with round numbers near the fit, the simplest first. */
function simplifications(
  kind: LinearKind,
  result: NumberColumn,
  columns: NumberColumn[],
  fit: Fit,
  rows: number[],
): Proposal[] {
  if (columns.length === 0) return [];
  const { weights, errors } = fit;
  const inWholes = (value: number, parts: number): number => Math.round(value * parts) / parts;
  const choices =
    kind === 'product'
      ? [1, 2, 3].map((parts) => weights.map((weight) => inWholes(weight, parts)))
      : [
          weights.map(Math.round),
          weights.map((weight) => inWholes(weight, columns.length)),
          weights.map((weight, i) => simplest(weight, 4 * errors[i])),
          weights.map((weight, i) => 1 / simplest(1 / weight, (4 * errors[i]) / weight ** 2)),
          // A single factor, such as a rate of exchange, need not be round.
          ...(columns.length === 1 ? [1, 0.1].map((share) => [simplest(weights[0], share * errors[0])]) : []),
        ];
  const isNear = (weight: number, i: number): boolean =>
    Number.isFinite(weight) && Math.abs(weight - weights[i]) <= (kind === 'product' ? 0.1 : 6 * errors[i]);
  const isRound = (weight: number): boolean =>
    [weight, 1 / weight, weight * columns.length].some(
      (value) => Math.abs(Number(value.toPrecision(3)) / value - 1) < 1e-9,
    );
  return choices
    .filter((choice, index) => choices.findIndex((other) => other.join() === choice.join()) === index)
    .filter(
      (choice) =>
        choice.every(isNear) && (columns.length === 1 || choice.every((weight) => weight === 0 || isRound(weight))),
    )
    .flatMap((choice) => {
      const terms = columns.map((column, i) => ({ column, weight: choice[i] })).filter(({ weight }) => weight !== 0);
      // One column in proportion to another is found as a sum.
      if (terms.length === 0 || (kind === 'product' && terms.length === 1 && terms[0].weight === 1)) return [];
      const fitted = kind === 'sum' ? terms.filter(({ weight }) => Math.abs(weight) !== 1).length : 0;
      const neutral = kind === 'sum' ? 0 : 1;
      const bare: Equation = { kind, result, terms, constant: neutral };
      return [...new Set([neutral, ...constantsFor(bare, rows)])].map((constant) => ({
        equation: { ...bare, constant },
        fitted: fitted + Number(constant !== neutral),
      }));
    });
}

/** Round numbers near the constant that the rows imply. */
function constantsFor(bare: Equation, rows: number[]): number[] {
  const implied = Float64Array.from(rows, (row) => {
    const computed = evaluate(bare, (term) => bare.terms[term].column.values[row]);
    return bare.kind === 'sum' ? bare.result.values[row] - computed : bare.result.values[row] / computed;
  }).sort();
  const middle = implied[implied.length >> 1];
  const spread = implied[(3 * implied.length) >> 2] - implied[implied.length >> 2] + 1e-10 * Math.abs(middle);
  const inverse = bare.kind === 'product' ? [1 / simplest(1 / middle, spread / middle ** 2)] : [];
  const candidates = [simplest(middle, spread), ...inverse, simplest(middle, spread / rows.length)];
  return candidates.filter((constant) => Number.isFinite(constant) && (bare.kind === 'sum' || constant !== 0));
}
