/** The words for true and false, in lower case. */
export const BOOLEAN_PAIRS = [
  ['true', 'false'],
  ['yes', 'no'],
  ['t', 'f'],
  ['y', 'n'],
  ['ja', 'nein'],
  ['oui', 'non'],
  ['wahr', 'falsch'],
  ['vrai', 'faux'],
  ['да', 'нет'],
];

/** The word for false that goes with these, as they have it or else in their letter case. */
export function negationOf(words: readonly string[]): string | undefined {
  const [first] = words;
  const no = BOOLEAN_PAIRS.find((pair) => pair.includes(first.toLowerCase()))?.[1];
  if (no === undefined) return undefined;
  const capitals = first === first.toUpperCase() ? no.length : Number(first !== first.toLowerCase());
  return words.find((word) => word.toLowerCase() === no) ?? no.slice(0, capitals).toUpperCase() + no.slice(capitals);
}
