import { keynessParameters } from './keyness-parameters';
import { STOP_WORD_SOURCES } from './parameters';
import { defineTextOperation } from './shared';

export const keyness = defineTextOperation({
  id: 'keyness',
  title: 'Compare Groups (Keyness)...',
  description: 'Find the words and phrases that set one group of rows, or one file, apart from the others.',
  result: 'CSV `group,term,size,count,other_count,g2,log_ratio,p`, the strongest of each group first',
  resultTable: {
    columns: {
      group: ['label', 'The group that the term marks'],
      term: ['text', 'The word or phrase'],
      size: ['number', 'How many words it has'],
      count: ['number', 'How often the group has it'],
      other_count: ['number', 'How often the others have it'],
      g2: ['number', 'The log-likelihood ratio: higher is further from chance'],
      log_ratio: ['number', 'Each 1 is twice as common as in the others'],
      p: ['number', 'How likely chance is to give as much'],
    },
  },
  parameters: keynessParameters,
  ask: ['column', 'by', 'maxSize'],
  exclusive: [['by', 'reference'], ['group', 'reference'], STOP_WORD_SOURCES],
  viewButton: 'Show Chart',
  async run(inputs, options, context) {
    const { runKeyness } = await import('./keyness-run');
    return runKeyness(inputs, options, context);
  },
});
