import type { Parameters } from '../parameter';
import { readingParameters } from '../reading-parameters';
import { meaningParameters } from '../structure-parameters';

/** For every operation that reads baskets. */
export const basketParameters = {
  exclude: { type: 'list', label: 'Exclude items', help: 'Items to drop. Their baskets still count.' },
  layout: {
    type: 'choice',
    label: 'Layout',
    help: 'How the file holds its baskets; detected unless given.',
    choices: {
      baskets: 'A basket on each line',
      long: 'A row for each item, with a column that names its basket',
      onehot: 'A column of 0 and 1, or true and false, for each item',
      table: 'Any table: each cell is an item, column=value',
      list: 'A column whose cells hold lists of items',
    },
    isReading: true,
  },
  basketColumn: {
    type: 'columns',
    label: 'Basket column',
    help: 'The column that names the basket, or several that do together, or none; detected unless given.',
    isReading: true,
  },
  itemColumn: {
    type: 'column',
    label: 'Item column',
    help: 'The column of items, in the long and list layouts; detected unless given.',
    isReading: true,
  },
  itemSeparator: {
    type: 'text',
    label: 'Item separator',
    help: 'What separates the items within a cell, in the list layout; detected unless given.',
    examples: { comma: ',', semicolon: ';', pipe: '|', space: 'Spaces', newline: 'Line breaks' },
    isReading: true,
  },
  keepReturns: {
    type: 'boolean',
    label: 'Keep returns',
    help: 'Also count the rows whose quantity is zero or less.',
    default: false,
    isReading: true,
  },
  columns: {
    type: 'columns',
    label: 'Columns',
    help: 'The columns that give items, in the onehot and table layouts; all but identifiers unless given.',
  },
  bins: {
    type: 'integer',
    label: 'Bins',
    help: 'How many ranges of equal counts to cut numbers and dates into, in the table layout; 4 unless given.',
    min: 2,
    max: 100,
  },
  ...readingParameters,
  roles: meaningParameters.roles,
} as const satisfies Parameters;

export const thresholdParameters = {
  minSupport: {
    type: 'share',
    label: 'Minimum support',
    help: 'The least share of the baskets, such as 1%. With no threshold, Quern picks one for a readable result.',
    isProminent: true,
  },
  minCount: {
    type: 'integer',
    label: 'Minimum count',
    help: 'The least number of baskets, in place of a share.',
    min: 1,
    isProminent: true,
  },
} as const satisfies Parameters;

export const extentParameters = {
  top: { type: 'integer', label: 'Top', help: 'Give only this many, the most frequent.', min: 1 },
  minSize: { type: 'integer', label: 'Minimum size', help: 'The fewest items in a result.', min: 1, default: 1 },
  maxSize: {
    type: 'integer',
    label: 'Maximum size',
    help: 'The most items in a result; any number unless given.',
    min: 1,
  },
  count: {
    type: 'boolean',
    label: 'Count only',
    help: 'Give only the number of results.',
    default: false,
    isHidden: true,
  },
  limit: {
    type: 'integer',
    label: 'Limit',
    help: 'Stop with advice, and no result, rather than go through more itemsets or rules than this.',
    min: 1,
    default: 10_000_000,
  },
} as const satisfies Parameters;
