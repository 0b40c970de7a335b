// Least squares and logistic regression on complete columns. Unlike the imputers' own, they shrink nothing.
import { InputError } from '../base/errors';
import { matrixValues } from '../base/memory';
import { counted, listed, quoted } from '../base/wording';
import { addOuterProduct, dot, factorize, invert, solve } from '../math/cholesky';
import { argmax, type Matrix } from '../math/matrix';
import { momentsOf } from '../math/moments';
import type { Figure } from '../math/pooling';
import { independentSums } from './sandwich';
import type { Dependence } from './sample';

export interface NamedValues {
  name: string;
  values: Float64Array;
}

export interface Regression {
  /** The intercept first. */
  figures: Figure[];
  residuals: Float64Array;
  /** For each term, by how much its likeness to the others multiplies its variance. */
  inflations: number[];
}

/** A term is taken to follow from those before it if they leave less than this share of its variance. */
const LEAST_OWN_VARIANCE = 1e-11;
/** Under separation each step adds about 1 to some log odds, and rounding would end that after 35. */
const MOST_STEPS = 30;
const SETTLED = 1e-8;

/** `dependence` has a key for each of these rows. */
export function regress(
  outcome: NamedValues,
  terms: NamedValues[],
  isLogistic: boolean,
  dependence?: Dependence,
): Regression {
  const [rows, width] = [outcome.values.length, terms.length + 1];
  if (rows <= width)
    throw new InputError(
      `Too few rows: ${counted(width, 'term')}, with the intercept, ${width > 1 ? 'need' : 'needs'} at least ${width + 1}, and ${rows === 1 ? 'there is 1' : `there are ${rows}`}.`,
    );
  const { design, toUnits } = standardized(terms, rows);
  const plain = informationOf(design);
  refuseCollinear(plain, terms, rows);
  const { slopes, residuals, factor } = isLogistic
    ? byLikelihood(design, outcome, terms)
    : byLeastSquares(design, outcome.values, plain);

  const inverse = new Float64Array(width * width);
  invert(plain, width, inverse);
  const inflations = terms.map((_, term) => rows * inverse[(term + 1) * (width + 1)]);
  const dispersion = isLogistic ? 1 : dot(residuals, 0, residuals, 0, rows) / (rows - width);
  const robust = dependence && independentSums(design, residuals, dependence, isLogistic);
  const figures = toUnits.map((weights): Figure => {
    const value = dot(weights, 0, slopes, 0, width);
    const bread = weights.slice();
    solve(factor, width, bread);
    if (!robust) return { value, variance: dispersion * dot(weights, 0, bread, 0, width), freedom: rows - width };
    let squares = 0;
    for (let at = 0; at < robust.sums.length; at += width) squares += dot(bread, 0, robust.sums, at, width) ** 2;
    return { value, variance: robust.weight * squares, freedom: robust.freedom };
  });
  return { figures, residuals, inflations };
}

/** Centred and scaled, so that years or millions lose no digits. `toUnits` weights its slopes into each term's own. */
function standardized(terms: NamedValues[], rows: number): { design: Matrix; toUnits: Float64Array[] } {
  const width = terms.length + 1;
  const values = matrixValues(rows, width).fill(1);
  const toUnits = Array.from({ length: width }, () => new Float64Array(width));
  toUnits[0][0] = 1;
  terms.forEach((term, index) => {
    const { mean, deviation } = momentsOf(term.values);
    if (deviation === 0)
      throw new InputError(`${quoted(term.name)} is the same in all these rows, so its effect cannot be estimated.`);
    for (let row = 0; row < rows; row++) values[row * width + index + 1] = (term.values[row] - mean) / deviation;
    toUnits[0][index + 1] = -mean / deviation;
    toUnits[index + 1][index + 1] = 1 / deviation;
  });
  return { design: { rows, width, values }, toUnits };
}

/** Cholesky's factor of XᵀWX. */
function informationOf({ rows, width, values }: Matrix, weights?: Float64Array): Float64Array {
  const sums = new Float64Array(width * width);
  for (let row = 0; row < rows; row++) addOuterProduct(sums, width, values, row * width, weights?.[row]);
  factorize(sums, width);
  return sums;
}

function refuseCollinear(factor: Float64Array, terms: NamedValues[], rows: number): void {
  const width = terms.length + 1;
  const at = 1 + terms.findIndex((_, term) => factor[(term + 1) * (width + 1)] ** 2 < LEAST_OWN_VARIANCE * rows);
  if (at === 0) return;
  // Its regression on the earlier terms shows which of them it follows from.
  const slopes = factor.slice(at * width, at * width + at);
  for (let i = at - 1; i >= 0; i--) {
    slopes[i] /= factor[i * width + i];
    for (let k = 0; k < i; k++) slopes[k] -= factor[i * width + k] * slopes[i];
  }
  const others = terms.filter((_, term) => Math.abs(slopes[term + 1]) > 1e-4).map(({ name }) => quoted(name));
  throw new InputError(
    `The predictors are collinear: ${quoted(terms[at - 1].name)} follows exactly from ${listed(others)}, so their effects cannot be told apart. Leave one of them out.`,
  );
}

interface Solution {
  slopes: Float64Array;
  residuals: Float64Array;
  factor: Float64Array;
}

/** Moves the slopes by one step of Newton's method, which it returns. */
function stepped({ rows, width, values }: Matrix, { slopes, residuals, factor }: Solution): Float64Array {
  const step = new Float64Array(width);
  for (let row = 0; row < rows; row++)
    for (let i = 0; i < width; i++) step[i] += residuals[row] * values[row * width + i];
  solve(factor, width, step);
  step.forEach((change, i) => (slopes[i] += change));
  return step;
}

function predicted({ rows, width, values }: Matrix, slopes: Float64Array): Float64Array {
  const sums = new Float64Array(rows);
  for (let row = 0; row < rows; row++) sums[row] = dot(values, row * width, slopes, 0, width);
  return sums;
}

function byLeastSquares(design: Matrix, outcome: Float64Array, factor: Float64Array): Solution {
  const solution = { slopes: new Float64Array(design.width), residuals: outcome, factor };
  // The second step wins back the digits that the normal equations lose.
  for (let round = 0; round < 2; round++) {
    stepped(design, solution);
    solution.residuals = predicted(design, solution.slopes).map((fitted, row) => outcome[row] - fitted);
  }
  return solution;
}

function byLikelihood(design: Matrix, outcome: NamedValues, terms: NamedValues[]): Solution {
  const slopes = new Float64Array(design.width);
  let step: Float64Array = slopes;
  for (let round = 0; round < MOST_STEPS; round++) {
    const shares = predicted(design, slopes).map((logOdds) => 1 / (1 + Math.exp(-logOdds)));
    const weights = shares.map((share) => share * (1 - share));
    const residuals = shares.map((share, row) => outcome.values[row] - share);
    const solution = { slopes, residuals, factor: informationOf(design, weights) };
    step = stepped(design, solution).map(Math.abs);
    if (step.every((change, i) => change < SETTLED * Math.max(1, Math.abs(slopes[i])))) return solution;
  }
  const sizes = (step.every(Number.isFinite) ? step : slopes).subarray(1);
  const growing = terms.filter((_, term) => !(sizes[term] < 0.1 * sizes[argmax(sizes)]));
  throw new InputError(
    `Separation: ${listed(growing.map(({ name }) => quoted(name)))} ${growing.length > 1 ? 'predict' : 'predicts'} ${quoted(outcome.name)} perfectly in some or all rows, ` +
      `so the odds ratio is infinite. Leave that predictor out, merge its rare labels, or compare shares.`,
  );
}
