import type { Parameters } from './parameter';

/** The reading options that switch off a guess about a table's layout. */
export const layoutParameters = {
  keepSummaryRows: {
    type: 'boolean',
    label: 'Keep summary rows',
    help: 'Read rows of totals, subtotals and statistics such as Mean as data.',
    default: false,
    isReading: true,
  },
  ignoreAlignment: {
    type: 'boolean',
    label: 'Ignore alignment',
    help: 'Split at every run of spaces, even where the columns line up.',
    default: false,
    isReading: true,
  },
} as const satisfies Parameters;
