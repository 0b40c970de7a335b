import { Logistic } from '../../learn/logistic';
import { momentsOf } from '../../math/moments';
import { chiSquareDeviate, deviateNeeded } from '../../math/significance';
import { lastAtMost } from '../../math/sorted';
import { spreadRows } from '../../structure/sample';
import { knownRows, type Dataset, type Variable } from '../dataset';

/** What makes a cell of one variable likely to be a hole. */
export interface MissingAtRandom {
  /** The variable that tells most, and those that the data cannot tell from it. */
  variables: number[];
  /** Most holes lie beyond all known cells in that variable. */
  isOutside: boolean;
  /** For each row of a dataset with the same variables. */
  oddsIn(data: Dataset): Float64Array;
}

const FALSE_ALARMS = 0.002;
const MOST = { rows: 1500, bins: 5, levels: 8, atRandomByVariable: 6, comparisons: 1e8 };
const FEWEST_HOLES = 6;

/** A value's bin, and its predictors for the odds. */
interface Coding {
  binOf(value: number): number;
  predictors(value: number): number[];
}

/** `heads` has, for each tested variable, one row of each run of holes: the rows of a run are no fresh evidence. */
export function findMissingAtRandom(data: Dataset, heads: Map<number, Int32Array>): Map<number, MissingAtRandom> {
  const affordable = Math.ceil(MOST.comparisons / (2 * Math.min(MOST.rows, data.rows) * heads.size));
  const others = [...data.variables.keys()]
    .filter((index) => !data.variables[index].traits?.isAxis)
    .slice(0, affordable);
  const codings = new Map(others.map((index) => [index, codingOf(data.variables[index])]));
  const binsOf = new Map(
    [...codings].map(([index, { binOf }]) => [
      index,
      Int8Array.from(data.variables[index].values, (value) => (Number.isNaN(value) ? -1 : binOf(value))),
    ]),
  );
  const needed = deviateNeeded(heads.size * others.length, FALSE_ALARMS);
  const atRandomByVariable = new Map<number, MissingAtRandom>();
  for (const [index, all] of heads) {
    const some = (rows: Int32Array): Int32Array => spreadRows(rows.length, MOST.rows).map((i) => rows[i]);
    const [holes, known] = [some(all), some(knownRows(data, data.variables[index]))];
    if (holes.length < FEWEST_HOLES) continue;
    const telling = [...codings]
      .filter(([other]) => other !== index)
      .map(([other, coding]) => ({ other, coding, strength: dependence(binsOf.get(other) as Int8Array, holes, known) }))
      .filter(({ strength }) => strength > needed)
      .sort((a, b) => b.strength - a.strength)
      .slice(0, MOST.atRandomByVariable);
    if (telling.length === 0) continue;

    const predictorsAt = ({ variables }: Dataset, row: number): number[] =>
      telling.flatMap(({ other, coding }) => coding.predictors(variables[other].values[row]));
    const rows = [...holes, ...known];
    const width = predictorsAt(data, 0).length;
    const values = Float64Array.from(rows.flatMap((row) => predictorsAt(data, row)));
    const classes = rows.map((_, i) => Number(i < holes.length));
    const model = new Logistic(width, 2).fit({ rows: rows.length, width, values }, classes, 40);
    const shares = new Float64Array(2);
    // A variable's own holes may have the same cause, which makes it look more telling than it is.
    const scored = telling
      .map(({ other, strength }) => ({
        other,
        score: strength * (knownRows(data, data.variables[other]).length / data.rows) ** 2,
      }))
      .sort((a, b) => b.score - a.score);
    const variables = scored.filter(({ score }) => score >= 0.9 * scored[0].score).map(({ other }) => other);
    atRandomByVariable.set(index, {
      variables,
      isOutside: liesOutside(data.variables[variables[0]], holes, knownRows(data, data.variables[index])),
      oddsIn: (sample) =>
        new Float64Array(sample.rows).map((_, row) => {
          model.predict(Float64Array.from(predictorsAt(sample, row)), 0, shares);
          return shares[1] / Math.max(shares[0], 1e-6);
        }),
    });
  }
  return atRandomByVariable;
}

function codingOf({ values, levelCount }: Variable): Coding {
  if (levelCount > 0) {
    const binCount = Math.min(levelCount, MOST.levels);
    const binOf = (code: number): number => Math.min(code, binCount - 1);
    return {
      binOf,
      predictors: (code) => Array.from({ length: binCount }, (_, bin) => Number(binOf(code) === bin)),
    };
  }
  const sorted = Float64Array.from(spreadRows(values.length, MOST.rows), (row) => values[row])
    .filter(Number.isFinite)
    .sort();
  const rankOf = (value: number): number => Math.max(0, lastAtMost(sorted, value)) / (sorted.length || 1);
  return {
    binOf: (value) => Math.floor(MOST.bins * rankOf(value)),
    predictors(value) {
      const centred = Math.sqrt(12) * (rankOf(value) - 0.5);
      return Number.isNaN(value) ? [0, 0] : [centred, centred ** 2 - 1];
    },
  };
}

/** The G-test of bins against holes, in standard normal units. */
function dependence(bins: Int8Array, holes: Int32Array, known: Int32Array): number {
  const counts = [holes, known].map((rows) => {
    const inBin = new Float64Array(MOST.levels);
    for (let i = 0; i < rows.length; i++) if (bins[rows[i]] >= 0) inBin[bins[rows[i]]]++;
    return inBin;
  });
  const totals = counts.map((inBin) => inBin.reduce((sum, count) => sum + count));
  let [statistic, used] = [0, 0];
  for (let bin = 0; bin < MOST.levels; bin++) {
    const share = (counts[0][bin] + counts[1][bin]) / (totals[0] + totals[1]);
    used += Number(share > 0);
    for (const side of [0, 1]) {
      const count = counts[side][bin];
      if (count > 0) statistic += 2 * count * Math.log(count / (share * totals[side]));
    }
  }
  return used < 2 ? 0 : chiSquareDeviate(statistic, used - 1);
}

function liesOutside({ values, levelCount }: Variable, holes: Int32Array, known: Int32Array): boolean {
  const seen = Float64Array.from(known, (row) => values[row]);
  const { min, max } = momentsOf(seen);
  const levels = new Set(levelCount > 0 ? seen : []);
  const isNew = (value: number): boolean =>
    levelCount > 0 ? value >= 0 && !levels.has(value) : value < min || value > max;
  return holes.filter((row) => isNew(values[row])).length > holes.length / 2;
}
