import { lastWordSuggests, nameSuggests } from '../names/hints';
import { DAY, SECOND } from './calendar';
import type { DateStyle, Epoch } from './date-style';
import type { NumberStyle } from './number-style';

type Scale = Pick<Epoch, 'origin' | 'step'>;

/** Seconds, milliseconds, microseconds and nanoseconds. */
const UNIX_STEPS = [SECOND, 1, 1e-3, 1e-6];
const LAST_DATE = Date.UTC(9999, 11, 31);
export const SPREADSHEET: Scale = { origin: Date.UTC(1899, 11, 30), step: DAY };

/** Unix times, in the coarsest unit that keeps them before the year 5000. */
export function unixScale(min: number, max: number): Scale {
  const size = Math.max(-min, max);
  return { origin: 0, step: UNIX_STEPS.find((step) => size * step < 1e14) ?? SECOND };
}

/** For numbers that the user calls dates. Years, and smaller numbers, are none. */
export function forcedScale(min: number, max: number): Scale | undefined {
  return max >= 1e8 ? unixScale(min, max) : min > 3000 && max < 1e5 ? SPREADSHEET : undefined;
}

/** Whether numbers are Unix times: the name must say so, and the dates be plausible. */
export function judgeUnix(name: string, min: number, max: number): 'sure' | 'likely' | undefined {
  const { step } = unixScale(min, max);
  const liesIn = (first: number, last: number): boolean =>
    min * step >= Date.UTC(first, 0) && max * step < Date.UTC(last, 0);
  if (!liesIn(1973, 2100) || nameSuggests(name, 'duration')) return undefined;
  if (nameSuggests(name, 'unix')) return 'sure';
  const isMoment = nameSuggests(name, 'moment') && !lastWordSuggests(name, 'code') && !lastWordSuggests(name, 'amount');
  return isMoment && liesIn(1995, 2045) ? 'likely' : undefined;
}

/** Whether numbers are dates that lost their format in a spreadsheet. Under a name such as "shipped" they only may be. */
export function judgeSerials(name: string, min: number, max: number): 'likely' | 'possible' | undefined {
  const liesIn = (first: number, last: number): boolean =>
    fromEpoch(min, SPREADSHEET) >= Date.UTC(first, 0) && fromEpoch(max, SPREADSHEET) < Date.UTC(last, 0);
  if (liesIn(1930, 2050) && nameSuggests(name, 'calendar')) return 'likely';
  return liesIn(2000, 2040) && nameSuggests(name, 'event') ? 'possible' : undefined;
}

/** NaN beyond the calendar. */
export function fromEpoch(count: number, { origin, step }: Scale): number {
  const value = origin + Math.round(count * step);
  return Math.abs(value) <= LAST_DATE ? value : NaN;
}

export function epochStyle(scale: Scale, { decimals, decimalMark }: NumberStyle): DateStyle {
  const finest = scale.step / 10 ** decimals;
  const unit = finest >= DAY ? 'day' : finest >= SECOND || scale.step === DAY ? 'second' : 'millisecond';
  const epoch = { ...scale, decimals: Math.min(decimals, 15), decimalMark };
  return { unit, isTimeOfDay: false, offsetMinutes: undefined, parts: [], epoch, words: {} };
}
