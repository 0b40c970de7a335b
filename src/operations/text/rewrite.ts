import type { ByteWriter } from '../../core/io/byte-writer';
import type { Text } from '../../core/text/documents';
import type { Context } from '../operation';

/** Writes each text as `rewrite` changes it, with an empty line between files. */
export function rewriteTexts(
  context: Context,
  texts: readonly Text[],
  suffix: string,
  rewrite: (content: string, output: Pick<ByteWriter, 'text'>) => void,
): void {
  const output = context.output({ suffix, extension: 'txt' });
  texts.forEach(({ content }, i) => {
    context.progress('Writing', i / texts.length);
    if (i > 0) output.text(texts[i - 1].content.endsWith('\n') ? '\n' : '\n\n');
    rewrite(content, output);
  });
}
