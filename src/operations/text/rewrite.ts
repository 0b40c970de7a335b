import type { ByteWriter } from '../../core/io/byte-writer';
import { writeCsvRow } from '../../core/io/csv-writer';
import { splitDocuments, type Text } from '../../core/text/corpus/documents';
import type { Context } from '../operation';

/**
 * Writes each text as `rewrite` changes it, with an empty line between files.
 * The cells of a column become a table, so that each keeps its row.
 */
export function rewriteTexts(
  context: Context,
  texts: readonly Text[],
  suffix: string,
  rewrite: (content: string, output: Pick<ByteWriter, 'text'>) => void,
): void {
  const hasCells = texts.some(({ row }) => row !== undefined);
  const output = context.output({ suffix, extension: hasCells ? 'csv' : 'txt' });
  if (hasCells) writeCsvRow(output, ['row', 'text']);
  splitDocuments(texts, 'file').forEach(({ name, content }, i) => {
    context.progress('Writing', i / texts.length);
    if (hasCells) {
      let cell = '';
      rewrite(content, { text: (part) => (cell += part) });
      writeCsvRow(output, [name, cell]);
    } else {
      if (i > 0) output.text(texts[i - 1].content.endsWith('\n') ? '\n' : '\n\n');
      rewrite(content, output);
    }
  });
}
