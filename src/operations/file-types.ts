const delimited = ['csv', 'tsv', 'tab', 'psv'];
const prose = ['txt', 'text', 'md', 'markdown', 'rst', 'log', 'srt', 'vtt'];

/** The file name extensions that have each kind of operation in their menu. The palette works on any file. */
export const FILE_TYPES = {
  delimited,
  prose,
  table: [...delimited, 'txt', 'dat', 'data'],
  baskets: [...delimited, 'txt', 'dat', 'data', 'basket', 'baskets'],
  text: [...delimited, ...prose],
};

/** Whether a file in a folder belongs to the folder's text. */
export function isProseFile(name: string): boolean {
  return prose.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export function isSkippedInFolders(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}
