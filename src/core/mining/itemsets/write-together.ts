import type { Task, Threads } from '../../base/threads';
import { ByteWriter } from '../../io/byte-writer';
import { boardFor, OrderedPieces, type Board, type MakePiece } from '../../io/ordered-pieces';
import type { Baskets } from '../baskets';
import { indexBaskets, type BasketIndex } from '../search/basket-index';
import { startSearch } from '../search/fp-growth';
import { OverBudget, type Budget, type ItemsetQuery } from '../search/search';
import { ItemsetWriter, type ItemsetFormat } from './itemset-writer';

/** A search that is under way, with all that a thread needs to start the same. */
export interface Sharing {
  baskets: Baskets;
  index: BasketIndex;
  query: ItemsetQuery;
  budget: Budget;
  format: ItemsetFormat;
}

interface Share extends Omit<Sharing, 'baskets' | 'index'> {
  baskets: Pick<Baskets, 'names' | 'count' | 'itemCounts'> & { batches: Int32Array[] };
  board: Board;
}

/** Itemsets after which enough are likely to follow for more threads to pay. */
const WORTH_THREADS = 50_000;

/**
 * The sets of one item owe nothing to those of another only if all sets are sought. With a least size, the steps that
 * find nothing would have to be counted in order too.
 */
export function isWorthSharing({ baskets, index, query }: Sharing, threads: Threads): boolean {
  const isDivisible = query.kind === 'all' && query.minSize === 1 && baskets.kept !== undefined;
  return threads.count > 1 && isDivisible && index.miner.exports.foundCount() > WORTH_THREADS;
}

/** Writes the sets of the `rankCount` items that are left, as one thread would. Returns how many were found in all. */
export function writeTogether(
  { baskets, index, ...search }: Sharing,
  rankCount: number,
  writer: ItemsetWriter,
  threads: Threads,
  onProgress: (ranksDone: number) => void,
): number {
  const { names, count, itemCounts, kept = [] } = baskets;
  const board = boardFor(rankCount, threads.count);
  threads.beside(itemsetsTask, { ...search, baskets: { names, count, itemCounts, batches: kept }, board });
  const pieces = new OrderedPieces(board);
  let [found, done] = [index.miner.exports.foundCount(), 0];
  pieces.lead(pieceMaker(index, writer, board), writer.divert(pieces.sink), (tally) => {
    if ((found += tally) > search.budget.results) throw new OverBudget('results');
    onProgress(++done);
  });
  return found;
}

export const itemsetsTask: Task<Share, void> = {
  name: 'itemsets',
  run({ baskets, query, budget, format, board }) {
    const index = indexBaskets({ ...baskets, forEachBatch: (visit) => baskets.batches.forEach(visit) }, query.minCount);
    startSearch(index, query, undefined, budget);
    const writer = new ItemsetWriter(new ByteWriter(() => {}), index, format);
    const pieces = new OrderedPieces(board);
    writer.takeOver();
    writer.divert(pieces.sink);
    const make = pieceMaker(index, writer, board);
    pieces.help((piece) => {
      try {
        return make(piece);
      } catch (error) {
        // The leader finds this tally over the budget too, and words the refusal.
        if (error instanceof OverBudget) return Infinity;
        throw error;
      }
    });
  },
};

function pieceMaker({ miner: { exports } }: BasketIndex, writer: ItemsetWriter, { pieceCount }: Board): MakePiece {
  return (piece) => {
    const before = exports.foundCount();
    exports.growRoot(pieceCount - 1 - piece);
    writer.finish();
    return exports.foundCount() - before;
  };
}
