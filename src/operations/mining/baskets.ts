import { defineOperation } from '../operation';
import { basketParameters } from './parameters';

export const baskets = defineOperation({
  id: 'baskets',
  title: 'List Baskets...',
  description: 'List the baskets as Quern reads them, or only those that hold some items.',
  input: 'baskets',
  result: 'CSV `basket,line,size,items`.',
  isBulk: true,
  resultTable: {
    columns: {
      basket: ['text', "The basket's name or number"],
      line: ['number', 'Where it starts in the file'],
      size: ['number', 'How many items it has'],
      items: ['text', 'Its items'],
    },
  },
  parameters: {
    items: { type: 'list', label: 'With items', help: 'Items that a basket must all have; every basket unless given.' },
    without: { type: 'list', label: 'Without items', help: 'Leave out the baskets that have all of these.' },
    ...basketParameters,
  },
  ask: ['items'],

  async survey(input, options) {
    const { surveyBaskets } = await import('./survey');
    return surveyBaskets(input, options);
  },

  async run(input, options, context) {
    const { listBaskets } = await import('./list-baskets');
    return listBaskets(input, options, context);
  },
});
