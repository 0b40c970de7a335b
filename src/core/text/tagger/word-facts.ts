/** Hashes of what can be told of a word without its sentence. */
export interface WordFacts {
  /** The word in lower case. */
  lower: number;
  /** The tags that the lexicon has for it, or failing that a guess from its shape and relatives. */
  tagSet: number;
  suffix: number;
  shape: number;
  /** The features that depend on this word alone. */
  own: number[];
}

/** By `hashOf` a word's plain form, its usual tags as a tag set. Both the spelling and its lower case have an entry. */
export type Lexicon = ReadonlyMap<number, number>;

const EQUIVALENTS = new Map(
  Object.entries({
    '-LRB-': '(',
    '-RRB-': ')',
    '-LSB-': '[',
    '-RSB-': ']',
    '“': '``',
    '”': "''",
    '‘': '`',
    '«': '``',
    '»': "''",
    '—': '--',
    '–': '-',
    '…': '...',
    '£': '$',
    '€': '$',
    '¥': '$',
  }),
);

/** An ending, and what the word it was made from may end in. */
const DERIVATIONS = Object.entries({
  s: [''],
  es: [''],
  ies: ['y'],
  ed: ['', 'e', 'ing'],
  ied: ['y'],
  ing: ['', 'e', 'ed'],
  ly: ['', 'le'],
  er: ['', 'e'],
  est: ['', 'e'],
  e: ['ed', 'ing'],
  '': ['s', 'ed', 'ing', 'ly', 'ness'],
}).map(([ending, replacements]) => ({
  ending,
  replacements,
  relations: replacements.map((replacement) => hashOf(`${ending}>${replacement}`)),
}));

/** Up to three tags, the commonest first, as one number. One or two sightings of a word make a set of less weight. */
export function packTagSet(tags: readonly number[], isRare: boolean): number {
  return 2 * tags.reduceRight((packed, tag) => 64 * packed + tag + 1, 0) + Number(isRare);
}

export function tagsIn(tagSet: number): number[] {
  const tags: number[] = [];
  for (let rest = tagSet >> 1; rest > 0; rest >>= 6) tags.push((rest & 63) - 1);
  return tags;
}

/** Of a part of the text. Given the hash of what comes before, it gives the hash of the two together. */
export function hashOf(text: string, start = 0, end = text.length, hash = 0x811c9dc5 | 0): number {
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

export function mix(a: number, b: number): number {
  const hash = Math.imul(Math.imul(a, 0x9e3779b1) + b, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

/** One spelling for typographic variants, and for numbers of the same length. */
export function plainForm(word: string): string {
  if (/^[A-Za-z]+$/.test(word)) return word;
  const plain = EQUIVALENTS.get(word) ?? word.replaceAll('’', "'");
  return plain.length > 1 ? plain.replace(/\d/g, '0') : plain;
}

export const lexiconKeys = (form: string): [spelling: number, lower: number] => [
  hashOf(form, 0, form.length, hashOf('=')),
  hashOf(form.toLowerCase()),
];

/** "McCoy-3" -> "XxXx-0" */
function shapeOf(form: string): string {
  if (/^[A-Z]?[a-z]+$/.test(form)) return form[0] < 'a' ? 'Xx' : 'x';
  return form
    .replace(/\p{Lu}/gu, 'X')
    .replace(/[^\P{L}X]/gu, 'x')
    .replace(/\d/g, '0')
    .replace(/XX+/g, 'A')
    .replace(/([^])\1+/g, '$1')
    .slice(0, 6);
}

export function factsOf(word: string, lexicon: Lexicon): WordFacts {
  const form = plainForm(word);
  const lower = form.toLowerCase();
  const [spellingKey, lowerKey] = lexiconKeys(form);
  const shape = hashOf(shapeOf(form));
  const tagSet = lexicon.get(lowerKey);
  const suffix = (length: number): number => hashOf(lower, Math.max(0, lower.length - length));
  const own = [
    mix(1, 0),
    mix(2, shape),
    mix(3, lexicon.get(spellingKey) ?? shape),
    mix(4, mix(tagSet ?? 0, shape)),
    mix(5, mix(shape, suffix(1))),
    mix(6, mix(shape, Math.min(lower.length, 8))),
  ];
  // A word outside the lexicon has no feature of its own, in training as in use.
  if (tagSet !== undefined) own.push(mix(7, lowerKey), mix(8, tagSet));
  else own.push(mix(9, mix(shape, suffix(2))), mix(10, mix(shape, suffix(3))));
  for (let length = 1; length <= 5 && length < lower.length; length++) own.push(mix(11, suffix(length)));
  for (let length = 1; length <= 4 && length < lower.length - 1; length++) own.push(mix(12, hashOf(lower, 0, length)));
  tagsIn(tagSet ?? 0).forEach((tag, rank) => own.push(mix(14, tag), mix(rank === 0 ? 15 : 16, tag)));
  addRelatives(own, lower, lexicon);
  return {
    lower: tagSet === undefined ? 0 : lowerKey,
    tagSet: tagSet ?? mix(shape, suffix(form === lower ? 2 : 1)),
    suffix: suffix(3),
    shape,
    own,
  };
}

/** What the lexicon says of related words: "harpooned" is likely a verb if "harpoon" or "harpooning" is known. */
function addRelatives(own: number[], lower: string, lexicon: Lexicon): void {
  const add = (relation: number, tagSet: number | undefined): void => {
    if (tagSet === undefined) return;
    own.push(mix(13, mix(relation, -1)));
    for (const tag of tagsIn(tagSet)) own.push(mix(13, mix(relation, tag)));
  };
  for (const { ending, replacements, relations } of DERIVATIONS) {
    const end = lower.length - ending.length;
    if (end < 3 || !lower.endsWith(ending)) continue;
    const root = hashOf(lower, 0, end);
    for (let i = 0; i < relations.length; i++) {
      add(relations[i], lexicon.get(hashOf(replacements[i], 0, replacements[i].length, root)));
    }
    const isDoubled = ending.length > 1 && lower[end - 1] === lower[end - 2];
    if (isDoubled) add(hashOf(`${ending}>`), lexicon.get(hashOf(lower, 0, end - 1)));
  }
  const head = /^(?:.+-|un|re|dis|mis|over|under|non|pre|out)(.{3,})$/.exec(lower.slice(0, 40));
  if (head) add(hashOf(lower.includes('-') ? 'compound' : 'prefixed'), lexicon.get(hashOf(head[1])));
}
