const delimited = ['csv', 'tsv', 'tab', 'psv'];
const prose = ['txt', 'text', 'md', 'markdown', 'rst', 'log', 'srt', 'vtt'];
/** `JSON_DATA` picks among .json files. */
const typed = ['xlsx', 'xlsm', 'parquet', 'pq', 'jsonl', 'ndjson', 'arff'];

/** The file name extensions that have each kind of operation in their menu. The palette works on any file. */
export const FILE_TYPES = {
  delimited,
  prose,
  table: [...delimited, ...typed, 'txt', 'dat', 'data'],
  baskets: [...delimited, ...typed, 'txt', 'dat', 'data', 'basket', 'baskets'],
  text: [...delimited, ...typed, ...prose],
};

/** A pattern for the names of JSON files that may hold a table: all but hidden files, well-known manifests and recipes. */
export const JSON_DATA = String.raw`^(?!\.|(package|package-lock|composer|[jt]sconfig(\..+)?|.+\.quern)\.json$).+\.json(\.gz)?$`;

/** Whether a file in a folder belongs to the folder's text. */
export function isProseFile(name: string): boolean {
  return prose.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export function isSkippedInFolders(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}
