// Whether a rare label is a typing error of a common one, or a label of its own that happens to be like it.
import { rollup } from 'd3-array';
import { editsBetween, substitutes, type Edit } from './edit-distance';
import { changesMeaning } from './spelling';

export interface Spelling {
  /** In lower case. */
  text: string;
  count: number;
}

/** A label that a rarer one may be a typing error of. */
export interface Original {
  index: number;
  edits: Edit[];
}

/** What a table's clear typing errors say of its other ones. */
export interface Habits {
  /** The share of cells that have one. */
  rate: number;
  /** Characters that keep taking the place of others, as after a scan or a lossy conversion. */
  intruders: Set<string>;
}

export const NO_HABITS: Habits = { rate: 0.001, intruders: new Set() };

const FEWEST_OF_ORIGINAL = 3;
const MOST = { comparisons: 3e6, length: 400, edits: 40, originals: 5000 };
/** By length, the chance that a label has a real twin one letter away. */
const TWINS = [1, 1, 0.5, 0.2, 0.06, 0.02, 0.015, 0.008];

/** For each spelling, the commoner ones that are a few edits away. They come the commonest first. */
export function findOriginals(spellings: Spelling[]): Original[][] {
  const affordable = Math.min(MOST.originals, Math.ceil(MOST.comparisons / spellings.length));
  const letters = spellings.map(({ text }) => lettersIn(text));
  return spellings.map(({ text, count }, own) => {
    const originals: Original[] = [];
    for (let index = 0; index < Math.min(own, affordable) && text.length <= MOST.length; index++) {
      const other = spellings[index];
      if (other.count < Math.max(FEWEST_OF_ORIGINAL, 2 * count)) break;
      // Each edit brings at most one new letter, and several only count as an error if they bring the same.
      if (bitCount(letters[own] & ~letters[index]) > 2 || bitCount(letters[index] & ~letters[own]) > 2) continue;
      const most = Math.min(MOST.edits, Math.max(1, Math.floor(0.4 * other.text.length)));
      const edits = editsBetween(other.text, text, other.text.length === text.length ? most : Math.min(2, most));
      if (edits?.length && separateEdits(edits) <= 2 && !changesMeaning(other.text, text, edits))
        originals.push({ index, edits });
    }
    return originals;
  });
}

function lettersIn(text: string): number {
  let bits = 0;
  for (let i = 0; i < Math.min(text.length, MOST.length); i++) bits |= 1 << (text.charCodeAt(i) % 31);
  return bits;
}

function bitCount(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** One letter replaced throughout is one error. */
function separateEdits(edits: Edit[]): number {
  return new Set(edits.map(({ from, to, at }) => (from.length === 1 && to ? `${from}>${to}` : at))).size;
}

/**
 * Gives the odds that a spelling is an error of an original, against its being a label of its own. `isTyped` says that the
 * column has other variants, and so was typed and not picked from a list.
 */
export function typoOdds(
  spellings: Spelling[],
  originals: Original[][],
  habits: Habits,
  isTyped = false,
): (own: number, original: Original) => number {
  // Labels that resemble no commoner one are real. They show how rare a real label can be, and how alike two can be.
  const real = spellings.filter((_, own) => originals[own].length === 0);
  const sizeOf = (count: number): number => Math.floor(Math.log2(count));
  const realOfSize = new Float64Array(33);
  for (const { count } of real) realOfSize[sizeOf(count)]++;
  const areCodes = real.filter(({ text }) => text.length <= 5 && /\d/.test(text)).length > real.length / 2;
  const twins = areCodes ? 0.5 : shareWithTwin(real.slice(0, 100));
  // One edit at one place of many labels is a part of them that varies, as a state is in "al_7" and "ak_7".
  const siteOf = ({ index, edits: [{ from, to, at }] }: Original): string =>
    `${spellings[index].text.slice(0, at + 1)} ${from} ${to}`;
  const sites = rollup(
    originals.flatMap((own) => own.slice(0, 1)),
    ({ length }) => length,
    siteOf,
  );

  return (own, { index, edits }) => {
    const [{ count }, original] = [spellings[own], spellings[index]];
    const size = sizeOf(count);
    const nearby = realOfSize[size] + (realOfSize[size + 1] + realOfSize[Math.max(0, size - 1)]) / 4;
    const length = Math.floor(original.text.length / separateEdits(edits) ** 2);
    const usualTwins = TWINS[Math.min(length, TWINS.length - 1)] * Math.min(1.5, Math.sqrt(real.length / 8));
    const ifReal =
      (Math.max(usualTwins, (twins * real.length) / (real.length + 4)) * (nearby + 0.15)) / (1.5 * real.length + 1);

    const errors = Math.min(3, original.count * habits.rate) * Math.exp((-6 * (count - 1)) / original.count);
    if (edits.every(({ to }) => habits.intruders.has(to))) return (errors * 10) / ifReal;
    if (original.text.length <= 2) return 0;
    const isSubstitution = edits.some(substitutes);
    const isSlip = edits.length === 1 && (edits[0].from.length === 2 || isDoubling(original.text, edits[0]));
    const manner = isSlip ? 3 : 0.15 ** (Math.min(3, edits.length) - 1);
    // Few errors are made twice, and hardly any that takes one wrong letter out of all. A code that comes back is a code.
    const again =
      areCodes || original.text.length <= 3
        ? 0.3 ** count
        : Math.min(0.3, (isTyped ? 2 : 0.25) / count ** (isSubstitution || edits.length > 1 ? 1.6 : 0.8));
    const recurrences = (sites.get(siteOf({ index, edits })) ?? 1) - 1;
    return (errors * manner * (count === 1 ? 0.7 : again) * Math.exp(-2 * recurrences)) / ifReal;
  };
}

function isDoubling(text: string, { from, to, at }: Edit): boolean {
  return (from === '' || to === '') && [text[at - 1], text[at + from.length]].includes(from + to);
}

/** Among labels that are too alike in number to be errors of each other. */
function shareWithTwin(real: Spelling[]): number {
  const hasTwin = real.filter(({ text }) =>
    real.some((other) => {
      const edits = other.text !== text && text.length <= MOST.length && editsBetween(text, other.text, 1);
      return edits && !changesMeaning(text, other.text, edits);
    }),
  );
  return hasTwin.length / Math.max(1, real.length);
}

/** From the edits of each clear error, and the number of cells in which errors were looked for. */
export function learnHabits(errors: Edit[][], cells: number): Habits {
  const replaced = new Map<string, Set<string>>();
  const uses = new Map<string, number>();
  for (const { from, to } of errors.map(([first]) => first).filter(({ from, to }) => from && to.length === 1)) {
    replaced.set(to, (replaced.get(to) ?? new Set()).add(from));
    uses.set(to, (uses.get(to) ?? 0) + 1);
  }
  const intruders = [...replaced].filter(([to, { size }]) => size >= 4 && (uses.get(to) ?? 0) >= errors.length / 4);
  return {
    rate: NO_HABITS.rate + errors.length / Math.max(500, cells),
    intruders: new Set(['?', '\ufffd', ...intruders.map(([to]) => to)]),
  };
}
