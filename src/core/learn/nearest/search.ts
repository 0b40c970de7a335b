import { oneThread, type Task, type Threads } from '../../base/threads';
import { range } from '../../math/random';
import { hasFewTies, nearOrder } from './near-order';
import { meanCost, type Points } from './points';
import { BLOCK_ROWS, Screener } from './screener';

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
  /** In the order in which they are screened. */
  donors: Int32Array;
  /** By search, where its row would stand among those. Without them, the donors are in the order of the file. */
  homes?: Int32Array;
  k: number;
}

/** Rows that pass over the donors together, so that a stretch of donors is read from memory once for all. */
const ROWS_TOGETHER = 32;
const MOST_BLOCKS = 128;
const SEARCHES_PER_BATCH = 512;
/** Compared values from which more threads pay. */
const WORTH_THREADS = 2e9;
/** Searches, and donors, from which it pays to put near rows together. */
const WORTH_ORDER = 1000;

/** A thread prepares the donors once for all its batches. */
const screeners = new WeakMap<Points, Screener>();

/** The exact `k` nearest rows for each search. Time grows with rows times donors; memory with their sum. */
export async function findNeighbours(
  points: Points,
  searches: Searches,
  k: number,
  work: { threads: Threads; progress(share: number): void },
): Promise<Neighbours[]> {
  const isOrdered = Math.min(searches.rows.length, points.donorCount) > WORTH_ORDER && hasFewTies(points);
  const order = isOrdered ? nearOrder(points) : range(points.rows);
  const donors = order.filter((row) => row < points.donorCount);
  const homeOf = new Int32Array(points.rows);
  for (let i = 0, home = 0; i < order.length; home += Number(order[i++] < points.donorCount)) homeOf[order[i]] = home;
  const turns = turnsOf(searches, order);

  const batches: Batch[] = [];
  for (let from = 0; from < turns.length; from += SEARCHES_PER_BATCH) {
    const own = turns.subarray(from, from + SEARCHES_PER_BATCH);
    const [rows, columns] = [searches.rows, searches.columns].map((list) => own.map((search) => list[search]));
    batches.push({ points, donors, k, rows, columns, homes: isOrdered ? rows.map((row) => homeOf[row]) : undefined });
  }
  const threads = turns.length * points.donorCount * points.width > WORTH_THREADS ? work.threads : oneThread;
  const found = await threads.map(neighboursTask, batches, work.progress);
  const neighbours = new Array<Neighbours>(turns.length);
  turns.forEach((search, turn) => {
    const { rows, costs } = found[Math.floor(turn / SEARCHES_PER_BATCH)];
    const start = (turn % SEARCHES_PER_BATCH) * k;
    neighbours[search] = { rows: rows.subarray(start, start + k), costs: costs.subarray(start, start + k) };
  });
  return neighbours;
}

/** The searches, in the order of their rows. */
function turnsOf({ rows }: Searches, order: Int32Array): Int32Array {
  const firstOf = new Int32Array(order.length).fill(rows.length);
  for (let search = rows.length - 1; search >= 0; search--) firstOf[rows[search]] = search;
  const turns = new Int32Array(rows.length);
  let turn = 0;
  for (const row of order) for (let search = firstOf[row]; rows[search] === row; search++) turns[turn++] = search;
  return turns;
}

export const neighboursTask: Task<Batch, Neighbours> = {
  name: 'neighbours',
  run(batch) {
    const { points, donors, rows, k } = batch;
    const screener = screeners.get(points) ?? new Screener(points, donors, ROWS_TOGETHER, MOST_BLOCKS);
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

/**
 * Stretches of blocks, by turns on either side of `home`, where the nearest rows are likely. They start short, since
 * nothing can be ruled out until some neighbours are known.
 */
function* stretchesAround(home: number, blockCount: number): Generator<[from: number, to: number]> {
  for (let [low, high, size] = [home, home, 1]; low > 0 || high < blockCount; size = Math.min(2 * size, MOST_BLOCKS)) {
    if (high < blockCount) yield [high, (high = Math.min(blockCount, high + size))];
    const end = low;
    if (low > 0) yield [(low = Math.max(0, low - size)), end];
  }
}

/** The searches from `firsts[i]` up to `firsts[i + 1]` are those of one row. */
function searchTogether(batch: Batch, firsts: number[], screener: Screener, found: Neighbours): void {
  const { rows, homes, k } = batch;
  const queries = firsts.slice(0, -1).map((first, slot) => screener.load(rows[first], slot));
  const home = homes ? Math.floor(homes[firsts[queries.length >> 1]] / BLOCK_ROWS) : 0;
  for (const [from, to] of stretchesAround(home, screener.blockCount)) {
    for (let slot = 0; slot < queries.length; slot++) {
      let limit = 0;
      for (let search = firsts[slot]; search < firsts[slot + 1]; search++)
        limit = Math.max(limit, found.costs[search * k + k - 1]);
      // In the order of the file, no later row can displace one at no distance.
      const passed = limit > 0 || homes ? screener.screen(queries[slot], from, to, limit) : 0;
      for (let i = 0; i < passed; i++) offer(batch, firsts[slot], firsts[slot + 1], screener.passed[i], found);
    }
  }
}

/** Offers the donor at `place` to the searches of one row. */
function offer(
  { points, donors, rows, columns, k }: Batch,
  first: number,
  end: number,
  place: number,
  found: Neighbours,
): void {
  if (place >= donors.length || donors[place] === rows[first]) return;
  const donor = donors[place];
  const cost = meanCost(points, rows[first], donor);
  for (let search = first; search < end; search++) {
    let at = search * k + k - 1;
    if (!isBefore(donor, cost, found, at)) continue;
    if (columns[search] >= 0 && Number.isNaN(points.values[donor * points.width + columns[search]])) continue;
    for (; at > search * k && isBefore(donor, cost, found, at - 1); at--) {
      found.rows[at] = found.rows[at - 1];
      found.costs[at] = found.costs[at - 1];
    }
    found.rows[at] = donor;
    found.costs[at] = cost;
  }
}

function isBefore(row: number, cost: number, { rows, costs }: Neighbours, at: number): boolean {
  return cost < costs[at] || (cost === costs[at] && row < rows[at]);
}
