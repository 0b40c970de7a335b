// Numbers that name things get a letter when one is put in between: subject 207a, house 12 bis, lot 31-2.
import { logOdds } from '../math/log-odds';
import { nameSuggests, namesNumberedThing } from '../names/hints';
import { shareOf } from './tally';

const INSERTED = /^(\d+)(?:[ ._-]?(?:\p{L}|bis|ter)|[_/-]\d)$/u;
/** Log odds from which a reading needs no warning. */
const CLEAR = 2;
const LAST_STAGE = 13;

/** The number in such as 207a; NaN for other text. */
function stemOf(text: string): number {
  return Number(INSERTED.exec(text)?.[1]);
}

/** Whether distinct labels number things, as 206, 207, 207a do. Stages and grades, such as 2a, are small. */
export function areNumbering(labels: readonly string[], name: string): boolean {
  const numbers = labels.map((label) => (/^\d+$/.test(label) ? Number(label) : stemOf(label)));
  const bareShare = shareOf(labels, (label) => /^\d+$/.test(label));
  if (numbers.some(Number.isNaN) || bareShare < 0.5 || bareShare === 1) return false;
  return namesNumberedThing(name) || Math.max(...numbers) > LAST_STAGE;
}

/**
 * Whether whole numbers with these other texts among them are identifiers, and not amounts with a slip or a flag.
 * `numbers` gives the first of them, in the order of their rows.
 */
export function judgeNumbering(
  texts: readonly string[],
  numbers: () => number[],
  name: string,
): 'sure' | 'likely' | undefined {
  const stems = texts.map(stemOf);
  if (stems.some(Number.isNaN)) return undefined;
  const values = numbers();
  const distinct = [...new Set(values)];
  const [least, most] = [Math.min(...distinct), Math.max(...distinct)];
  if (distinct.length < 2 || least < 0) return undefined;
  const changes = values.filter((value, i) => i > 0 && value !== values[i - 1]).length;
  const ascents = values.filter((value, i) => i > 0 && value > values[i - 1]).length;
  const steps = values.filter((value, i) => i > 0 && value === values[i - 1] + 1).length;
  const odds = logOdds(-3, [
    [namesNumberedThing(name), 5],
    [nameSuggests(name, 'amount') || nameSuggests(name, 'physical'), -4],
    // 2019p is a provisional year, and 12h a time.
    [nameSuggests(name, 'year') || nameSuggests(name, 'clock') || (least >= 1800 && most <= 2100), -4],
    // They are handed out one after another.
    [changes >= 3 && steps >= 0.6 * changes, 3],
    [changes >= 4 && ascents === changes, 1],
    [distinct.length >= 8 && distinct.length === values.length && most - least < 2 * distinct.length, 2],
    // A flag or a unit is another letter.
    [shareOf(texts, (text) => /\d.?([a-cа-в]|bis|ter)$/i.test(text)) > 0.5, 1],
    [shareOf(texts, (text) => /\d ?[eprdhms]$/.test(text)) > 0.5, -2],
  ]);
  return odds >= CLEAR ? 'sure' : odds > 0 ? 'likely' : undefined;
}
