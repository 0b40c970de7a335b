import { Random, range } from '../math/random';
import { indexIn, knownRows, subset, unknownRows, type Dataset } from './dataset';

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
/** Beyond this many standard errors, holes are taken to go together and not to meet by chance. */
const SIGNIFICANT = 4;
/** Comparing the holes of each pair of variables would take too long with more. */
const MOST_COMPARED = 500;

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

  return Array.from({ length: count }, (_, trial) => {
    const copies = data.variables.map(({ values }) => values.slice());
    const hidden = data.variables.map((): number[] => []);
    const hide = (index: number, row: number): void => {
      // Each variable keeps at least half of what it had.
      if (row >= data.rows || Number.isNaN(copies[index][row]) || hidden[index].length + 1 > queues[index].length / 2)
        return;
      copies[index][row] = NaN;
      hidden[index].push(row);
    };
    for (const [index, pattern] of patterns) {
      const [queue, quota] = [queues[index], quotas[index]];
      for (let i = 0; i < quota && hidden[index].length < quota; i++) {
        const first = queue[(trial * quota + i) % queue.length];
        const { length, companions } = pattern(random);
        for (let row = first; row < first + Math.min(length, Math.ceil(quota / 4)); row++) {
          for (const other of [index, ...companions]) hide(other, row);
        }
      }
    }
    const variables = data.variables.map(({ levelCount }, index) => ({
      values: copies[index],
      levelCount,
      wanted: Int32Array.from(patterns.has(index) ? hidden[index] : []).sort(),
    }));
    const truths = variables.map(({ wanted }, index) =>
      Float64Array.from(wanted, (row) => data.variables[index].values[row]),
    );
    return { data: { ...data, variables }, truths };
  });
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

/** Draws the shape of one of a variable's real holes, less what is there by chance. */
function patternOf(
  data: Dataset,
  holeRows: Int32Array[],
  index: number,
): (random: Random) => { length: number; companions: number[] } {
  const all = holeRows[index];
  const holes = new Random(index).sample(all.length, 2000).map((i) => all[i]);
  /** The share of cases in which `isHole` holds for a reason, given how often it does by chance. */
  const excess = (isHole: (row: number) => boolean, chance: number): number => {
    const share = holes.filter((row) => isHole(row)).length / holes.length;
    const standardError = Math.sqrt((Math.max(chance, 1 / data.rows) * (1 - chance)) / holes.length);
    return share * holes.length >= 2 && share - chance > SIGNIFICANT * standardError ? 1 - chance / share : 0;
  };
  const ties = data.variables.map(({ values }, other) =>
    other === index || data.variables.length > MOST_COMPARED
      ? 0
      : excess((row) => Number.isNaN(values[row]), holeRows[other].length / data.rows),
  );
  const comesInRuns = excess((row) => indexIn(all, row + 1) >= 0, all.length / data.rows) > 0.5;
  const tied = [...ties.keys()].filter((other) => ties[other] > 0);

  return (random) => {
    if (holes.length === 0) return { length: 1, companions: [] };
    const row = holes[random.below(holes.length)];
    const { values } = data.variables[index];
    let [first, last] = [row, row];
    while (comesInRuns && Number.isNaN(values[first - 1])) first--;
    while (comesInRuns && Number.isNaN(values[last + 1])) last++;
    const companions = tied.filter(
      (other) => Number.isNaN(data.variables[other].values[row]) && random.next() < ties[other],
    );
    return { length: last - first + 1, companions };
  };
}
