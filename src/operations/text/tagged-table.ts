import type { Source } from '../../core/io/source';
import { TAG_MEANINGS } from '../../core/text/tagger/tag-names';

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** The tagger's lines as a row for each word. Only the table editor reads it, so no cell needs a guard. */
export function taggedAsCsv(result: Source): { csv: Uint8Array; lines: Int32Array } {
  const rows = ['sentence,word,tag,meaning'];
  const lines: number[] = [];
  let sentence = 1;
  for (const [index, line] of result.read().toString().split(/\r?\n/).entries()) {
    if (line === '') sentence++;
    else {
      const [word, tag = ''] = line.split('\t');
      const meaning = Object.hasOwn(TAG_MEANINGS, tag) ? TAG_MEANINGS[tag].replace(/: .*/, '') : '';
      rows.push([sentence, ...[word, tag, meaning].map(inQuotes)].join(','));
      lines.push(index + 1);
    }
  }
  return { csv: Buffer.from(`${rows.join('\n')}\n`), lines: Int32Array.from(lines) };
}
