import { layoutParameters } from './layout-parameters';
import type { Parameters } from './parameter';

/** For every operation: text, baskets and tables share one decoder. */
export const encodingParameter = {
  encoding: {
    type: 'text',
    label: 'Encoding',
    help: 'How the file is encoded; detected unless given.',
    examples: {
      'utf-8': 'Unicode',
      'utf-16le': 'Unicode, as Excel saves it',
      'windows-1252': 'Western',
      'windows-1250': 'Central European',
      'windows-1251': 'Cyrillic',
      'windows-1254': 'Turkish',
      gb18030: 'Simplified Chinese',
      big5: 'Traditional Chinese',
      shift_jis: 'Japanese',
      cp949: 'Korean',
    },
    isReading: true,
  },
} as const satisfies Parameters;

/** For every operation that reads a table. */
export const readingParameters = {
  sheet: {
    type: 'text',
    label: 'Sheet',
    help: 'The sheet of a workbook, by name or number; the first with a table unless given.',
    isReading: true,
  },
  ...encodingParameter,
  delimiter: {
    type: 'text',
    label: 'Delimiter',
    help: 'What separates the cells: a character or its name; detected unless given.',
    examples: { comma: ',', semicolon: ';', tab: 'Tab', pipe: '|', space: 'Runs of spaces', none: 'A single column' },
    isReading: true,
  },
  quote: {
    type: 'choice',
    label: 'Quotes',
    help: 'How cells are quoted; detected unless given.',
    choices: {
      double: '"a ""b"" c"',
      backslash: '"a \\"b\\" c"',
      single: "'a ''b'' c'",
      none: 'Quotes are ordinary characters',
    },
    isReading: true,
  },
  decimal: {
    type: 'text',
    label: 'Decimal mark',
    help: 'The decimal mark, point (.) or comma (,); detected unless given.',
    examples: { point: '1,234.5', comma: '1.234,5' },
    isReading: true,
  },
  header: {
    type: 'text',
    label: 'Header',
    help: 'The line number of the header, or yes, or none; detected unless given.',
    examples: { yes: 'The first row of the table names the columns', none: 'The first row is data' },
    isReading: true,
  },
  headerRows: {
    type: 'integer',
    label: 'Header rows',
    help: 'How many rows the header has, a row of units included; detected unless given.',
    min: 1,
    max: 10,
    isReading: true,
  },
  skip: {
    type: 'integer',
    label: 'Lines above',
    help: 'How many lines above the table to set aside; detected unless given.',
    min: 0,
    isReading: true,
  },
  footer: {
    type: 'integer',
    label: 'Rows below',
    help: 'How many non-empty rows at the end are totals or footnotes; detected unless given.',
    min: 0,
    isReading: true,
  },
  keepEmptyRows: {
    type: 'boolean',
    label: 'Keep empty rows',
    help: 'Read a row of nothing but delimiters as a row of missing values.',
    default: false,
    isReading: true,
  },
  ...layoutParameters,
  missing: {
    type: 'list',
    label: 'Also missing',
    help: 'More values that mean missing, such as -999, or COLUMN=VALUE for one column. Numbers compare as numbers.',
    keepsCommas: true,
    isReading: true,
  },
  notMissing: {
    type: 'list',
    label: 'Not missing',
    help: 'Default markers to read as ordinary values, such as NA, or COLUMN=VALUE for one column; "empty" is the empty cell.',
    isReading: true,
  },
  types: {
    type: 'list',
    label: 'Column types',
    help: 'Types to force, as COLUMN=number, label, boolean, date, text, time (of day), duration, h:mm, m:ss or unix.',
    isReading: true,
  },
  dateOrder: {
    type: 'choice',
    label: 'Date order',
    help: 'How to read 01/02/2024; detected unless given.',
    choices: { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first, as in 24-01-31' },
    isReading: true,
  },
  latestYear: {
    type: 'integer',
    label: 'Latest year',
    help: 'The last year that a two-digit year can mean; detected unless given, and as a rule this year.',
    min: 100,
    max: 9999,
    isReading: true,
  },
  where: {
    type: 'text',
    label: 'Only rows where',
    help: 'Use only the rows that meet a filter, such as: kind = rye, oats and (size >= 2 or size is missing).',
    isOneOff: true,
  },
} as const satisfies Parameters;
