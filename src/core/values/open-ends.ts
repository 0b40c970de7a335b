// Answers that stand for a stretch of numbers: the ends of a scale, such as <5 and 10+, and bands such as 30-.
import { nameSuggests } from '../names/hints';
import { commonestOf, shareOf } from './tally';

export interface OpenEnd {
  bound: number;
  /** -1 for the numbers below the bound, 1 for those above. */
  side: number;
  includesBound: boolean;
  /** It is written as a laboratory writes a detection limit. */
  mayBeLimit: boolean;
}

const form = (before: string, after: string): RegExp =>
  new RegExp(String.raw`^(?:(?:${before}) ?(\d+(?:[.,]\d\d?)?)|(\d+(?:[.,]\d\d?)?) ?(?:${after}))$`, 'i');
const OR = '(?:or|and|&|oder|und|ou|et|o|y|e|of|en|eller|lub|i|или|и) ';
const FORMS: [pattern: RegExp, side: number, includesBound: boolean][] = [
  [
    form('<|＜|under|below|less than|fewer than|unter|weniger als|moins de|menos de|meno di|minder dan|менее', '未満'),
    -1,
    false,
  ],
  [
    form(
      '<=|=<|≤|≦|up to|at most|bis|hasta|até|до',
      `${OR}(?:less|fewer|under|below|younger|weniger|moins|menos|meno|minder|färre|mniej|менее|меньше)|以下`,
    ),
    -1,
    true,
  ],
  [form('>|＞|over|above|more than|über|mehr als|plus de|más de|mais de|più di|meer dan|более', '超'), 1, false],
  [
    form(
      '>=|=>|≥|≧|at least|ab',
      String.raw`\+|plus|${OR}(?:more|over|above|older|up|mehr|plus|más|mais|più|meer|fler|flere|więcej|более|больше)|以上`,
    ),
    1,
    true,
  ],
];
/** A question offers no more answers than this. */
export const MOST_ANSWERS = 15;
/** Without a word or a plus to show it, answers are told from measurements by how often each recurs. */
const LEAST_REPEATS = 2;

export function openEndOf(text: string): OpenEnd | undefined {
  if (text.length > 30) return undefined;
  for (const [pattern, side, includesBound] of FORMS) {
    const digits = pattern.exec(text)?.slice(1).join('');
    if (digits) return { bound: numberOf(digits), side, includesBound, mayBeLimit: /^[<>=≤≥≦≧＜＞]/.test(text) };
  }
  return undefined;
}

function numberOf(text: string): number {
  return /^-?\d+([.,]\d\d?)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
}

/** The least and greatest number that each label stands for. Undefined unless they are numbers with an open end. */
export function spansOfAnswers(labels: readonly string[]): ([least: number, most: number] | undefined)[] | undefined {
  if (labels.length > 2 * MOST_ANSWERS) return undefined;
  const ends = labels.map(openEndOf);
  const numbers = labels.map((label, i) => ends[i]?.bound ?? numberOf(label));
  const isOther = (label: string, i: number): boolean => Number.isNaN(numbers[i]) && /\d/.test(label);
  if (!ends.some(Boolean) || labels.some(isOther)) return undefined;
  const margin = numbers.some((number) => number % 1 > 0) ? 1e-6 : 1;
  return numbers.map((number, i) => {
    const end = ends[i];
    if (!end) return Number.isNaN(number) ? undefined : [number, number];
    const last = end.includesBound ? number : number + end.side * margin;
    return end.side < 0 ? [-Infinity, last] : [last, Infinity];
  });
}

/**
 * Whether `ends` close a scale whose other answers are `steps`, which ascend, in `count` cells. The answers run in
 * even steps right up to each end, where measurements thin out or leave a gap. 'likely' if they could be limits.
 */
export function judgeScaleEnds(
  ends: OpenEnd[],
  steps: number[],
  count: number,
  name: string,
): 'sure' | 'likely' | undefined {
  const gaps = gapsOf(steps);
  const step = Math.min(commonestOf(gaps) ?? 1, ...gaps);
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const areLimits = ends.every(({ mayBeLimit }) => mayBeLimit);
  // Nobody may have given the answer next to an end.
  const reach = (areLimits ? 1 : 3) * step;
  const adjoins = ({ bound, side }: OpenEnd): boolean => {
    const gap = side * (bound - (side < 0 ? first : last));
    return gap >= 0 && gap <= reach;
  };
  // 1+, 2+ and 3+ are grades, and <2 beside <5 are limits.
  if (new Set(ends.map(({ side, bound }) => `${side} ${bound}`)).size > new Set(ends.map(({ side }) => side)).size)
    return undefined;
  if (!ends.every(adjoins) || step % 0.5 !== 0 || first % 0.5 !== 0) return undefined;
  const skipped = (last - first) / step + 1 - steps.length;
  if (!areLimits) return skipped <= steps.length ? 'sure' : undefined;
  const areAnswers = steps.length >= 2 && skipped <= steps.length / 5 && count >= LEAST_REPEATS * steps.length;
  return areAnswers && !nameSuggests(name, 'assay') ? 'likely' : undefined;
}

const gapsOf = (ascending: number[]): number[] => ascending.slice(1).map((value, i) => value - ascending[i]);

/**
 * Whether a column's distinct texts are bands that are named by their start, as 30-, 35-, 40- are, and not amounts
 * with a minus behind them. 'likely' if they could be either.
 */
export function judgeBands(texts: readonly string[], name: string): 'sure' | 'likely' | undefined {
  const starts = texts.flatMap((text) => /^(\d+) ?[-−–]$/.exec(text)?.[1] ?? []).map(Number);
  const others = texts.filter((text) => /\d/.test(text) && !/^\d+ ?[-−–]$/.test(text));
  starts.sort((a, b) => a - b);
  // The first band may be written -29 or <30, and the last 85+.
  const isEnd = (text: string): boolean => {
    const { side, bound } = openEndOf(text) ?? { side: -1, bound: Number(/^[-−–] ?(\d+)$/.exec(text)?.[1]) };
    return side < 0 ? bound <= starts[0] && bound >= starts[0] - 1 : bound > starts[starts.length - 1];
  };
  if (starts.length < 2 || others.length > 2 || !others.every(isEnd)) return undefined;
  // No account writes a negative zero.
  if (starts[0] === 0 || others.length > 0) return 'sure';
  const gaps = gapsOf(starts);
  const step = commonestOf(gaps);
  const areEven = gaps.length >= 2 && shareOf(gaps, (gap) => gap === step) > 0.6;
  if (nameSuggests(name, 'band')) return areEven || starts.every((start) => start % 5 === 0) ? 'sure' : undefined;
  return areEven && !nameSuggests(name, 'amount') ? 'likely' : undefined;
}
