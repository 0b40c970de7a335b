import { STOP_WORD_SOURCES } from './parameters';
import { searchParameters } from './search-parameters';
import { defineTextOperation } from './shared';

export const search = defineTextOperation({
  id: 'search',
  title: 'Search by Relevance...',
  description: 'Rank documents against a query by BM25, and show each hit in its context.',
  result: 'CSV `rank,score,file,line,column,match,context`; a list of every match has no `rank` and `score`',
  resultTable: {
    columns: {
      rank: ['number', 'The best document is 1'],
      score: ['number', 'Its relevance by BM25'],
      file: ['label', 'The file of the hit'],
      line: ['number', 'Its line'],
      column: ['number', 'Its place in the line'],
      match: ['label', 'The words that match'],
      context: ['text', 'The text around them'],
    },
    highlight: { of: 'match', within: 'context' },
  },
  parameters: searchParameters,
  ask: ['column', 'query'],
  exclusive: [STOP_WORD_SOURCES],
  async run(inputs, options, context) {
    const { runSearch } = await import('./search-run');
    return runSearch(inputs, options, context);
  },
});
