import { concordanceParameters } from './concordance-parameters';
import { defineTextOperation } from './shared';

export const concordance = defineTextOperation({
  id: 'concordance',
  title: 'Show Concordance...',
  description: 'List each occurrence of a word or phrase between the words around it, and plot where they lie.',
  result: 'CSV `left,match,right,file,line,column`, and a dispersion plot',
  parameters: concordanceParameters,
  ask: ['column', 'query', 'sortBy'],
  viewButton: 'Show Dispersion',
  async run(context, options) {
    const { runConcordance } = await import('./concordance-run');
    return runConcordance(context, options);
  },
});
