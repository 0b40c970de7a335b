import type { OptionsOf, Parameters } from '../parameter';
import { corpusParameters, negationParameter, optionalStemmerParameter } from './parameters';

export const keynessParameters = {
  by: {
    type: 'column',
    label: 'Groups by',
    help: 'The column whose values make the groups of rows; unless given, the files, or a column of a few values.',
    of: ['label', 'boolean', 'number'],
    isProminent: true,
  },
  group: {
    type: 'list',
    label: 'Group',
    help: 'The values, or the files, to set together against the rest; each in turn unless given.',
    isProminent: true,
  },
  against: {
    type: 'list',
    label: 'Against',
    help: 'The values or files to compare that group with; all others unless given.',
  },
  reference: {
    type: 'file',
    label: 'Reference file',
    help: 'Another text, read in the same way, to set the input against.',
  },
  top: { type: 'integer', label: 'How many', help: 'How many terms to list for each group.', default: 50, min: 1 },
  maxSize: { type: 'integer', label: 'Longest phrase', help: 'The most words in a term.', default: 3, min: 1, max: 50 },
  minCount: {
    type: 'integer',
    label: 'Minimum count',
    help: 'How often a term must occur in its group at least.',
    default: 2,
    min: 1,
  },
  maxP: {
    type: 'number',
    label: 'Largest p-value',
    help: 'Leave out terms with a p-value above this. It is not corrected for the number of terms.',
    default: 0.05,
    min: 0,
    max: 1,
  },
  ...optionalStemmerParameter,
  ...negationParameter,
  ...corpusParameters,
} as const satisfies Parameters;

export type KeynessOptions = OptionsOf<typeof keynessParameters>;
