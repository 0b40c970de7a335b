import { UsageError } from '../base/errors';

/** What a table can be written as, by file name ending. Each has a writer in `export-table.ts`. */
export const EXPORT_FORMATS = {
  csv: 'Comma-separated values',
  tsv: 'Tab-separated values',
  xlsx: 'Excel workbook',
  parquet: 'Parquet',
  jsonl: 'JSON Lines',
  json: 'JSON',
  arff: 'ARFF',
} as const;

export type TableFormat = keyof typeof EXPORT_FORMATS;

const OTHER_ENDINGS: Partial<Record<string, TableFormat>> = { ndjson: 'jsonl', pq: 'parquet', tab: 'tsv' };

/** In lower case, without the dot, and without a last `.gz`. */
export function endingOf(name: string): string {
  return /\.(\w+)$/.exec(name.toLowerCase().replace(/\.gz$/, ''))?.[1] ?? '';
}

export function formatOfEnding(ending: string): TableFormat | undefined {
  if (Object.hasOwn(EXPORT_FORMATS, ending)) return ending as TableFormat;
  return Object.hasOwn(OTHER_ENDINGS, ending) ? OTHER_ENDINGS[ending] : undefined;
}

/** Whether the name promises an HTML page. */
export function isPageName(name: string): boolean {
  return /^x?html?$/.test(endingOf(name));
}

/** For a result whose bytes are already made, and which `usual` names truly. */
export function refuseOtherFormat(usual: string, chosen: string): void {
  const promise = (name: string): string => {
    if (isPageName(name)) return 'html';
    const format = endingOf(name) === 'xlsm' ? 'xlsm' : (formatOfEnding(endingOf(name)) ?? 'csv');
    return (format === 'tsv' ? 'csv' : format) + (/\.gz$/i.test(name) ? '.gz' : '');
  };
  if (promise(usual) === promise(chosen)) return;
  throw new UsageError(
    `${chosen} names another format than ${usual} has. Keep the ending, then use Export in the table editor.`,
  );
}

/** Names of files that are no text. */
export const BINARY_NAME = /\.(xls[xm]|parquet|pq|gz)$/i;

export function isBinaryName(name: string): boolean {
  return BINARY_NAME.test(name);
}
