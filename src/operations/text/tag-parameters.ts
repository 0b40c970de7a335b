import type { OptionsOf, Parameters } from '../parameter';
import { abbreviationsParameter, documentsParameter, inputParameters } from './parameters';

export const tagParameters = {
  tokenized: {
    type: 'boolean',
    label: 'Already tokenized',
    help: 'The input has one token a line, and an empty line after each sentence.',
    default: false,
  },
  ...documentsParameter,
  ...abbreviationsParameter,
  ...inputParameters,
} as const satisfies Parameters;

export type TagOptions = OptionsOf<typeof tagParameters>;
