import type { OptionsOf, Parameters } from '../parameter';
import { corpusParameters } from './parameters';

export const collocationParameters = {
  word: {
    type: 'text',
    label: 'Collocates of',
    help: 'A word, with * and ? as wildcards, whose neighbours to list; all adjacent pairs unless given.',
    isProminent: true,
  },
  window: {
    type: 'integer',
    label: 'Window',
    help: 'How many words on either side of that word are its neighbours; 5 unless given.',
    min: 1,
    max: 100,
  },
  measure: {
    type: 'choice',
    label: 'Rank by',
    help: 'The measure that ranks the result, which then has a column for each; G² unless given.',
    choices: {
      g2: "Dunning's G²: how sure the attraction is",
      pmi: 'Pointwise mutual information: how strong it is, which favours rare words',
      logdice: 'logDice: how much the two keep to each other, whatever the length of the text',
      t: 't-score, which favours frequent words',
    },
    isProminent: true,
  },
  top: { type: 'integer', label: 'How many', help: 'How many of the strongest pairs to list.', default: 100, min: 1 },
  maxP: {
    type: 'number',
    label: 'Largest p-value',
    help: 'List every pair with a p-value up to this, in place of the top ones.',
    min: 0,
    max: 1,
  },
  minCount: {
    type: 'integer',
    label: 'Minimum count',
    help: 'How often a pair must occur at least.',
    default: 2,
    min: 1,
  },
  ...corpusParameters,
} as const satisfies Parameters;

export type CollocationOptions = OptionsOf<typeof collocationParameters>;
