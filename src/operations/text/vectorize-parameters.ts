import type { OptionsOf, Parameters } from '../parameter';
import { corpusParameters, documentsWithoutDefault, optionalStemmerParameter } from './parameters';

export const vectorizeParameters = {
  weighting: {
    type: 'choice',
    label: 'Weighting',
    help: 'What stands for a term in a document.',
    choices: {
      tfidf: 'Its count times its rarity among the documents, each document scaled to length 1',
      count: 'How often it occurs',
      binary: '1 if it occurs',
    },
    default: 'tfidf',
  },
  format: {
    type: 'choice',
    label: 'Format',
    help: 'The shape of the table.',
    choices: {
      long: 'A row for each term that a document has',
      wide: 'A row for each document, a column for each term',
      terms: 'A row for each term, with its document frequency and idf',
    },
    default: 'long',
  },
  terms: { type: 'list', label: 'Terms', help: 'The words to use, in this order; all but stop words unless given.' },
  termsFile: { type: 'file', label: 'Term file', help: 'A file that lists the words to use.' },
  minDocuments: {
    type: 'integer',
    label: 'Minimum documents',
    help: 'How many documents must have a term, unless the terms are given.',
    default: 1,
    min: 1,
  },
  idfPlusOne: {
    type: 'boolean',
    label: 'Add 1 to idf',
    help: 'Add 1 to each idf, as scikit-learn does.',
    default: false,
    when: { weighting: ['tfidf'] },
  },
  fitOn: {
    type: 'file',
    label: 'Fit on',
    help: 'Another corpus, read in the same way, that gives the terms and their document frequencies.',
  },
  ...optionalStemmerParameter,
  ...corpusParameters,
  documents: documentsWithoutDefault('What one document is; each file or cell unless given.'),
} as const satisfies Parameters;

export type VectorizeOptions = OptionsOf<typeof vectorizeParameters>;
