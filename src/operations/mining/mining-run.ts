import { InputError, UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { formatCount } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { readBaskets, type BasketFile } from '../../core/mining/read/read-baskets';
import type { BasketOptions } from '../../core/mining/read/types';
import { indexBaskets, type BasketIndex } from '../../core/mining/search/basket-index';
import { OverBudget } from '../../core/mining/search/search';
import {
  countForShare,
  countGivingAtMost,
  countInPlace,
  countUpTo,
  describeCount,
  highestCountWhere,
  lowestSensibleCount,
  percentOf,
  READABLE_RESULTS,
  type ResultCounter,
} from '../../core/mining/threshold';
import type { Context, Outcome } from '../operation';
import type { OptionsOf } from '../parameter';
import { outlineOf } from '../table-input';
import type { extentParameters, thresholdParameters } from './parameters';

export type MiningOptions = BasketOptions & OptionsOf<typeof thresholdParameters & typeof extentParameters>;

/** Makes the counter of an operation's results, with all its options but the threshold. */
export type CounterMaker = (index: BasketIndex) => ResultCounter;

/** What `itemsets` and `rules` share: the baskets, the choice of a threshold, and the advice when it was a poor one. */
export class MiningRun {
  readonly file: BasketFile;
  /** The threshold that the user set, as a count. */
  readonly givenCount?: number;
  private indexed?: { minCount: number; index: BasketIndex };

  constructor(
    input: Data,
    private readonly options: MiningOptions,
    private readonly context: Context,
  ) {
    const { minCount, minSupport, minSize, maxSize = Infinity } = options;
    if (minSize > maxSize)
      throw new UsageError(`${option('minSize')} ${minSize} is more than ${option('maxSize')} ${maxSize}.`);
    this.file = readBaskets(input, options, context);
    this.givenCount = minSupport === undefined ? minCount : countForShare(minSupport, this.file.baskets.count);
  }

  /** Reads the file again only if it has not been read for this count or a lower one. */
  indexFor(minCount: number): BasketIndex {
    if (!this.indexed || this.indexed.minCount > minCount) {
      this.indexed = { minCount, index: indexBaskets(this.file.baskets, minCount) };
    }
    return this.indexed.index;
  }

  /** A count that gives a readable result, no lower than `least`. */
  readableCount(counterFor: CounterMaker, least = 1): number {
    const { baskets } = this.file;
    const floor = Math.max(least, lowestSensibleCount(baskets));
    const counter = counterFor(this.indexFor(floor));
    this.context.progress('Choosing a threshold');
    return countGivingAtMost(READABLE_RESULTS, counter, floor, countInPlace(baskets, 1));
  }

  /** The highest count that gives `top` results, or else the lowest that is allowed. */
  countForTop(counterFor: CounterMaker, top: number, least = 1): number {
    const floor = Math.max(least, this.givenCount ?? 1);
    const counter = counterFor(this.indexFor(floor));
    this.context.progress('Choosing a threshold');
    const isEnough = (minCount: number): boolean => countUpTo(counter, minCount, top, this.options.limit) >= top;
    return Math.max(floor, highestCountWhere(isEnough, floor, countInPlace(this.file.baskets, 1)));
  }

  /** Runs the mining, and turns an explosion into advice. `cures` are the operation's other ways to get less. */
  withinLimit<Result>(
    minCount: number,
    counterFor: CounterMaker,
    what: string,
    cures: string,
    mine: () => Result,
  ): Result {
    try {
      return mine();
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      const { baskets } = this.file;
      const excess = `${error.spent === 'results' ? 'gives' : 'means going through'} more than ${formatCount(this.options.limit)}`;
      const cause = `Stopped: a count of ${describeCount(minCount, baskets.count)} ${excess} ${what}.`;
      const better = this.readableCount(counterFor, minCount + 1);
      const found = countUpTo(counterFor(this.indexFor(better)), better, READABLE_RESULTS);
      if (found === 0 || found === Infinity)
        throw new InputError(`${cause} Try ${cures}, or raise ${option('limit')}.`);
      throw new InputError(
        `${cause} Try ${option('minCount')} ${better}, which gives ${formatCount(found)}, or ${cures}; or raise ${option('limit')}.`,
        {
          remedy: { label: `Use Count ${formatCount(better)}`, options: { minCount: better } },
        },
      );
    }
  }

  /** A sentence that suggests a lower threshold, if one gives any result. */
  suggestLowerCount(counterFor: CounterMaker, minCount: number): string | undefined {
    const better = Math.min(this.readableCount(counterFor), minCount - 1);
    const found = better < 1 ? 0 : countUpTo(counterFor(this.indexFor(better)), better, READABLE_RESULTS);
    if (found === 0) return undefined;
    return `Try ${option('minCount')} ${better}${found === Infinity ? '' : `, which gives ${formatCount(found)}`}.`;
  }

  /** "in at least 10 of 9,835 baskets (0.102%)" */
  describeThreshold(minCount: number): string {
    return `in at least ${describeCount(minCount, this.file.baskets.count)}`;
  }

  outcome(summary: string, count: number, minCount: number, remark = ''): Outcome {
    const { baskets, layout, table, remedies = [] } = this.file;
    const isChosen = this.givenCount === undefined && this.options.top === undefined && count > 0;
    const sentences = [
      summary,
      isChosen && 'Quern chose that threshold.',
      remark,
      // Any table fits this layout, so it may be a long one whose columns were not recognised.
      layout === 'table' && !this.options.layout && 'Each row was read as a basket of column=value items.',
    ];
    return {
      summary: sentences.filter(Boolean).join(' '),
      count,
      remedies: [...remedies],
      columns: table && outlineOf(table),
      chosen: { minCount, minSupport: percentOf(minCount, baskets.count) },
    };
  }
}
