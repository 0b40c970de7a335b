import { lastAtMost } from '../../math/sorted';
import type { Corpus } from '../corpus/corpus';
import { oneLine } from '../corpus/places';

export interface Occurrence {
  position: number;
  size: number;
}

export type ConcordanceOrder = 'text' | 'left' | 'right' | 'match';

/** How many words outwards from the match decide the order. */
const SORTED_WORDS = 5;

/** Sorts in place: by the words to one side, the nearest first, or by the match and then to its right. */
export function sortOccurrences(
  { words, documentStarts }: Corpus,
  occurrences: Occurrence[],
  order: ConcordanceOrder,
): void {
  occurrences.sort((a, b) => a.position - b.position || b.size - a.size);
  if (order === 'text') return;
  const keyOf = ({ position, size }: Occurrence): Int32Array => {
    const document = lastAtMost(documentStarts, position);
    if (order === 'left')
      return words.slice(Math.max(documentStarts[document], position - SORTED_WORDS), position).reverse();
    const end = Math.min(documentStarts[document + 1], position + size + SORTED_WORDS);
    return words.subarray(order === 'match' ? position : position + size, end);
  };
  const keys = new Map(occurrences.map((occurrence) => [occurrence, keyOf(occurrence)]));
  occurrences.sort((a, b) => {
    const [one, other] = [keys.get(a) as Int32Array, keys.get(b) as Int32Array];
    for (let i = 0; i < one.length && i < other.length; i++) if (one[i] !== other[i]) return one[i] - other[i];
    return one.length - other.length;
  });
}

/** The text from `width` words before the match to as many after it, within its document. The corpus must have its spans. */
export function sidesOf(
  { documents, documentStarts, spans }: Corpus,
  { position, size }: Occurrence,
  width: number,
): { document: number; start: number; end: number; left: string; right: string } {
  const document = lastAtMost(documentStarts, position);
  const { content } = documents[document];
  const [start, end] = [spans[2 * position], spans[2 * (position + size) - 1]];
  const [first, last] = [position - width, position + size + width - 1];
  const from = first < documentStarts[document] ? 0 : spans[2 * first];
  const to = last >= documentStarts[document + 1] ? content.length : spans[2 * last + 1];
  return {
    document,
    start,
    end,
    left: oneLine(content.slice(from, start)).trim(),
    right: oneLine(content.slice(end, to)).trim(),
  };
}
