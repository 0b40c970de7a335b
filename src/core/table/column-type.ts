export const COLUMN_TYPES = ['number', 'label', 'boolean', 'date', 'text', 'empty'] as const;

export type ColumnType = (typeof COLUMN_TYPES)[number];
