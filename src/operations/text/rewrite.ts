import type { ByteWriter } from '../../core/io/byte-writer';
import { splitDocuments, type Text } from '../../core/text/corpus/documents';
import type { Context, Product } from '../operation';

/**
 * Writes each text as `rewrite` changes it, with an empty line between files.
 * The cells of a column become a table, so that each keeps its row.
 */
export function rewriteTexts(
  context: Context,
  texts: readonly Text[],
  suffix: string,
  rewrite: (content: string, output: Pick<ByteWriter, 'text'>) => void,
): Pick<Product, 'table' | 'suffix'> {
  const documents = splitDocuments(texts, 'file');
  if (texts.some(({ row }) => row !== undefined)) {
    const rows = documents.map(({ name, content }, i) => {
      context.progress('Writing', i / texts.length);
      let cell = '';
      rewrite(content, { text: (part) => (cell += part) });
      return [name, cell];
    });
    return { table: { header: ['row', 'text'], rows }, suffix };
  }
  const output = context.stream({ suffix, extension: 'txt' });
  documents.forEach(({ content }, i) => {
    context.progress('Writing', i / texts.length);
    if (i > 0) output.text(texts[i - 1].content.endsWith('\n') ? '\n' : '\n\n');
    rewrite(content, output);
  });
  return {};
}
