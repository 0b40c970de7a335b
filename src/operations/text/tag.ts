import { defineTextOperation } from './shared';
import { tagParameters } from './tag-parameters';

export const tag = defineTextOperation({
  id: 'tag',
  title: 'Tag Parts of Speech',
  description: 'Give each English word its Penn Treebank tag.',
  result: '`word<TAB>tag` lines, an empty line after each sentence',
  resultTable: {
    columns: {
      sentence: ['number', 'The number of the sentence'],
      word: ['text', 'The word or sign'],
      tag: ['label', 'Its Penn Treebank tag'],
      meaning: ['label', 'What the tag means'],
    },
    runningText: { group: 'sentence', word: 'word', tag: 'tag', meaning: 'meaning' },
    async asCsv(result) {
      const { taggedAsCsv } = await import('./tagged-table');
      return taggedAsCsv(result);
    },
  },
  parameters: tagParameters,
  viewButton: 'Show Chart',
  async run(inputs, options, context) {
    const { runTag } = await import('./tag-run');
    return runTag(inputs, options, context);
  },
});
