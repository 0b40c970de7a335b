import type { Parameters } from '../parameter';

export const joinParameters = {
  with: {
    type: 'file',
    label: 'Table to join',
    help: 'The table whose columns are added. The reading options do not apply to it.',
  },
  on: {
    type: 'list',
    label: 'Keys',
    help: 'The columns to match rows by, as COLUMN or LEFT=RIGHT; detected unless given.',
  },
  columns: { type: 'list', label: 'Columns to add', help: 'Of the other table; all but its keys unless given.' },
} as const satisfies Parameters;
