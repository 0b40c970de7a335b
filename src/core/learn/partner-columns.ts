// What a few closely related columns say about a hole, as neighbours in a spectrum or a repeated measurement do.
import { dot, factorize, solve } from '../math/cholesky';
import type { Matrix } from '../math/matrix';
import { spreadRows } from '../structure/sample';

const MOST_PARTNERS = 8;
/** Partners are sought so many columns away and on so many rows, which keeps the time linear in the columns. */
const SEARCH = { reach: 500, rows: 200 };
/** In standard errors of a correlation. Among a thousand columns, chance gives this about once in forty. */
const CLEAR = 4.2;
const RIDGE = 0.02;

/** Adds to each hole of `fitted` what the residuals of its column's partners predict of its own. */
export function addPartnersResiduals(
  matrix: Matrix,
  fitted: Matrix,
  learnRows: number,
  progress: (share: number) => void,
): void {
  const { rows, width, values } = matrix;
  const residuals = Array.from({ length: width }, () => new Float64Array(rows));
  for (let row = 0, at = 0; row < rows; row++)
    for (let i = 0; i < width; i++, at++) residuals[i][row] = values[at] - fitted.values[at];

  findPartners(residuals, learnRows, (share) => progress(share / 2)).forEach((partners, column) => {
    progress((1 + column / width) / 2);
    if (partners.length === 0) return;
    const columns = [...partners, column].map((i) => residuals[i]);
    const size = partners.length;
    const covariances = columns.map((a, i) => columns.slice(0, i + 1).map((b) => meanProduct(a, b, learnRows)));
    const [factor, weights] = [new Float64Array(size * size), new Float64Array(size)];
    for (let row = 0; row < rows; row++) {
      if (!Number.isNaN(residuals[column][row])) continue;
      const known = [...partners.keys()].filter((i) => !Number.isNaN(columns[i][row]));
      known.forEach((a, i) => {
        for (let j = 0; j <= i; j++) factor[i * known.length + j] = covariances[a][known[j]];
        factor[i * known.length + i] *= 1 + RIDGE;
        weights[i] = covariances[size][a];
      });
      factorize(factor, known.length);
      solve(factor, known.length, weights);
      fitted.values[row * width + column] += known.reduce((sum, a, i) => sum + weights[i] * columns[a][row], 0);
    }
  });
}

function meanProduct(a: Float64Array, b: Float64Array, rows: number): number {
  let sum = 0;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const product = a[row] * b[row];
    if (Number.isNaN(product)) continue;
    sum += product;
    count++;
  }
  return sum / count || 0;
}

/** For each column, those whose residuals clearly go with its own. */
function findPartners(residuals: Float64Array[], learnRows: number, progress: (share: number) => void): number[][] {
  const sample = spreadRows(learnRows, SEARCH.rows);
  const { length } = sample;
  const units = residuals.map((own) => {
    const values = new Float64Array(length).map((_, i) => own[sample[i]] || 0);
    const size = Math.sqrt(dot(values, 0, values, 0, length));
    return values.map((value) => value / size || 0);
  });
  const found = residuals.map((): { column: number; strength: number }[] => []);
  const least = CLEAR / Math.sqrt(length);
  units.forEach((unit, column) => {
    progress(column / units.length);
    for (let other = Math.max(0, column - SEARCH.reach); other < column; other++) {
      const strength = Math.abs(dot(unit, 0, units[other], 0, length));
      if (strength < least) continue;
      found[column].push({ column: other, strength });
      found[other].push({ column, strength });
    }
  });
  return found.map((own) =>
    own
      .sort((a, b) => b.strength - a.strength)
      .slice(0, MOST_PARTNERS)
      .map(({ column }) => column),
  );
}
