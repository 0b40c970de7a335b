import type { OptionsOf, Parameters } from '../parameter';
import { abbreviationsParameter, documentsParameter, inputParameters } from './parameters';
import { defineTextOperation } from './shared';

const parameters = {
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

export type TagOptions = OptionsOf<typeof parameters>;

export const tag = defineTextOperation({
  id: 'tag',
  title: 'Tag Parts of Speech',
  description: 'Give each English word its Penn Treebank tag.',
  result: '`word<TAB>tag` lines, an empty line after each sentence',
  parameters,
  viewButton: 'Show Chart',
  async run(context, options) {
    const { runTag } = await import('./tag-run');
    return runTag(context, options);
  },
});
