import { defineTextOperation } from './shared';
import { tagParameters } from './tag-parameters';

export const tag = defineTextOperation({
  id: 'tag',
  title: 'Tag Parts of Speech',
  description: 'Give each English word its Penn Treebank tag.',
  result: '`word<TAB>tag` lines, an empty line after each sentence',
  parameters: tagParameters,
  viewButton: 'Show Chart',
  async run(context, options) {
    const { runTag } = await import('./tag-run');
    return runTag(context, options);
  },
});
