import type { OptionsOf, Parameters } from '../parameter';
import { corpusParameters, inputParameters, optionalStemmerParameter } from './parameters';

const { documents, keepCase, abbreviations } = corpusParameters;

export const concordanceParameters = {
  query: {
    type: 'text',
    label: 'Word or phrase',
    help: 'What to find. * stands for any letters or any one word, ? for one letter, and | parts alternatives.',
    isProminent: true,
  },
  sortBy: {
    type: 'choice',
    label: 'Sort by',
    help: 'The order of the lines.',
    choices: {
      text: 'As they stand in the text',
      left: 'The words before the match, the nearest first',
      right: 'The words after the match',
      match: 'The match, and then the words after it',
    },
    default: 'text',
  },
  width: {
    type: 'integer',
    label: 'Context',
    help: 'How many words to show on either side.',
    default: 7,
    min: 1,
    max: 100,
  },
  ...optionalStemmerParameter,
  documents,
  keepCase,
  abbreviations,
  ...inputParameters,
} as const satisfies Parameters;

export type ConcordanceOptions = OptionsOf<typeof concordanceParameters>;
