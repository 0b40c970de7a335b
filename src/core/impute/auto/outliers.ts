import { finiteOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import { range } from '../../math/random';
import { learnable, type Dataset } from '../dataset';
import { scalesFor } from './scale';

const FEWEST_VALUES = 12;
/** In widths of the bulk of the values: how far apart a value must stand, and how far it could still be a real one. */
const APART = { suspect: 3, absurd: 15 };

/**
 * For each variable, the rows of the few values that stand far apart from all others, as a weight in grams does among
 * kilograms. A row that is extreme in two columns is left in, since errors seldom come in pairs. So is one with a missing
 * value, which must be predicted from its other values, unless those are absurd.
 */
export function findOutliers(data: Dataset): Int32Array[] {
  const scales = scalesFor(data);
  const suspects = data.variables.map((variable, index) =>
    variable.levelCount > 0 || variable.traits?.isAxis || variable.traits?.isModelled === false
      ? new Map<number, number>()
      : standingApart(learnable(data, variable).map(scales[index].working.to)),
  );
  const isExtremeTwice = (row: number): boolean => suspects.filter((rows) => rows.has(row)).length > 1;
  const hasHole = (row: number): boolean => data.variables.some(({ wanted }) => wanted.includes(row));
  return suspects.map((rows) =>
    Int32Array.from(rows.keys()).filter(
      (row) => !isExtremeTwice(row) && ((rows.get(row) ?? 0) > APART.absurd || !hasHole(row)),
    ),
  );
}

/** By row, how many widths of the bulk lie between the value and the bulk. */
function standingApart(values: Float64Array): Map<number, number> {
  const known = finiteOf(values);
  if (known.length < FEWEST_VALUES) return new Map();
  const tail = Math.max(known.length < 30 ? 1 : 2, Math.round(0.02 * known.length)) / (known.length - 1);
  const [low, high] = [tail, 1 - tail].map((share) => quantileInPlace(known, share));
  const width = high - low;
  // A column that is mostly one value has no bulk to stand apart from.
  if (quantileInPlace(known, 0.25) === quantileInPlace(known, 0.75)) return new Map();
  const endOf = (side: number, edge: number): number =>
    known
      .filter((value) => side * value > side * edge)
      .sort((a, b) => side * (a - b))
      .reduce((end, value) => (side * (value - end) > APART.suspect * width ? end : value), edge);
  const [least, most] = [endOf(-1, low), endOf(1, high)];
  const rows = range(values.length).filter((row) => values[row] < least || values[row] > most);
  return new Map(Array.from(rows, (row) => [row, Math.max(low - values[row], values[row] - high) / width]));
}
