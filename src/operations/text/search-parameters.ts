import type { OptionsOf, Parameters } from '../parameter';
import { corpusParameters, documentsWithoutDefault, optionalStemmerParameter } from './parameters';

export const searchParameters = {
  query: {
    type: 'text',
    label: 'Search for',
    help: 'The words to find. Put a phrase in "double quotes"; * stands for any letters, and ? for one.',
  },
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

export type SearchOptions = OptionsOf<typeof searchParameters>;
