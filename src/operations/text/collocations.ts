import { collocationParameters } from './collocation-parameters';
import { STOP_WORD_SOURCES } from './parameters';
import { defineTextOperation } from './shared';

export const collocations = defineTextOperation({
  id: 'collocations',
  title: 'Find Collocations...',
  description: 'Rank the pairs of words that stand together more often than chance, or the neighbours of one word.',
  result:
    'CSV `first,second,count,g2,p`, the strongest first. A measure adds `pmi,log_dice,t`, and a word also `left,right`',
  resultTable: {
    columns: {
      first: ['text', 'The first word'],
      second: ['text', 'The word after it, or near it'],
      count: ['number', 'How often the pair occurs'],
      g2: ['number', 'The log-likelihood ratio: higher is further from chance'],
      p: ['number', 'How likely chance is to give as much'],
      pmi: ['number', 'Pointwise mutual information, which favours rare pairs'],
      log_dice: ['number', 'logDice, which does not depend on the size of the text'],
      t: ['number', 'The t-score, which favours common pairs'],
      left: ['number', 'How often it stands before the word'],
      right: ['number', 'How often it stands after the word'],
    },
  },
  parameters: collocationParameters,
  ask: ['column', 'top', 'minCount'],
  exclusive: [['top', 'maxP'], STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(inputs, options, context) {
    const { runCollocations } = await import('./collocations-run');
    return runCollocations(inputs, options, context);
  },
});
