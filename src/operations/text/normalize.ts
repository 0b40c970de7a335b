import { inputParameters } from './parameters';
import { defineTextOperation } from './shared';

export const normalize = defineTextOperation({
  id: 'normalize',
  title: 'Normalize Text',
  description: 'Bring a text into Unicode NFKC, with plain quotes and dashes and tidy spaces.',
  result: 'The text, with its paragraphs kept',
  resultTable: {
    columns: {
      row: ['text', 'The row of the table'],
      text: ['text', 'Its text, rewritten'],
    },
  },
  parameters: {
    unwrap: { type: 'boolean', label: 'Unwrap lines', help: 'Put each paragraph on one line.', default: false },
    ...inputParameters,
  },
  async run(inputs, options, context) {
    const { readWholeTexts } = await import('./input');
    const { rewriteTexts } = await import('./rewrite');
    const { normalizeText } = await import('../../core/text/tokens/normalize');
    const { joinBrokenWords } = await import('../../core/text/tokens/broken-words');

    const texts = readWholeTexts(inputs, options, context);
    const joined = joinBrokenWords(texts);
    let isChanged = joined.some(({ content }, i) => content !== texts[i].content);
    const rewritten = rewriteTexts(context, joined, 'normalized', (content, output) => {
      const normal = normalizeText(content, options.unwrap) + (/[\r\n]$/.test(content) ? '\n' : '');
      isChanged ||= normal !== content;
      output.text(normal);
    });
    return { ...rewritten, summary: isChanged ? 'Normalized the text.' : 'The text was already in normal form.' };
  },
});
