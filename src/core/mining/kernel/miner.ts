import { option } from '../../base/option-names';
import { Kernel } from '../../wasm/kernel';
import { OverBudget } from '../search/search';
import wasm from './miner.as.ts?wasm';

/** Where the kernel sends the itemsets that it finds. */
export const enum Route {
  Nowhere,
  Host,
  Writer,
}

/** See `miner.as.ts` and the files that it exports from. */
interface Exports {
  reserve(bytes: number): number;
  startIndex(itemCount: number, rankCount: number, occurrences: number): number;
  addBaskets(batch: number, length: number, rankOf: number): void;
  finishIndex(): void;
  startSearch(kind: number, minCount: number, minSize: number, maxSize: number, results: number, steps: number): number;
  setRoute(route: Route): void;
  addPerfect(item: number): void;
  visitRoot(): number;
  growRoot(rank: number): void;
  foundCount(): number;
  startWriter(pieces: number, length: number, separatorLength: number, basketCount: number, batchSize: number): void;
  writeFamily(items: number, size: number, optional: number, optionalCount: number, count: number): void;
  flushWriter(): void;
}

/** What the kernel calls back. A search sets the first, and a writer the others. */
interface Listeners {
  take?(size: number, optionalCount: number, memberCount: number, count: number): void;
  sized?(size: number): number;
  counted?(count: number): number;
  flush?(start: number, length: number): void;
}

const TOO_LARGE = `Mining this needs more than 4 GB of memory. Raise ${option('minCount')} or ${option('minSupport')}.`;

/** The WebAssembly that holds the baskets, searches them and writes the itemsets. */
export class Miner extends Kernel<Exports> {
  constructor(readonly listeners: Listeners = {}) {
    const overBudget = (spent: OverBudget['spent']) => (): never => {
      throw new OverBudget(spent);
    };
    const imports = {
      'search.as': {
        outOfResults: overBudget('results'),
        outOfSteps: overBudget('steps'),
        take: (size: number, optionalCount: number, memberCount: number, count: number) =>
          listeners.take?.(size, optionalCount, memberCount, count),
      },
      'writer.as': {
        sized: (size: number) => listeners.sized?.(size),
        counted: (count: number) => listeners.counted?.(count),
        flush: (start: number, length: number) => listeners.flush?.(start, length),
      },
    };
    super(wasm, imports, TOO_LARGE);
  }
}
