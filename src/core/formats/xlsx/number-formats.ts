import { clockText, DAY, dayText, momentText } from '../typed/plain-values';
import { attribute, elements, firstElement } from './xml';

/** What a cell's format makes of its number. */
export interface NumberFormat {
  id: number;
  kind: 'number' | 'date' | 'moment' | 'time' | 'duration';
  /** For codes such as 00501. */
  digits?: number;
}

export const GENERAL: NumberFormat = { id: 0, kind: 'number' };

/** The formats that a workbook need not spell out: ECMA-376, part 1, 18.8.30. */
function builtInKind(id: number): NumberFormat['kind'] {
  const within = (...ranges: [number, number][]): boolean => ranges.some(([low, high]) => id >= low && id <= high);
  if (id === 22) return 'moment';
  if (within([18, 21], [32, 33])) return 'time';
  if (within([45, 47])) return 'duration';
  return within([14, 17], [27, 36], [50, 58], [71, 74]) ? 'date' : 'number';
}

function formatOf(id: number, code: string): NumberFormat {
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, '').split(';')[0];
  const hasTime = /[hs]/i.test(bare);
  // Brackets let a unit run past its usual end, and no time of day is shown without its hour.
  if (!/[dy]/i.test(bare) && (bare.includes('[') || (hasTime && !/h/i.test(bare)))) return { id, kind: 'duration' };
  if (/[dy]/i.test(bare) || (/m/i.test(bare) && !hasTime)) return { id, kind: hasTime ? 'moment' : 'date' };
  return { id, kind: hasTime ? 'time' : 'number', digits: /^0{2,}$/.test(code) ? code.length : undefined };
}

/** By the index of a cell's style. */
export function readNumberFormats(styles: string): NumberFormat[] {
  const own = new Map<number, NumberFormat>();
  for (const { attributes } of elements(firstElement(styles, 'numFmts')?.content ?? '', 'numFmt')) {
    const id = Number(attribute(attributes, 'numFmtId'));
    own.set(id, formatOf(id, attribute(attributes, 'formatCode') ?? ''));
  }
  return Array.from(elements(firstElement(styles, 'cellXfs')?.content ?? '', 'xf'), ({ attributes }) => {
    const id = Number(attribute(attributes, 'numFmtId') ?? 0);
    return own.get(id) ?? { id, kind: builtInKind(id) };
  });
}

/** The serial of 1 January 1970. Excel counts a 29 February 1900, so the days before it lie one later. */
const epochOf = (is1904: boolean, isEarly: boolean): number => (is1904 ? 24_107 : isEarly ? 25_568 : 25_569);

/** A stored number as text: to Excel's 15 digits, or as an ISO date or time. */
export function numberText(stored: string, { kind, digits }: NumberFormat, is1904: boolean): string {
  if (kind === 'number' && !digits && stored.length <= 15 && !stored.includes('E') && !stored.endsWith('.0'))
    return stored;
  const value = Number(stored);
  if (stored.trim() === '' || !Number.isFinite(value)) return stored;
  if (kind === 'number' || (value < 0 && kind !== 'duration')) {
    if (/^\d+$/.test(stored)) return stored.padStart(digits ?? 0, '0');
    return String(Number(value.toPrecision(15)));
  }
  const milliseconds = Math.round(Math.abs(value) * DAY);
  const seconds = Math.floor(milliseconds / 1000);
  const fraction = milliseconds % 1000 === 0 ? '' : `.${String(milliseconds % 1000).padStart(3, '0')}`;
  // A time format may hide a whole date; no duration lasts 27 years.
  if ((kind === 'time' || kind === 'duration') && value < 10_000)
    return (value < 0 ? '-' : '') + clockText(seconds) + fraction;
  const since1970 = seconds - 86_400 * epochOf(is1904, value < 60);
  return kind === 'date' && milliseconds % DAY === 0 ? dayText(since1970 / 86_400) : momentText(since1970) + fraction;
}

export function serialOf(milliseconds: number, is1904: boolean): number {
  return milliseconds / DAY + epochOf(is1904, milliseconds < Date.UTC(1900, 2, 1));
}
