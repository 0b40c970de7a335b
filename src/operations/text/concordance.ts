import { concordanceParameters } from './concordance-parameters';
import { defineTextOperation } from './shared';

export const concordance = defineTextOperation({
  id: 'concordance',
  title: 'Show Concordance...',
  description: 'List each occurrence of a word or phrase between the words around it, and plot where they lie.',
  result: 'CSV `left,match,right,file,line,column`, and a dispersion plot',
  resultTable: {
    columns: {
      left: ['text', 'The words before; it sorts by the nearest'],
      match: ['label', 'The words that match'],
      right: ['text', 'The words after'],
      file: ['label', 'The file of the hit'],
      line: ['number', 'Its line'],
      column: ['number', 'Its place in the line'],
    },
    highlight: { of: 'match', within: 'match' },
    readsBackwards: 'left',
  },
  parameters: concordanceParameters,
  ask: ['column', 'query', 'sortBy'],
  viewButton: 'Show Dispersion',
  async run(inputs, options, context) {
    const { runConcordance } = await import('./concordance-run');
    return runConcordance(inputs, options, context);
  },
});
