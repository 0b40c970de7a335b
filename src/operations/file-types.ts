const delimited = ['csv', 'tsv', 'tab', 'psv'];
const prose = ['txt', 'text', 'md', 'markdown', 'rst', 'log'];

/** The file name extensions that have each kind of operation in their menu. The palette works on any file. */
export const FILE_TYPES = {
  delimited,
  prose,
  table: [...delimited, 'txt', 'dat', 'data'],
  baskets: [...delimited, 'txt', 'dat', 'data', 'basket', 'baskets'],
  text: [...delimited, ...prose],
};
