/** Before NFKC, which would make "11⁄2" of "1½" and a space of "´". */
const BEFORE: [RegExp, string][] = [
  [/\r\n?|[\u0085\u2028\v]/g, '\n'],
  [/[\u2029\f]/g, '\n\n'],
  [/(?<=\d)(?=[¼-¾⅐-⅞])/g, ' '],
  [/´/g, "'"],
  [/″/g, '"'],
  // eslint-disable-next-line no-control-regex -- the colours of a terminal
  [/\x1b\[[\d;]*[mK]/g, ''],
  // Invisible characters, but for the joiners that emoji and some scripts need.
  [/[\u00ad\u200b\u200e\u200f\u2060\ufeff]|[^\P{Cc}\n\t]/gu, ''],
];

const AFTER: [RegExp, string][] = [
  [/[‘’‚‛′‹›ʼ]/g, "'"],
  [/[“”„‟«»]/g, '"'],
  // One hyphen for a long dash would join the words on its two sides.
  [/[—―⸺⸻]|(?<=\p{L})–(?=\p{L})/gu, '--'],
  [/[‐‒–−]/g, '-'],
  [/⁄/g, '/'],
  [/[^\S\n]{2,}|[^\S\n ]/g, ' '],
  [/ \n ?|\n /g, '\n'],
  [/\n{3,}/g, '\n\n'],
];

const apply = (text: string, rules: [RegExp, string][]): string =>
  rules.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);

/** NFKC with plain quotes and dashes, single spaces and one empty line between paragraphs. */
export function normalizeText(text: string, unwraps = false): string {
  const tidy = apply(apply(text, BEFORE).normalize('NFKC'), AFTER).trim();
  return unwraps ? tidy.replace(/(?<=\p{L}-)\n(?=\p{Ll})/gu, '').replace(/(?<!\n)\n(?!\n)/g, ' ') : tidy;
}
