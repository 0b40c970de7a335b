import { blank, hide, type Unwrapper } from './unwrapper';

const FRONT_MATTER = /^---\r?\n[\w-]+:[^]{0,5000}?\n(?:---|\.\.\.)(?=\r?\n|$)/;
/** An open fence runs to the end of the file. */
const FENCED = /^[ \t>]*(?:(`{3,})[^`\r\n]*|(~{3,}).*)$[^]*?(?:^[ \t>]*\1\2[`~]*[ \t]*$|(?![^]))/gm;
/** A paragraph and the indented block after it, which is code unless it continues a list. */
const INDENTED = /^(\S.*\r?\n(?:[ \t]*\r?\n)+)((?:(?: {4}|\t).*(?:\r?\n)*)+)/gm;
const LIST_ITEM = /^(?:[-*+]|\d+[.)])\s/;
const COMMENT = /<!--[^]{0,5000}?-->/g;
const INLINE_CODE = /(?<!`)(`{1,3})(?!`)((?:[^\r\n]|\r?\n(?![ \t]*\r?\n)){1,300}?)(?<!`)\1(?!`)/g;
const DEFINITION = /^ {0,3}\[(?!\^)[^\]\r\n]{1,200}\]:[ \t]+\S+(?:[ \t]+["'(].*)?[ \t]*$/gm;
const LINK = /(!?\[)([^[\]]{0,500})(\](?:\((?:[^()\r\n]|\([^()\r\n]{0,99}\)){0,2000}\)|\[[^[\]\r\n]{0,99}\]))/g;
const TAG = /<(?:https?:\/\/[^\s<>]{1,2000}|\/?[a-z]{1,12}\d?(?:\s[\w-]+=[^<>]{1,2000})?\s?\/?)>/g;

export const markdownCode: Unwrapper = (content, file, { keepsInlineCode }) => {
  if (!/\.(md|markdown)$/i.test(file)) return content;
  const blocks = content
    .replace(FRONT_MATTER, blank)
    .replace(INDENTED, (all, above: string, code: string) =>
      LIST_ITEM.test(above) || /```|~~~/.test(all) ? all : above + blank(code),
    )
    .replace(FENCED, blank)
    .replace(COMMENT, blank)
    .replace(DEFINITION, blank);
  // The backticks stay, so that the words on their two sides make no phrase.
  const prose = keepsInlineCode
    ? blocks
    : blocks.replace(INLINE_CODE, (_, ticks: string, code: string) => ticks + hide(code) + ticks);
  const unlinked = (text: string): string =>
    text.replace(LINK, (_, opening: string, label: string, target: string) => hide(opening) + label + hide(target));
  // Twice, for a picture within a link.
  return unlinked(unlinked(prose)).replace(TAG, (tag) => (keepsInlineCode && !/[=/]/.test(tag) ? tag : hide(tag)));
};
