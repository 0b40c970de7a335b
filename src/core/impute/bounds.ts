import { wordsOf } from '../names/hints';
import type { Role } from '../structure/roles/role';
import { knownAt, spreadRows } from '../structure/sample';
import type { Column, NumberColumn } from '../table/types';

const SAMPLED = 2000;
const PERCENT =
  /^(percent\w*|perc\w+|pct|prozent\w*|pourcent\w*|porcentaje|share|rh|hum|humid\w*|humidité|humedad|umid\w+|\w*feuchte|\w*feuchtigkeit|влажность|湿度)$/u;
const LONGEST_RATING = 10;
/** So many values between 0 and 1 are no accident. */
const ENOUGH_SHARES = 30;

/** The least and greatest value that make sense in a column, which may lie far beyond those that it has. */
export function naturalBounds(column: Column, role: Role): [number, number] {
  if (column.type !== 'number' || role === 'time') return [-Infinity, Infinity];
  if (role === 'latitude') return [-90, 90];
  const { min, max, values } = column;
  const sample = knownAt(values, spreadRows(values.length, SAMPLED));
  // A sensor's limit, or the top of a scale, is reached again and again.
  const pilesUpAt = (end: number): boolean =>
    sample.filter((value) => value === end).length >= Math.max(3, 0.02 * sample.length);
  const isRating =
    sample.every(Number.isInteger) && max - min <= LONGEST_RATING && sample.length >= 2 * (max - min + 1);
  if (isRating) return [min, max];
  const isRound = (end: number): boolean => Number(end.toPrecision(1)) === end;
  const least = isRound(min) && pilesUpAt(min) ? min : min >= 0 ? 0 : -Infinity;
  if (isRound(max) && pilesUpAt(max)) return [least, max];
  return [least, max <= 0 ? 0 : min < 0 ? Infinity : wholeOf(column, sample.length)];
}

function wholeOf({ name, style, max }: NumberColumn, count: number): number {
  const isPercent = `${name}${style.suffix}`.includes('%') || wordsOf(name).some((word) => PERCENT.test(word));
  if (max <= 1 && !style.suffix.includes('%') && (isPercent || count >= ENOUGH_SHARES)) return 1;
  return isPercent && max <= 100 ? 100 : Infinity;
}
