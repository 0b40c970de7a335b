import { UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted } from '../../core/base/wording';
import { CLOUD_WORDS } from '../../core/view/word-cloud';
import { chartParameter, corpusParameters, negationParameter, STOP_WORD_SOURCES } from './parameters';
import { chartOf, defineTextOperation } from './shared';

export const ngrams = defineTextOperation({
  id: 'ngrams',
  title: 'Extract N-grams...',
  description: 'Count the words and phrases that recur.',
  result: 'CSV `ngram,size,count`, the commonest first',
  isBulk: true,
  resultTable: {
    columns: {
      ngram: ['text', 'The word or phrase'],
      size: ['number', 'How many words it has'],
      count: ['number', 'How often it occurs'],
    },
  },
  parameters: {
    maxSize: {
      type: 'integer',
      label: 'Longest phrase',
      help: 'The most words in a phrase.',
      default: 3,
      min: 1,
      max: 50,
    },
    minCount: {
      type: 'integer',
      label: 'Minimum count',
      help: 'How often a phrase must occur at least.',
      default: 2,
      min: 1,
    },
    minSize: {
      type: 'integer',
      label: 'Shortest phrase',
      help: 'The fewest words in a phrase.',
      default: 1,
      min: 1,
      max: 50,
    },
    ...negationParameter,
    ...chartParameter,
    ...corpusParameters,
  },
  ask: ['column', 'maxSize', 'minCount'],
  exclusive: [STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(inputs, options, context) {
    const { minSize, maxSize, minCount } = options;
    if (minSize > maxSize)
      throw new UsageError(`${option('minSize')} (${minSize}) is above ${option('maxSize')} (${maxSize}).`);
    const { readCorpus, warnOfRunOnLines } = await import('./corpus-input');
    const { findNgrams, phraseAt } = await import('../../core/text/phrases/ngrams');
    const { writeNgrams } = await import('../../core/text/phrases/ngram-writer');

    const corpus = await readCorpus(inputs, options, context);
    warnOfRunOnLines(corpus, context);
    context.progress('Counting phrases');
    const found = findNgrams(corpus, options);
    writeNgrams(context.stream({ suffix: 'ngrams', extension: 'csv' }), corpus, found);

    const { positions, sizes, counts } = found;
    const count = counts.length;
    if (count === 0) {
      return {
        count,
        summary: `No phrase occurs ${counted(minCount, 'time')}. Lower ${option('minCount')}, or set ${option('stopWords')} to none.`,
      };
    }
    // Single words would crowd the phrases out of the chart.
    const phraseCount = sizes.reduce((sum, size) => sum + Number(size > 1), 0);
    const shown: number[] = [];
    for (let i = 0; i < count && shown.length < CLOUD_WORDS; i++) if (sizes[i] > 1 || phraseCount === 0) shown.push(i);
    const names =
      phraseCount > 0
        ? { title: 'Commonest phrases of two or more words', item: 'phrase' }
        : { title: 'Commonest words', item: 'word' };
    return {
      count,
      opensWith: phraseCount > 0 && phraseCount < count ? [{ test: '>=', column: 'size', value: '2' }] : undefined,
      summary: `Found ${counted(count, 'n-gram')} with a count of ${minCount} or more.`,
      view: chartOf(
        shown,
        { ...names, measure: 'count', chart: options.chart },
        (i) => [phraseAt(corpus, positions[i], sizes[i]), counts[i]],
        phraseCount || count,
      ),
    };
  },
});
