import { nameSuggests } from '../names/hints';
import { isDate } from './dates';
import { shareOf } from './tally';

/** A time of day, or a duration whose two numbers are minutes and seconds, or hours and minutes. */
export type ClockKind = 'time' | 'm:ss' | 'h:mm';

/** With am, Uhr or a zone. */
const MARKED_TIME =
  /^\d\d?([:.]\d\d){0,2}\s?[ap]\.? ?m\b|^\d\d?[:.]\d\d(?: Uhr| ?h|\s?hrs)$|^\d\d?:\d\d[:.\d]*\s?([A-Z]{1,4}|[-+]\d[\d:]+)$/i;
const CLOCK = /^([-−]?\d+)([:h])([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/;

/** What a column of 8:30 or 1:23:45 holds, with the other reading if it is uncertain. Undefined for scores and the like. */
export function judgeClocks(
  texts: readonly string[],
  name: string,
): { kind: ClockKind; rival?: ClockKind } | undefined {
  if (shareOf(texts, (text) => MARKED_TIME.test(text)) > 0.4) return { kind: 'time' };
  const isClockName = nameSuggests(name, 'clock');
  const isTimeName = isClockName || nameSuggests(name, 'time');
  if (!nameSuggests(name, 'version') && areDottedTimes(texts, isTimeName)) return { kind: 'time' };

  const matches = texts.map((text) => CLOCK.exec(text)).filter((match) => match !== null);
  const misfits = texts.filter((text) => /^\d+:(\d|[6-9]\d|\d{3,})$/.test(text));
  if (matches.length === 0 || misfits.length > matches.length / 50) return undefined;
  const pairs = matches.filter((match) => !match[4]);
  if (pairs.length === matches.length && nameSuggests(name, 'score') && !isTimeName) return undefined;

  const leads = matches.map((match) => (/^[-−]/.test(match[1]) ? Infinity : Number(match[1] + '.' + match[3])));
  const hasFractions = pairs.some((match) => Boolean(match[5]));
  const areRound = matches.every((match) => Number(match[3]) % 5 === 0 && !Number(match[4]));
  const isPadded = matches.some((match) => /^0\d/.test(match[1]));
  const outgrowsDay = shareOf(leads, (lead) => lead > 24) > (isClockName ? 0.1 : 0);
  const isDuration = outgrowsDay || hasFractions || nameSuggests(name, 'duration');
  const staysSmall = !isClockName && !areRound && Math.max(...leads) < (isPadded ? 1 : 7);
  if (!isDuration && !staysSmall) {
    const isSure =
      isClockName || areRound || (isPadded && isTimeName) || (Math.max(...leads) >= 13 && (isPadded || isTimeName));
    return { kind: 'time', rival: isSure ? undefined : 'm:ss' };
  }
  if (matches[0][2] === 'h' || (nameSuggests(name, 'hours') && !hasFractions)) return { kind: 'h:mm' };
  if (!isDuration) return { kind: 'm:ss', rival: 'time' };
  if (pairs.length < matches.length || hasFractions || nameSuggests(name, 'minutes')) return { kind: 'm:ss' };
  return areRound && matches.length > 2 ? { kind: 'h:mm', rival: 'm:ss' } : { kind: 'm:ss', rival: 'h:mm' };
}

/** 18.00.00, which unlike 18.03.24 is no date. Without a name that says time, only a day's round of hours is no version. */
function areDottedTimes(texts: readonly string[], isTimeName: boolean): boolean {
  const times = texts.filter((text) => /^([01]?\d|2[0-4])\.[0-5]\d\.[0-5]\d$/.test(text));
  if (times.length <= texts.length / 2 || shareOf(texts, isDate) > 0.7) return false;
  const hours = new Set(times.map((text) => text.split('.')[0]));
  return (
    isTimeName || (times.length >= 0.9 * texts.length && hours.size >= 8 && Math.max(...[...hours].map(Number)) > 12)
  );
}
