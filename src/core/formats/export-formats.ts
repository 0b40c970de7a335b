/** What a table can be exported as, by file name ending. Each has a writer in `export-table.ts`. */
export const EXPORT_FORMATS = { csv: 'Comma-separated values', tsv: 'Tab-separated values' } as const;

export type TableFormat = keyof typeof EXPORT_FORMATS;
