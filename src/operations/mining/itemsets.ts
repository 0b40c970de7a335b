import { defineOperation } from '../operation';
import type { OptionsOf, Parameters } from '../parameter';
import { basketParameters, extentParameters, thresholdParameters } from './parameters';

const parameters = {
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

export type ItemsetOptions = OptionsOf<typeof parameters>;

export const itemsets = defineOperation({
  id: 'itemsets',
  title: 'Find Frequent Itemsets...',
  description: 'Find the sets of items that many baskets share.',
  input: 'baskets',
  result: 'CSV `items,size,count,support`, or lines such as `a b c (12)`.',
  parameters,
  ask: [['minSupport', 'minCount'], 'kind'],
  viewButton: 'Show Chart',

  async survey(context, options) {
    const { surveyItemsets } = await import('./run-itemsets');
    return surveyItemsets(context, options);
  },

  async run(context, options) {
    const { runItemsets } = await import('./run-itemsets');
    return runItemsets(context, options);
  },
});
