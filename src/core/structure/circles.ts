// Quantities that come round again: compass degrees, hours and times of day.
import { InputError, UsageError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { range } from '../math/random';
import { timeWordOf, wordsOf } from '../names/hints';
import type { Column, NumberColumn, Table } from '../table/types';
import { DAY } from '../values/calendar';
import { readGiven } from './options';
import { knownAt } from './sample';

/** `start + period` is `start` again. */
export interface Circle {
  start: number;
  period: number;
}

const CIRCLES: Circle[] = [
  { start: 0, period: 24 },
  { start: 0, period: 360 },
  { start: -180, period: 360 },
];
const COMPASS =
  /^(dir|wd|wdir|winddir|\p{L}*(direction|richtung|richting|retning|riktning)|bearing|heading|azimuth?|aspect|course|cog|yaw|hue|phase|rumbo|direcci[oó]n|direção|direzione|kierunek|směr|направление|азимут|风向|風向|longitude|lon|lng)$/u;
/** Log odds: beforehand, from the name, and from each step between successive values. */
const WEIGHTS = {
  prior: -8,
  name: 10,
  /** Between unrelated values, one step in 16 is over three quarters of the range, and half are of middling length. */
  longStep: Math.log(0.8 / (1 / 9)),
  middlingStep: Math.log(0.2 / (8 / 9)),
};
const FIRST_ROWS = 2000;
const FEWEST_AT_EACH_END = 3;

/** By the column's values, and its name. */
export function findCircle(column: Column): Circle | undefined {
  if (column.type === 'date') return column.style.isTimeOfDay ? { start: 0, period: DAY } : undefined;
  if (column.type !== 'number') return undefined;
  // Values that keep away from the seam are the same on a line.
  const circle = CIRCLES.find(
    ({ start, period }) =>
      column.min >= start &&
      column.min <= start + period / 6 &&
      column.max <= start + period &&
      column.max >= start + (5 * period) / 6,
  );
  if (!circle || column.style.prefix !== '' || column.style.suffix.includes('%')) return undefined;
  const score =
    WEIGHTS.prior + Math.max(0, wrapping(column, circle)) + Number(isNamedAs(column, circle)) * WEIGHTS.name;
  return score > 0 ? circle : undefined;
}

function isNamedAs({ name, style }: NumberColumn, { period }: Circle): boolean {
  const words = wordsOf(name);
  // "hours" is a length of time.
  if (period === 24) return words.some((word) => timeWordOf(word) === 'hour' && !word.endsWith('s'));
  return words.some((word) => COMPASS.test(word)) || /°(?! ?[CF])/.test(name + style.suffix);
}

/** Values that cross the seam jump from end to end, and seldom by half the range. */
function wrapping({ values }: NumberColumn, { start, period }: Circle): number {
  const known = knownAt(values, range(Math.min(FIRST_ROWS, values.length))).map((value) => (value - start) / period);
  const distinct = [...new Set(known)];
  const atEnds = [distinct.filter((value) => value < 0.25), distinct.filter((value) => value > 0.75)];
  if (atEnds.some(({ length }) => length < FEWEST_AT_EACH_END)) return 0;
  return known.slice(1).reduce((sum, value, i) => {
    const step = Math.abs(value - known[i]);
    return sum + (step > 0.75 ? WEIGHTS.longStep : step > 0.25 ? WEIGHTS.middlingStep : 0);
  }, 0);
}

/** The circle that the user set for a column; false for none, and undefined if Quern is to find out. */
export function givenCircles(
  table: Table,
  list: readonly string[] | undefined,
): (column: Column) => Circle | false | undefined {
  const given = readGiven(table, 'circular', 'COLUMN=PERIOD', list);
  const circles = new Map(
    given.entries.map(({ column, text }): [Column, Circle] => {
      const period = Number(text);
      if (!(period > 0 && period < Infinity))
        throw new UsageError(`${option('circular')} takes a period above 0, such as 360, not ${quoted(text)}.`);
      if (column.type !== 'number' || column.max - column.min > period)
        throw new InputError(
          `${option('circular')} needs numbers that span at most ${period} in ${quoted(column.name)}.`,
        );
      const start = [0, -period / 2].find((from) => column.min >= from && column.max <= from + period) ?? column.min;
      return [column, { start, period }];
    }),
  );
  return (column) => circles.get(column) ?? (given.isOpen(column) ? undefined : false);
}
