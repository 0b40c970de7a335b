const delimited = ['csv', 'tsv', 'tab', 'psv'];
const prose = ['txt', 'text', 'md', 'markdown', 'rst', 'log', 'srt', 'vtt'];
/** Not .json or .gz, most of which hold no table: `LIKELY_DATA` picks among those. */
const typed = ['xlsx', 'xlsm', 'parquet', 'pq', 'jsonl', 'ndjson', 'arff'];

/** The file name extensions that have each kind of operation in their menu. The palette works on any file. */
export const FILE_TYPES = {
  delimited,
  prose,
  table: [...delimited, ...typed, 'txt', 'dat', 'data'],
  baskets: [...delimited, ...typed, 'txt', 'dat', 'data', 'basket', 'baskets'],
  text: [...delimited, ...typed, ...prose],
};

/** A pattern for the paths of JSON that is likely to be data: its name or its folder's says so. */
export const LIKELY_DATA = String.raw`(^|[^a-z])(data|datasets?|exports?|records|rows|results|samples|tables?|filled)([^a-z\\\/][^\\\/]*)?([\\\/][^\\\/]+)?\.json(\.gz)?$`;

/** Whether a file in a folder belongs to the folder's text. */
export function isProseFile(name: string): boolean {
  return prose.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export function isSkippedInFolders(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}
