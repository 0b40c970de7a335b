// pandas stores a period as its number among those of its frequency, counted from 1970.
import { DAY, dayText, momentOf, momentText } from '../typed/plain-values';

export interface PeriodForm {
  /** As pandas shows it. */
  textOf(ordinal: number): string;
  /** NaN for a text of another form. */
  ordinalOf(text: string): number;
}

const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];
const SECONDS_IN: Partial<Record<string, number>> = { D: 86_400, h: 3600, H: 3600, min: 60, T: 60, s: 1, S: 1 };

/** Undefined for business days and parts of a second. */
export function periodForm(frequency: string): PeriodForm | undefined {
  // A multiple, as in 2M, changes a period's length but not its number.
  const [unit, anchor = 'SUN'] = frequency.replace(/^\d+/, '').split('-');
  if (/^[AY]$/.test(unit)) return partsOfYear(1, () => '');
  if (unit === 'Q') return partsOfYear(4, (quarter) => `Q${quarter}`);
  if (unit === 'M') return partsOfYear(12, (month) => `-${String(month).padStart(2, '0')}`);
  if (unit === 'W') {
    const firstEnd = WEEKDAYS.indexOf(anchor) - 4;
    return {
      textOf: (week) => `${dayText(7 * week + firstEnd - 6)}/${dayText(7 * week + firstEnd)}`,
      ordinalOf: (text) => Math.ceil((momentOf(text.split('/')[0]) / DAY - firstEnd) / 7),
    };
  }
  const seconds = SECONDS_IN[unit];
  if (seconds === undefined) return undefined;
  const length = unit === 'D' ? 10 : seconds > 1 ? 16 : 19;
  return {
    textOf: (ordinal) => momentText(ordinal * seconds).slice(0, length),
    ordinalOf: (text) => Math.floor(momentOf(text) / 1000 / seconds),
  };
}

function partsOfYear(count: number, endingOf: (part: number) => string): PeriodForm {
  const textOf = (ordinal: number): string => {
    const years = Math.floor(ordinal / count);
    return `${1970 + years}${endingOf(ordinal - count * years + 1)}`;
  };
  return {
    textOf,
    ordinalOf(text) {
      const [, year, part = '1'] = /^(\d+)(?:[-Q](\d+))?$/.exec(text) ?? [];
      return count === 1 ? Math.round(Number(text)) - 1970 : count * (Number(year) - 1970) + Number(part) - 1;
    },
  };
}
