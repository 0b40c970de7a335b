import { collocationParameters } from './collocation-parameters';
import { STOP_WORD_SOURCES } from './parameters';
import { defineTextOperation } from './shared';

export const collocations = defineTextOperation({
  id: 'collocations',
  title: 'Find Collocations...',
  description: 'Rank the pairs of words that stand together more often than chance, or the neighbours of one word.',
  result:
    'CSV `first,second,count,g2,p`, the strongest first. A measure adds `pmi,log_dice,t`, and a word also `left,right`',
  parameters: collocationParameters,
  ask: ['column', 'top', 'minCount'],
  exclusive: [['top', 'maxP'], STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(context, options) {
    const { runCollocations } = await import('./collocations-run');
    return runCollocations(context, options);
  },
});
