import { sum } from 'd3-array';
import { Random, range } from '../../math/random';
import { knownRows, subset, unknownRows, wanting, type Dataset } from '../dataset';
import { runsDown } from '../series/fits';
import { trackStarts } from '../series/tracks';
import { drawGapsAcross, shapesAcross } from './gaps-across';
import { hideGaps, type Gap, type Fold } from './hide';
import { patternOf, type Pattern } from './hole-pattern';
import { findMissingAtRandom, type MissingAtRandom } from './missing-at-random';
import { rowsLike, type Key } from './shared-holes';

export interface CrossValidation {
  folds: Fold[];
  /** By variable, where its holes depend on another. */
  atRandomByVariable: Map<number, MissingAtRandom>;
  /** In a series: for each variable, the longest run of holes that the known rows leave room to test. */
  longestRuns?: number[];
}

const HIDDEN_SHARE = 0.1;
/** Folds run on at most so many rows and cells, taken in stretches so that the order of rows survives. */
const SAMPLE = { rows: 6000, fewestRows: 200, cells: 150_000, stretches: 24, stretchesOfSeries: 3 };
const ENOUGH_PER_VARIABLE = 150;
const ENOUGH_IN_ALL = 4000;
const FEWEST_RUNS = 6;
/** The errors in one gap go together, so a series needs so many gaps, within these limits. */
const SERIES = { enoughRuns: 150, mostFolds: 10, cells: 200_000 };

/**
 * Hides a tenth of the known cells of the tested variables in each of several folds. The hidden cells imitate the
 * wanted ones: in runs down a column, across several columns at once, in all rows of a date or key, and in the kind of row where those are likely.
 * Cells hidden singly and at random would make the task look easier than it is. A series must be in time order.
 */
export function makeFolds(given: Dataset, tested: number[], mostFolds: number, seed: number): CrossValidation {
  // What a row is filled with must not depend on the other rows of a table that is not learnt from.
  const whole = given.learnRows < given.rows ? wanting(subset(given, range(given.learnRows)), unknownRows) : given;
  const isSeries = whole.timeline?.kind === 'series' || tested.some((index) => comesInRuns(whole, index));
  const data = sampleOf(whole, isSeries, seed);
  const [wholeStarts, starts] = [whole, data].map((either) => (isSeries ? trackStarts(either) : undefined));
  const random = new Random(seed, 1);
  const queues = data.variables.map((variable) => random.shuffle(knownRows(data, variable)));
  const quotas = queues.map(({ length }) => (length < 3 ? 0 : Math.ceil(HIDDEN_SHARE * length)));
  const holeCounts = whole.variables.map((variable) => unknownRows(variable).length);
  const patterns = new Map(tested.map((index) => [index, patternOf(whole, holeCounts, index, wholeStarts)]));
  const atRandomByVariable = findMissingAtRandom(
    whole,
    new Map([...patterns].map(([index, { heads }]) => [index, heads])),
  );
  const longestRuns = quotas.map((quota) =>
    starts ? Math.min(2 * quota, Math.ceil((0.6 * data.rows) / (starts.length - 1))) : Math.ceil(quota / FEWEST_RUNS),
  );

  const total = (term: (index: number) => number): number => Math.max(1, sum(tested, term));
  const enough = Math.min(ENOUGH_IN_ALL, ENOUGH_PER_VARIABLE * Math.max(4, tested.length));
  const runsPerFold = total((index) => quotas[index] / (patterns.get(index)?.runLength ?? 1)) / tested.length;
  const forSeries = Math.min(
    SERIES.enoughRuns / runsPerFold,
    SERIES.mostFolds,
    SERIES.cells / (data.rows * data.variables.length),
  );
  const count = Math.ceil(
    Math.max(Math.min(mostFolds, enough / total((index) => quotas[index])), isSeries ? forSeries : 0),
  );

  // Each fold goes on through the shuffled rows, so that no two hide the same cells.
  const taken = new Int32Array(queues.length);
  const nextRow = (index: number): number => queues[index][taken[index]++ % queues[index].length];
  const odds = [...atRandomByVariable].map(([index, atRandom]) => ({ index, odds: atRandom.oddsIn(data) }));
  const shapes = shapesAcross(whole, random);
  // Where each row is a series, its holes are imitated as one, and not column by column.
  const across = new Set(tested.filter((index) => quotas[index] > 0 && shapes.some((shape) => shape.includes(index))));
  const others = new Map([...patterns].filter(([index]) => !across.has(index)));
  const quotaAcross = sum(across, (index) => quotas[index]);
  const folds = Array.from({ length: count }, () => {
    for (const { index, odds: own } of odds) {
      queues[index] = drawnByWeight(queues[index], own, random);
      taken[index] = 0;
    }
    const gaps = [
      ...drawGaps(data, others, quotas, longestRuns, random),
      ...drawGapsAcross(shapes, across, quotaAcross, random),
    ];
    return hideGaps(data, gaps, nextRow, random, starts);
  });
  return { folds, atRandomByVariable, longestRuns: isSeries ? longestRuns : undefined };
}

/** Without a time, the file's order counts as one where a smooth column has outages. */
function comesInRuns(data: Dataset, index: number): boolean {
  const variable = data.variables[index];
  const { wanted } = variable;
  const followers = wanted.filter((row, i) => row === wanted[i - 1] + 1).length;
  return followers > (0.2 + (2 * wanted.length) / data.rows) * wanted.length && runsDown(data, variable);
}

/** An order in which each next row is drawn in proportion to its weight (Efraimidis and Spirakis). */
function drawnByWeight(rows: Int32Array, weights: Float64Array, random: Random): Int32Array {
  const waits = weights.map((weight) => -Math.log(1 - random.next()) / weight);
  return rows.toSorted((a, b) => waits[a] - waits[b] || a - b);
}

/** Draws each variable's quota of gaps. Variables that draw the same shape share a gap, or too much would be hidden. */
function drawGaps(
  data: Dataset,
  patterns: Map<number, Pattern>,
  quotas: number[],
  longest: number[],
  random: Random,
): Gap[] {
  const gapsByShape = new Map<string, Gap[]>();
  const keySizes = new Map<Key, number>();
  const othersPerKey = (key: Key): number => {
    const like = rowsLike(data, key);
    if (!keySizes.has(key)) keySizes.set(key, sum(range(data.rows), (row) => like(row).length) / data.rows);
    return Math.max(0, (keySizes.get(key) ?? 0) - 1);
  };
  for (const [index, pattern] of patterns) {
    const used = new Map<string, number>();
    for (let cells = 0; cells < quotas[index];) {
      const shape = pattern.draw(random);
      const name = `${shape.variables.join()} ${shape.edge} ${shape.sharing?.key}`;
      const gaps = gapsByShape.get(name) ?? [];
      const place = used.get(name) ?? 0;
      gaps[place] ??= { ...shape, length: Math.min(shape.length, longest[index]), scored: [] };
      gaps[place].scored.push(index);
      const { length, sharing } = gaps[place];
      cells += length * (1 + (sharing ? sharing.share * othersPerKey(sharing.key) : 0));
      gapsByShape.set(name, gaps);
      used.set(name, place + 1);
    }
  }
  return [...gapsByShape.values()].flat();
}

function sampleOf(data: Dataset, isSeries: boolean, seed: number): Dataset {
  const size = Math.max(SAMPLE.fewestRows, Math.min(SAMPLE.rows, Math.floor(SAMPLE.cells / data.variables.length)));
  if (data.learnRows <= size) return subset(data, range(data.learnRows));
  const random = new Random(seed);
  const stretches = isSeries ? SAMPLE.stretchesOfSeries : SAMPLE.stretches;
  const [length, spacing] = [size, data.learnRows].map((rows) => Math.floor(rows / stretches));
  const starts = range(stretches).map((stretch) => stretch * spacing + random.below(spacing - length + 1));
  return subset(
    data,
    range(length * stretches).map((i) => starts[Math.floor(i / length)] + (i % length)),
  );
}
