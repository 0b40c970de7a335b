import { InputError } from '../../core/base/errors';
import { silent } from '../../core/base/reporter';
import { counted, listed, quoted, shortened } from '../../core/base/wording';
import { detectEncoding } from '../../core/io/encoding';
import { headOf, type Source } from '../../core/io/source';
import { readBaskets, type BasketFile } from '../../core/mining/read/read-baskets';
import type { BasketOptions } from '../../core/mining/read/types';
import { indexBaskets } from '../../core/mining/search/basket-index';
import { countForShare, countUpTo, lowestSensibleCount, READABLE_RESULTS } from '../../core/mining/threshold';
import type { Survey } from '../operation';
import { outlineOf } from '../table-input';
import type { CounterMaker } from './mining-run';

const SURVEYED_BYTES = 1_500_000;
const SHOWN_BASKETS = 5;
const MOST_RESULTS = 30 * READABLE_RESULTS;
const ROUND_PERCENTS = [
  100, 99.9, 99.5, 99, 98, 95, 90, 80, 70, 60, 50, 40, 30, 20, 10, 5, 3, 2, 1, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01,
];

/** Reads the start of the file. With `results`, it tries round thresholds there and suggests those that give some. */
export function surveyBaskets(
  source: Source,
  options: BasketOptions,
  results?: {
    noun: string;
    condition?: string;
    counterFor: CounterMaker;
    suggest?(file: BasketFile): Survey['suggestions'];
  },
): Survey {
  const head = headOf(source, SURVEYED_BYTES);
  const isWhole = head === source;
  if (!head.format) detectEncoding(head, options.encoding);
  let file: BasketFile;
  try {
    file = readBaskets(head, options, silent);
  } catch (error) {
    // The cut may lie inside a quoted cell; only the whole file can tell.
    if (isWhole || !(error instanceof InputError)) throw error;
    return {};
  }
  const { baskets, table, description } = file;
  const survey = {
    description: isWhole ? description : `over ${description}`,
    columns: table && outlineOf(table),
    uncertainReading: file.isUncertain ? uncertainReadingOf(file) : undefined,
    suggestions: results?.suggest?.(file),
  };
  if (!results) return survey;

  const floor = lowestSensibleCount(baskets);
  const counter = results.counterFor(indexBaskets(baskets, floor));
  const trials: { share: string; minCount: number; found: number }[] = [];
  for (const share of ROUND_PERCENTS.map((percent) => `${percent}%`)) {
    const minCount = countForShare(share, baskets.count);
    if (minCount < floor) break;
    const found = countUpTo(counter, minCount, MOST_RESULTS);
    if (found === Infinity) break;
    if (found > (trials.at(-1)?.found ?? 0)) trials.push({ share, minCount, found });
  }
  const best = Math.max(
    0,
    trials.findLastIndex(({ found }) => found <= READABLE_RESULTS),
  );
  const offered = [best - 2, best - 1, best, best + 1, best + 2].filter((i) => i >= 0 && i < trials.length);
  const minSupport = offered.map((i) => {
    const { share, minCount, found } = trials[i];
    const outcome = `${counted(found, results.noun)}${results.condition ?? ''}`;
    return {
      value: share,
      isBest: i === best,
      description: isWhole ? `${counted(minCount, 'basket')}: ${outcome}` : `${outcome} in the start of the file`,
    };
  });
  if (minSupport.length > 0 || !isWhole) return { ...survey, suggestions: { ...survey.suggestions, minSupport } };
  return {
    ...survey,
    suggestions: { ...survey.suggestions, minCount: [{ value: floor, description: 'Lower counts are mostly chance' }] },
  };
}

function uncertainReadingOf({ baskets, basketName, basketColumn, itemColumn }: BasketFile): Survey['uncertainReading'] {
  const examples: { name: string; items: string }[] = [];
  baskets.forEach((items, size) => {
    if (examples.length === SHOWN_BASKETS) return;
    const names = Array.from(items.subarray(0, size), (item) => baskets.names[item]);
    examples.push({
      name: shortened(basketName?.(examples.length) ?? `Row ${examples.length + 1}`),
      items: shortened(names.join(', '), 200),
    });
  });
  const reading =
    basketColumn && itemColumn
      ? `a basket for each ${listed(basketColumn.map(quoted))}, items from ${quoted(itemColumn)}`
      : 'a basket for each row, each cell an item';
  return { reading, examples };
}
