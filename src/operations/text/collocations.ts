import { option } from '../../core/base/option-names';
import { counted } from '../../core/base/wording';
import { corpusParameters, STOP_WORD_SOURCES } from './parameters';
import { chartOf, defineTextOperation } from './shared';

export const collocations = defineTextOperation({
  id: 'collocations',
  title: 'Find Collocations...',
  description: "Rank the pairs of words that stand together more often than chance, by Dunning's G².",
  result: 'CSV `first,second,count,g2,p`, the strongest first',
  parameters: {
    top: { type: 'integer', label: 'How many', help: 'How many of the strongest pairs to list.', default: 100, min: 1 },
    maxP: {
      type: 'number',
      label: 'Largest p-value',
      help: 'List every pair with a p-value up to this, in place of the top ones.',
      min: 0,
      max: 1,
    },
    minCount: {
      type: 'integer',
      label: 'Minimum count',
      help: 'How often a pair must occur at least.',
      default: 2,
      min: 1,
    },
    ...corpusParameters,
  },
  ask: ['column', 'top', 'minCount'],
  exclusive: [['top', 'maxP'], STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(context, options) {
    const { readCorpus, warnOfRunOnLines } = await import('./corpus-input');
    const { findCollocations, pValue } = await import('../../core/text/phrases/collocations');
    const { writeCsvRow } = await import('../../core/io/csv-writer');
    const { top, maxP, minCount } = options;

    const corpus = readCorpus(context, options);
    warnOfRunOnLines(corpus, context);
    context.progress('Scoring pairs');
    const { strongest, total } = findCollocations(corpus, minCount, maxP === undefined ? top : Infinity);
    const kept = maxP === undefined ? strongest : strongest.filter(({ g2 }) => pValue(g2) <= maxP);
    const output = context.output({ suffix: 'collocations', extension: 'csv' });
    writeCsvRow(output, ['first', 'second', 'count', 'g2', 'p']);
    for (const { first, second, count, g2 } of kept)
      writeCsvRow(output, [first, second, count, g2.toFixed(7), pValue(g2)]);

    const pairs = `${counted(total, 'pair')} commoner than chance with a count of ${minCount} or more`;
    return {
      count: kept.length,
      summary:
        total > 0
          ? `Listed ${counted(kept.length, 'collocation')}, of ${pairs}.`
          : `Found ${pairs}. Try a longer text, or lower ${option('minCount')}.`,
      view: chartOf(kept, { title: 'Strongest collocations', item: 'pair', measure: 'G²' }, ({ first, second, g2 }) => [
        `${first} ${second}`,
        g2,
      ]),
    };
  },
});
