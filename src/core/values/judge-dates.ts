// What only a whole column can say about its dates. Each judge takes a sample of its distinct texts.
import { nameSuggests } from '../names/hints';
import { LAST_POSIX_YEAR, midnightOf } from './calendar';
import { MONTHS } from './calendar-names';
import type { OrderEvidence } from './date-order';
import type { DateOrder } from './date-style';
import { DateReader } from './dates';
import { splitDates, textsOfField, type SplitDate } from './learn-date-style';
import { countDistinct, shareOf } from './tally';

/** 2005-06, 2006-07: each names a year and the next. */
export function areSeasons(texts: readonly string[], name: string): boolean {
  const isSeason = (text: string): boolean =>
    /^[12]\d{3}[-/–]\d\d$/.test(text) && (Number(text.slice(0, 4)) + 1) % 100 === Number(text.slice(5));
  return shareOf(texts, isSeason) >= 0.8 && (texts.length > 1 || nameSuggests(name, 'season'));
}

/** Whether the 24 of Jan-24 or Q1-24 is a year, and not a day or a serial number. */
export function endInYears(texts: readonly string[], name: string): boolean {
  const dates = splitDates(
    texts,
    new DateReader({ order: 'dmy', latestYear: LAST_POSIX_YEAR, provisos: ['yearless'] }),
  );
  if (dates.length === 0 || texts.some((text) => MONTHS.indexOf(/^(\D+)[- ]\d$/.exec(text)?.[1] ?? '') >= 0))
    return false;
  if (nameSuggests(name, 'month') || texts.some((text) => /['’]\d\d$/.test(text))) return true;
  const months = dates.map(({ value }) => new Date(value).getUTCMonth() + 1);
  const numbers = textsOfField(dates, 'shortYear').map(Number);
  if (countDistinct(months) < 2 || nameSuggests(name, 'code')) return false;
  if (numbers.some((number, index) => Number.isNaN(midnightOf(2000, months[index], number)))) return true;
  // Days run on within a month, and months within a year.
  const repeats = (items: number[]): number => items.filter((item, index) => item === items[index - 1]).length;
  const lead = repeats(numbers) - repeats(months);
  return lead > 0 || (lead === 0 && shareOf(texts, (text) => text.includes(' ')) < 0.5);
}

/** Part numbers such as 4512-03-11 and GEN-2019, and versions such as 10.11.12, fit a form of date, but not as a column. */
export function areCodes(dates: readonly SplitDate[], name: string): boolean {
  const isDotted = ({ pieces }: SplitDate): boolean => pieces.length === 5 && pieces[1].text === '.';
  if (nameSuggests(name, 'version') && !nameSuggests(name, 'date') && dates.every(isDotted)) return true;
  const isRemote = (year: string): boolean => (year < '1000' || year > '2300') && year !== '9999' && year !== '0001';
  if (shareOf(textsOfField(dates, 'year'), isRemote) > 0.5) return true;
  const names = textsOfField(dates, 'monthName');
  const hasDays = textsOfField(dates, 'day').length > 0;
  return !hasDays && countDistinct(names) === 1 && /^(GEN|SET|OUT|PRO|MAG|LED|LIS|DES|ARA)$/.test(names[0]);
}

/**
 * Whether bare digits such as 20240131 are dates. Eight random digits hardly ever are, but a year with a serial
 * number may be, and shorter runs need the name to say so.
 */
export function judgeDigits(texts: readonly string[], name: string, order: DateOrder): 'sure' | 'likely' | undefined {
  const dates = splitDates(texts, new DateReader({ order, latestYear: LAST_POSIX_YEAR, provisos: ['digits'] }));
  const isNamed = nameSuggests(name, 'date') || nameSuggests(name, 'month');
  const others = texts.filter(isNoPlaceholder);
  if (dates.length === 0 || dates.length < (isNamed ? 0.9 : 1) * others.length) return undefined;
  if (countDistinct(dates.map(({ pieces }) => pieces.length)) > 1) return undefined;
  // No number is written 01.2024.
  if (isNamed || (others.length > 2 && others.some((text) => /^0[1-9]\./.test(text)))) return 'sure';
  const areFull = others.every((text) => /^(19|20)\d{6}(\d{4}|\d{6})?$/.test(text));
  if (!areFull || dates.length < 3 || nameSuggests(name, 'code')) return undefined;
  return dates.length >= 10 && countDistinct(others.map((text) => text.slice(0, 6))) > 1 ? 'sure' : 'likely';
}

/** For 240131 under a name that says date: of the orders that read every cell, the one whose dates lie closest together. */
export function orderOfSixDigits(texts: readonly string[], name: string): OrderEvidence | undefined {
  if (!nameSuggests(name, 'calendar')) return undefined;
  const others = texts.filter(isNoPlaceholder);
  const spans = (['ymd', 'dmy', 'mdy'] as const).flatMap((order) => {
    const reader = new DateReader({ order, latestYear: LAST_POSIX_YEAR, provisos: ['six digits'] });
    const values = others.map((text) => reader.read(text));
    const span = Math.max(...values) - Math.min(...values);
    return span >= 0 ? [{ order, span }] : [];
  });
  const [likely, rival] = [0, 1].map((rank) => spans.sort((a, b) => a.span - b.span).at(rank)?.order);
  return likely && { likely, rival, proven: rival ? undefined : likely, hasPoints: false };
}

/** 0 and 99999999 stand for no date. */
function isNoPlaceholder(text: string): boolean {
  return /\d/.test(text) && !/^(0+|9+|-\d+)$/.test(text);
}

/**
 * The last year that a column's two-digit years can mean, with the other choice if it is uncertain. They lie in
 * the past, unless the name speaks of the future, or they run on from recent years with a lifetime empty behind them.
 */
export function judgeCentury(
  twoDigits: readonly number[],
  name: string,
  thisYear: number,
): { latestYear: number; rival?: number } {
  const years = [...new Set(twoDigits)].map((digits) => 2000 + digits).sort((a, b) => a - b);
  const ahead = years.filter((year) => year > thisYear && year <= LAST_POSIX_YEAR);
  if (ahead.length === 0 || nameSuggests(name, 'birth')) return { latestYear: thisYear };
  const [lastPast, lastAhead] = [years.findLast((year) => year <= thisYear) ?? -Infinity, Math.max(...ahead)];
  const firstPast = years.find((year) => year > LAST_POSIX_YEAR) ?? years[0] + 100;
  const runsOn = ahead[0] - lastPast <= 5 && firstPast - lastAhead > 40;
  const isAhead = runsOn || nameSuggests(name, 'future');
  return isAhead ? { latestYear: lastAhead, rival: thisYear } : { latestYear: thisYear, rival: lastAhead };
}
