import { defineOperation } from '../operation';
import { itemsetParameters } from './itemset-parameters';

export const itemsets = defineOperation({
  id: 'itemsets',
  title: 'Find Frequent Itemsets...',
  description: 'Find the sets of items that many baskets share.',
  input: 'baskets',
  result: 'CSV `items,size,count,support`, or lines such as `a b c (12)`.',
  isBulk: true,
  resultTable: {
    columns: {
      items: ['text', 'Items that occur together'],
      size: ['number', 'How many items'],
      count: ['number', 'Baskets with all of them'],
      support: ['number', 'Their share of all baskets'],
    },
  },
  parameters: itemsetParameters,
  ask: [['minSupport', 'minCount'], 'kind'],
  viewButton: 'Show Chart',

  async survey(input, options) {
    const { surveyItemsets } = await import('./run-itemsets');
    return surveyItemsets(input, options);
  },

  async run(input, options, context) {
    const { runItemsets } = await import('./run-itemsets');
    return runItemsets(input, options, context);
  },
});
