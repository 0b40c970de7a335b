import { STOP_WORD_SOURCES } from './parameters';
import { searchParameters } from './search-parameters';
import { defineTextOperation } from './shared';

export const search = defineTextOperation({
  id: 'search',
  title: 'Search by Relevance...',
  description: 'Rank documents against a query by BM25, and show each hit in its context.',
  result: 'CSV `rank,score,file,line,column,match,context`; a list of every match has no `rank` and `score`',
  parameters: searchParameters,
  ask: ['column', 'query'],
  exclusive: [STOP_WORD_SOURCES],
  async run(context, options) {
    const { runSearch } = await import('./search-run');
    return runSearch(context, options);
  },
});
