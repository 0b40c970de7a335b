import { oneThread, type Task, type Threads } from '../../base/threads';
import { meanCost, type Points } from './points';
import { Screener } from './screener';

/** Asks for the nearest rows that have a column. */
export interface Searches {
  /** Ascending; a row stands once for each of its searches. */
  rows: Int32Array;
  /** The column that neighbours must have, or -1 for any row. */
  columns: Int32Array;
}

/** `k` places for each search, nearest first, and the earlier row first among equals. Unused places hold row -1. */
export interface Neighbours {
  rows: Int32Array;
  costs: Float64Array;
}

interface Batch extends Searches {
  points: Points;
  k: number;
}

/** Rows that pass over the donors together, so that a stretch of donors is read from memory once for all. */
const ROWS_TOGETHER = 32;
const MOST_BLOCKS = 128;
const SEARCHES_PER_BATCH = 512;
/** Compared values from which more threads pay. */
const WORTH_THREADS = 2e9;

/** A thread prepares the donors once for all its batches. */
const screeners = new WeakMap<Points, Screener>();

/** The exact `k` nearest rows for each search. Time grows with rows times donors; memory with their sum. */
export async function findNeighbours(
  points: Points,
  searches: Searches,
  k: number,
  work: { threads: Threads; progress(share: number): void },
): Promise<Neighbours[]> {
  const batches: Batch[] = [];
  for (let from = 0; from < searches.rows.length; from += SEARCHES_PER_BATCH) {
    const to = from + SEARCHES_PER_BATCH;
    batches.push({ points, k, rows: searches.rows.slice(from, to), columns: searches.columns.slice(from, to) });
  }
  const threads = searches.rows.length * points.donorCount * points.width > WORTH_THREADS ? work.threads : oneThread;
  const found = await threads.map(neighboursTask, batches, work.progress);
  return found.flatMap(({ rows, costs }) =>
    Array.from({ length: rows.length / k }, (_, i) => ({
      rows: rows.subarray(i * k, (i + 1) * k),
      costs: costs.subarray(i * k, (i + 1) * k),
    })),
  );
}

export const neighboursTask: Task<Batch, Neighbours> = {
  name: 'neighbours',
  run(batch) {
    const { points, rows, k } = batch;
    const screener = screeners.get(points) ?? new Screener(points, ROWS_TOGETHER, MOST_BLOCKS);
    screeners.set(points, screener);
    const found = {
      rows: new Int32Array(rows.length * k).fill(-1),
      costs: new Float64Array(rows.length * k).fill(Infinity),
    };
    const firsts = [...rows.keys()].filter((search) => rows[search] !== rows[search - 1]).concat(rows.length);
    for (let i = 0; i + 1 < firsts.length; i += ROWS_TOGETHER)
      searchTogether(batch, firsts.slice(i, i + ROWS_TOGETHER + 1), screener, found);
    return found;
  },
};

/** The searches from `firsts[i]` up to `firsts[i + 1]` are those of one row. */
function searchTogether(
  { points, rows, columns, k }: Batch,
  firsts: number[],
  screener: Screener,
  found: Neighbours,
): void {
  const { values, width, donorCount } = points;
  const queries = firsts.slice(0, -1).map((first, slot) => screener.load(rows[first], slot));
  // The stretches start short, since nothing can be ruled out until some neighbours are known.
  for (
    let from = 0, to = 1;
    from < screener.blockCount;
    from = to, to = Math.min(2 * to, to + MOST_BLOCKS, screener.blockCount)
  ) {
    for (let slot = 0; slot < queries.length; slot++) {
      const row = rows[firsts[slot]];
      let limit = 0;
      for (let search = firsts[slot]; search < firsts[slot + 1]; search++)
        limit = Math.max(limit, found.costs[search * k + k - 1]);
      const passed = limit > 0 ? screener.screen(queries[slot], from, to, limit) : 0;
      for (let i = 0; i < passed; i++) {
        const donor = screener.passed[i];
        const cost = donor === row || donor >= donorCount ? NaN : meanCost(points, row, donor);
        for (let search = firsts[slot]; search < firsts[slot + 1]; search++) {
          const isNearer = cost < found.costs[search * k + k - 1];
          if (isNearer && (columns[search] < 0 || !Number.isNaN(values[donor * width + columns[search]])))
            insert(found, search * k, k, donor, cost);
        }
      }
    }
  }
}

function insert({ rows, costs }: Neighbours, start: number, k: number, row: number, cost: number): void {
  let at = start + k - 1;
  for (; at > start && costs[at - 1] > cost; at--) {
    rows[at] = rows[at - 1];
    costs[at] = costs[at - 1];
  }
  rows[at] = row;
  costs[at] = cost;
}
