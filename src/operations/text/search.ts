import type { OptionsOf, Parameters } from '../parameter';
import { corpusParameters, documentsWithoutDefault, optionalStemmerParameter, STOP_WORD_SOURCES } from './parameters';
import { defineTextOperation } from './shared';

const parameters = {
  query: { type: 'text', label: 'Search for', help: 'The words to find. Put a phrase in "double quotes".' },
  top: { type: 'integer', label: 'How many', help: 'How many of the best documents to list.', default: 20, min: 1 },
  everyMatch: {
    type: 'boolean',
    label: 'Every match',
    help: 'List every match in every document, in the order of the text.',
    default: false,
  },
  k1: {
    type: 'number',
    label: 'BM25 k1',
    help: 'How much the repeats of a word count; 0 is not at all.',
    default: 1.2,
    min: 0,
  },
  b: {
    type: 'number',
    label: 'BM25 b',
    help: 'How much its length counts against a document.',
    default: 0.75,
    min: 0,
    max: 1,
  },
  ...optionalStemmerParameter,
  ...corpusParameters,
  documents: documentsWithoutDefault(
    'What is ranked; unless given, files or cells, or the paragraphs or lines of a single text.',
  ),
} as const satisfies Parameters;

export type SearchOptions = OptionsOf<typeof parameters>;

export const search = defineTextOperation({
  id: 'search',
  title: 'Search by Relevance...',
  description: 'Rank documents against a query by BM25, and show each hit in its context.',
  result: 'CSV `rank,score,file,line,column,match,context`; a list of every match has no `rank` and `score`',
  parameters,
  ask: ['column', 'query'],
  exclusive: [STOP_WORD_SOURCES],
  async run(context, options) {
    const { runSearch } = await import('./search-run');
    return runSearch(context, options);
  },
});
