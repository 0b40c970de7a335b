import { afterCharacter, CharacterClass, classAt } from './characters';

/** Intl.Segmenter takes quadratic time in Node 20, so it never sees more characters than this. */
const PIECE = 400;
/** Words this near the end of a piece may be cut wrongly, and are left for the next piece. */
const MARGIN = 40;

let segmenter: Intl.Segmenter | undefined;

/** The ends of the next few words of Chinese, Japanese, Thai or a like script, which start at `start`. */
export function unspacedWordEnds(text: string, start: number): number[] {
  let end = start;
  for (let found; (found = classAt(text, end)) === CharacterClass.Unspaced || found === CharacterClass.Mark;) {
    end = afterCharacter(text, end);
    if (end - start >= PIECE) break;
  }
  segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' });
  const ends = Array.from(
    segmenter.segment(text.slice(start, end)),
    (word) => start + word.index + word.segment.length,
  );
  return end - start < PIECE ? ends : ends.filter((wordEnd, i) => i === 0 || wordEnd <= end - MARGIN);
}
