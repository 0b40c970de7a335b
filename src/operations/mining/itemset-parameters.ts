import type { OptionsOf, Parameters } from '../parameter';
import { basketParameters, extentParameters, thresholdParameters } from './parameters';

export const itemsetParameters = {
  ...thresholdParameters,
  kind: {
    type: 'choice',
    label: 'Kind',
    help: 'Which of the frequent itemsets to give.',
    choices: {
      all: 'Every frequent itemset',
      closed: 'Only those that lose baskets with any further item',
      maximal: 'Only those that are not frequent with any further item',
    },
    default: 'all',
    isProminent: true,
  },
  format: {
    type: 'choice',
    label: 'Format',
    help: 'How to write the itemsets.',
    choices: { csv: 'items,size,count,support', fimi: 'a b c (12)' },
    default: 'csv',
  },
  ...extentParameters,
  ...basketParameters,
} as const satisfies Parameters;

export type ItemsetOptions = OptionsOf<typeof itemsetParameters>;
