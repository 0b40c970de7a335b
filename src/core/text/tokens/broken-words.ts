import { wordSet } from './characters';
import { foldWord } from './fold';

/** English words that start compounds far more often than they are a first syllable. */
const COMPOUND_HEADS = wordSet(`
  well ill self non half all high low long short full old first second third one two three four five six twenty thirty
  forty fifty sixty seventy eighty ninety so cross real large small`);
/** "pre- and post-war" */
const AFTER_SUSPENDED = wordSet('and or und oder bzw och eller og');
const ENDING =
  /(?:ions?|ments?|ings?|ly|ness|it(?:y|ies)|[ae]n(?:ts?|ces?)|[ai]ble|ives?|ous|als?|ics?|ures?|ates?|[^e]e[dnrs]|ers|ung|keit|heit|lich|[aio])$/;
/** With so many more words known whole than known as compounds, a text plainly breaks its words at syllables. */
const PLAIN_EVIDENCE = 3;
const BREAK = /[-‐] ?(?:\r\n?|\n)[ \t]{0,16}/;
const HAS_BREAK = /[-‐\u00ad] ?[\r\n]/;
/** The break, the rest of the word, its punctuation, and the spaces up to the next word. */
const BROKEN = /[-‐\u00ad] ?(\r\n?|\n)([ \t]{0,16})(\p{Ll}[\p{L}\p{M}]*)(\S{0,40})([ \t]*)/gu;
const WORD_END = /[\p{L}\p{M}-]{1,64}$/u;

/**
 * Of the words that a hyphen splits over two lines, those that should lose it. `isKnown` says whether the text has a
 * word elsewhere. Without such evidence a word is joined, unless it looks like a compound, or the evidence on the
 * other words shows a text that breaks lines only at true hyphens.
 */
export function wordsToJoin(broken: readonly string[], isKnown: (word: string) => boolean): Set<string> {
  const words = broken.map((form) => {
    const parts = form.split(BREAK).map((part) => foldWord(part));
    return { form, parts, isWhole: isKnown(parts.join('')), isCompound: isKnown(parts.join('-')) };
  });
  const evidence = words.reduce((sum, word) => sum + Number(word.isWhole) - Number(word.isCompound), 0);
  const looksCompound = ([first, second]: string[]): boolean =>
    COMPOUND_HEADS.has(first) ||
    AFTER_SUSPENDED.has(second) ||
    /-(of|the|to|in|by|and)$|^(of|the|to|in|by|and)-/.test(first.includes('-') ? first : second) ||
    [first, second].every((part) => part.length > 3 && isKnown(part)) ||
    (evidence < PLAIN_EVIDENCE && mayBeWords(first, second));
  const joined = words.filter(
    ({ parts, isWhole, isCompound }) => isWhole || (!isCompound && evidence >= 0 && !looksCompound(parts)),
  );
  return new Set(joined.map(({ form }) => form));
}

/** Whether neither part is plainly a piece of a word, as in "filtra-tion" and "exam-ple". */
function mayBeWords(first: string, second: string): boolean {
  if (first.length === 1 || second.length === 1) return true;
  return [first, second].every((part) => /^[a-z-]{4,}$/.test(part)) && !/[aiou]$/.test(first) && !ENDING.test(second);
}

/** The texts with each such word made whole at the end of its first line. */
export function joinBrokenWords<Text extends { content: string }>(texts: readonly Text[]): readonly Text[] {
  if (!texts.some(({ content }) => HAS_BREAK.test(content))) return texts;
  const formAt = (content: string, at: number, rest: string): string | undefined => {
    const first = WORD_END.exec(content.slice(Math.max(0, at - 64), at))?.[0].replace(/^.*--/, '');
    return first && /\p{L}$/u.test(first) ? `${first}-\n${rest}` : undefined;
  };
  const restOf = (word: string, after: string): string => word + (/^(?:-\p{L}+)*/u.exec(after)?.[0] ?? '');
  const broken = new Set<string>();
  const known = new Set<string>();
  for (const { content } of texts) {
    for (const { index, 3: word, 4: after } of content.matchAll(BROKEN)) {
      const form = formAt(content, index, restOf(word, after));
      if (form) broken.add(form);
    }
    for (const [word] of content.matchAll(/[\p{L}\p{M}]+(?:-(?: ?[\r\n]+[ \t]*)?[\p{L}\p{M}]+)*/gu)) known.add(word);
  }
  const folded = new Set(Array.from(known, (word) => (BREAK.test(word) ? '' : foldWord(word))));
  const toJoin = wordsToJoin([...broken], (word) => folded.has(word));
  return texts.map((text) => ({
    ...text,
    content: text.content.replace(
      BROKEN,
      (all: string, lineEnd: string, indent: string, word: string, after: string, spaces: string, at: number) => {
        const isJoined = all[0] === '\u00ad' || toJoin.has(formAt(text.content, at, restOf(word, after)) ?? '');
        if (!isJoined) return all;
        const lineGoesOn = spaces !== '' && /\S/.test(text.content[at + all.length] ?? '');
        return word + after + (lineGoesOn ? lineEnd + indent : '');
      },
    ),
  }));
}
