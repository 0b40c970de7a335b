import { Random, range } from '../math/random';
import { knownRows, subset, unknownRows, type Dataset } from './dataset';
import { patternOf, type Pattern } from './hole-pattern';

/** A copy of the data in which some known cells are hidden. Just those are wanted. */
export interface Trial {
  data: Dataset;
  /** For each variable, the hidden values. */
  truths: Float64Array[];
}

const HIDDEN_SHARE = 0.1;
/** Trials run on at most so many rows and cells, taken in stretches so that the order of rows survives. */
const SAMPLE = { rows: 6000, fewestRows: 200, cells: 150_000, stretches: 24 };
const ENOUGH_PER_VARIABLE = 150;
const ENOUGH_IN_ALL = 4000;
const FEWEST_RUNS = 6;

/**
 * Hides a tenth of the known cells of the tested variables in each of up to `mostTrials` trials, as many as
 * give enough cells. The hidden cells imitate the real holes: where those come in runs down a column, or
 * several columns at once, so do these. Cells hidden singly would make the task look easier than it is.
 */
export function makeTrials(whole: Dataset, tested: number[], mostTrials: number, seed: number): Trial[] {
  const data = sampleOf(whole, seed);
  const random = new Random(seed, 1);
  const queues = data.variables.map((variable) => random.shuffle(knownRows(data, variable)));
  const quotas = queues.map(({ length }) => (length < 3 ? 0 : Math.ceil(HIDDEN_SHARE * length)));
  const perTrial = Math.max(
    1,
    tested.reduce((sum, index) => sum + quotas[index], 0),
  );
  const count = Math.min(
    mostTrials,
    Math.ceil(Math.min(ENOUGH_IN_ALL, ENOUGH_PER_VARIABLE * Math.max(4, tested.length)) / perTrial),
  );
  const holeRows = whole.variables.map(unknownRows);
  const patterns = new Map(tested.map((index) => [index, patternOf(whole, holeRows, index)]));

  // Each trial goes on through the shuffled rows, so that no two hide the same cells.
  const taken = new Int32Array(queues.length);
  const nextRow = (index: number): number => queues[index][taken[index]++ % queues[index].length];
  return Array.from({ length: count }, () => hideGaps(data, drawGaps(patterns, quotas, random), nextRow));
}

/** Some rows in which some variables are hidden together. */
interface Gap {
  length: number;
  variables: number[];
  /** Those for which the gap is typical, and so a fair test. */
  scored: number[];
}

/** Draws each variable's quota of gaps. Variables that draw the same shape share a gap, or too much would be hidden. */
function drawGaps(patterns: Map<number, Pattern>, quotas: number[], random: Random): Gap[] {
  const gapsByShape = new Map<string, Gap[]>();
  for (const [index, pattern] of patterns) {
    const used = new Map<string, number>();
    for (let cells = 0; cells < quotas[index];) {
      const { length, variables } = pattern(random);
      const shape = variables.join();
      const gaps = gapsByShape.get(shape) ?? [];
      const place = used.get(shape) ?? 0;
      gaps[place] ??= { length: Math.min(length, Math.ceil(quotas[index] / FEWEST_RUNS)), variables, scored: [] };
      gaps[place].scored.push(index);
      cells += gaps[place].length;
      gapsByShape.set(shape, gaps);
      used.set(shape, place + 1);
    }
  }
  return [...gapsByShape.values()].flat();
}

function hideGaps(data: Dataset, gaps: Gap[], nextRow: (variable: number) => number): Trial {
  const copies = data.variables.map(({ values }) => values.slice());
  const wanted = data.variables.map((): number[] => []);
  // Each variable keeps at least half of what it had.
  const spare = data.variables.map((variable) => Math.floor(knownRows(data, variable).length / 2));
  for (const { length, variables, scored } of gaps) {
    const first = nextRow(scored[0]);
    for (let row = first; row < Math.min(first + length, data.rows); row++) {
      for (const index of variables) {
        if (Number.isNaN(copies[index][row]) || spare[index]-- <= 0) continue;
        copies[index][row] = NaN;
        if (scored.includes(index)) wanted[index].push(row);
      }
    }
  }
  const variables = data.variables.map(({ levelCount }, index) => ({
    values: copies[index],
    levelCount,
    wanted: Int32Array.from(wanted[index]).sort(),
  }));
  const truths = variables.map((variable, index) =>
    Float64Array.from(variable.wanted, (row) => data.variables[index].values[row]),
  );
  return { data: { ...data, variables }, truths };
}

function sampleOf(data: Dataset, seed: number): Dataset {
  const size = Math.max(SAMPLE.fewestRows, Math.min(SAMPLE.rows, Math.floor(SAMPLE.cells / data.variables.length)));
  if (data.learnRows <= size) return subset(data, range(data.learnRows));
  const random = new Random(seed);
  const [length, spacing] = [size, data.learnRows].map((rows) => Math.floor(rows / SAMPLE.stretches));
  const starts = range(SAMPLE.stretches).map((stretch) => stretch * spacing + random.below(spacing - length + 1));
  return subset(
    data,
    range(length * SAMPLE.stretches).map((i) => starts[Math.floor(i / length)] + (i % length)),
  );
}
