import { counted } from '../../core/base/wording';
import { abbreviationsParameter, documentsParameter, inputParameters } from './parameters';
import { defineTextOperation } from './shared';

export const sentences = defineTextOperation({
  id: 'sentences',
  title: 'Split into Sentences',
  description: 'Put each sentence on a line of its own.',
  result: 'One sentence a line',
  parameters: { ...documentsParameter, ...abbreviationsParameter, ...inputParameters },
  async run(inputs, options, context) {
    const { readTexts } = await import('./input');
    const { tokenizerFor } = await import('./corpus-input');
    const { splitDocuments } = await import('../../core/text/corpus/documents');
    const { forEachSentence, sentenceText } = await import('../../core/text/tokens/sentences');
    const { joinBrokenWords } = await import('../../core/text/tokens/broken-words');

    const texts = readTexts(inputs, { ...options, keepsInlineCode: true }, context);
    const documents = joinBrokenWords(splitDocuments(texts, options.documents));
    const tokens = tokenizerFor(options);
    const output = context.stream({ suffix: 'sentences', extension: 'txt' });
    let count = 0;
    forEachSentence(documents, tokens, context, (first, end) => {
      output.text(`${sentenceText(tokens, first, end)}\n`);
      count++;
    });
    return { count, summary: `Found ${counted(count, 'sentence')}.` };
  },
});
