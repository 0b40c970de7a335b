import { blank, type Unwrapper } from './unwrapper';

const MARK = /\*\*\* ?(START|END) OF (?:TH(?:E|IS) )?PROJECT GUTENBERG[^*]{0,300}(?:\*\*\*|$)/gm;
/** Older books say so once more, just above the mark. */
const LAST_WORDS = /^End of (?:the |this )?Project Gutenberg[^]*/im;
const LAST_WORDS_REACH = 400;

/** Keeps what lies between each START and its END. A file may hold several books, or lack either mark. */
export const gutenbergLicence: Unwrapper = (content) => {
  if (!content.includes('***')) return content;
  const parts: string[] = [];
  let [from, isBook] = [0, true];
  for (const { 0: mark, 1: kind, index } of content.matchAll(MARK)) {
    const before = content.slice(from, index);
    if (kind === 'END' && isBook) {
      parts.push(before.slice(0, -LAST_WORDS_REACH), before.slice(-LAST_WORDS_REACH).replace(LAST_WORDS, blank));
    } else parts.push(isBook && from > 0 ? before : blank(before));
    parts.push(blank(mark));
    [from, isBook] = [index + mark.length, kind === 'START'];
  }
  return from === 0 ? content : parts.join('') + (isBook ? content.slice(from) : blank(content.slice(from)));
};
