import { parseNumber } from '../../values/numbers';

export const DAY = 86_400_000;
const PLAIN_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const ISO_MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

/** As JSON writes numbers. */
export function isPlainNumber(text: string): boolean {
  return PLAIN_NUMBER.test(text);
}

/** The number that a fill stands for, or NaN. */
export function numberOf(text: string): number {
  return isPlainNumber(text) ? Number(text) : (parseNumber(text, '.')?.value ?? NaN);
}

/** Milliseconds since 1970 of an ISO date, or since midnight of a time, or NaN. */
export function momentOf(text: string): number {
  const clock = /^(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?$/.exec(text);
  if (clock) return 1000 * (3600 * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock.at(3) ?? 0));
  const match = ISO_MOMENT.exec(text);
  if (!match) return NaN;
  const [, day, time = '00:00', fraction = '', zone = 'Z'] = match;
  return Date.parse(`${day}T${time}${zone}`) + 1000 * Number(`0${fraction}`);
}

const two = (value: number): string => (value < 10 ? `0${value}` : String(value));

/** 08:30:00. The hours go on past 24. */
export function clockText(seconds: number): string {
  return `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
}

const dayTexts = new Map<number, string>();

/** 2024-01-31, from days since 1970. Beyond the calendar, the number. */
export function dayText(day: number): string {
  let text = dayTexts.get(day);
  if (text === undefined) {
    text = Math.abs(day) < 1e8 ? new Date(day * DAY).toISOString().split('T')[0] : String(day);
    if (dayTexts.size < 100_000) dayTexts.set(day, text);
  }
  return text;
}

/** 2024-01-31 08:30:00, from whole seconds since 1970. */
export function momentText(seconds: number): string {
  const day = Math.floor(seconds / 86_400);
  return `${dayText(day)} ${clockText(seconds - 86_400 * day)}`;
}

/** +02:00, from minutes ahead of UTC. */
export function offsetText(minutes: number): string {
  return (minutes < 0 ? '-' : '+') + clockText(60 * Math.abs(minutes)).slice(0, 5);
}
