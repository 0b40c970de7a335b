import { MONTHS, WEEKDAYS } from './calendar-names';
import { UNIT_OF_FIELD } from './date-forms';
import { DATE_UNITS, type DateField, type DatePart, type DateStyle } from './date-style';
import type { DateReader } from './dates';
import { commonestOf } from './tally';
import { offsetAt } from './zones';

export interface SplitDate {
  value: number;
  pieces: { field?: DateField; text: string }[];
}

const WIDTHS: Partial<Record<DateField, number>> = { year: 4, shortYear: 2, minute: 2, second: 2 };

/** Those of the texts that are dates, in pieces. */
export function splitDates(texts: readonly string[], reader: DateReader): SplitDate[] {
  return texts.flatMap((text) => {
    const value = reader.read(text);
    return Number.isNaN(value) || !reader.form ? [] : { value, pieces: reader.form.split(text, reader.rules.order) };
  });
}

export function textsOfField(dates: readonly SplitDate[], ...fields: DateField[]): string[] {
  return dates.flatMap(({ pieces }) =>
    pieces.filter(({ field }) => field && fields.includes(field)).map(({ text }) => text),
  );
}

/** The commonest form among the dates that write the finest unit. Without dates, ISO 8601. */
export function learnDateStyle(dates: readonly SplitDate[]): DateStyle {
  const finenessOf = ({ pieces }: SplitDate): number =>
    Math.max(...pieces.map(({ field }) => DATE_UNITS.indexOf((field && UNIT_OF_FIELD[field]) ?? 'quarter')));
  const finest = Math.max(...dates.map(finenessOf));
  const candidates = dates.filter((date) => finenessOf(date) === finest);
  const keys = candidates.map(({ pieces }) => pieces.map(({ field, text }) => field ?? text).join('|'));
  const key = commonestOf(keys);
  if (key === undefined) {
    const parts: DatePart[] = [
      { field: 'year', width: 4 },
      '-',
      { field: 'month', width: 2 },
      '-',
      { field: 'day', width: 2 },
    ];
    return { unit: 'day', isTimeOfDay: false, offsetMinutes: undefined, parts, words: {} };
  }
  const alike = candidates.filter((_, index) => keys[index] === key);
  const [months, weekdays, halves] = (['monthName', 'weekday', 'half'] as const).map((field) => [
    ...new Set(textsOfField(dates, field)),
  ]);
  const zone = commonestOf(textsOfField(alike, 'zone'));
  const half = halves.at(0);
  return {
    unit: DATE_UNITS[finest],
    isTimeOfDay: textsOfField(alike, 'year', 'shortYear').length === 0,
    offsetMinutes: zone === undefined ? undefined : commonestOf(alike.map(({ value }) => offsetAt(zone, value))),
    parts: alike[0].pieces.map(({ field, text }) => (field ? { field, width: widthOf(field, alike) } : text)),
    words: {
      months: months.length > 0 ? MONTHS.complete(months) : undefined,
      weekdays: weekdays.length > 0 ? WEEKDAYS.complete(weekdays) : undefined,
      halves: half ? [...(/^[AP]/.test(half) ? 'AP' : 'ap')].map((letter) => letter + half.slice(1)) : undefined,
    },
    zones: zone === undefined ? undefined : zonesOf(alike),
  };
}

/** Each instant gets the zone of the nearest date. */
function zonesOf(dates: readonly SplitDate[]): DateStyle['zones'] {
  const sorted = dates
    .map((date) => ({ value: date.value, name: textsOfField([date], 'zone')[0] }))
    .sort((a, b) => a.value - b.value);
  return sorted.flatMap(({ value, name }, index) => {
    if (index === 0) return { from: -Number.MAX_VALUE, name };
    return name === sorted[index - 1].name ? [] : { from: (sorted[index - 1].value + value) / 2, name };
  });
}

function widthOf(field: DateField, dates: readonly SplitDate[]): number {
  if (field === 'fraction') return Math.max(...textsOfField(dates, field).map(({ length }) => length));
  if (!['month', 'day', 'week', 'hour'].includes(field)) return WIDTHS[field] ?? 1;
  const shownBy = (...fields: DateField[]): number | undefined =>
    commonestOf(textsOfField(dates, ...fields).filter((text) => Number(text) < 10))?.length;
  const has = (other: DateField): boolean => dates[0].pieces.some((piece) => piece.field === other);
  // Where every number is 10 or more, custom decides.
  if (field === 'hour') return shownBy(field) ?? (has('half') ? 1 : 2);
  const isInWords = has('monthName') && /^\.?\s|^(st|nd|rd|th|,)/.test(textAfter(field, dates[0]) ?? ' ');
  return shownBy(field) ?? shownBy('month', 'day') ?? (isInWords ? 1 : 2);
}

function textAfter(field: DateField, { pieces }: SplitDate): string | undefined {
  return pieces.at(pieces.findIndex((piece) => piece.field === field) + 1)?.text;
}
