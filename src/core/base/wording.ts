import { OPTION_MARK } from './option-names';

const LONGEST_QUOTE = 40;
/** Longer than any name or label that someone reads, a survey's questions included. */
const LONGEST_NAME = 1000;

/** 1234567 -> "1,234,567". By hand, because loading Intl costs a short run 10 ms. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 row", "2,000 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** A number for reading, not for parsing: `digits` significant digits, but never a rounded whole part. */
export function formatBriefly(value: number, digits = 4): string {
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** The same for a sentence: the digits of a large number are grouped, though not those of a year or a postcode. */
export function formatAmount(value: number, digits = 4): string {
  const text = formatBriefly(value, digits);
  return /^-?\d{6,}$/.test(text) ? formatCount(Number(text)) : text;
}

/** A share in whole percent, which says 0% and 100% only of none and all. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.005) return 'under 1%';
  return share < 1 && share >= 0.995 ? 'over 99%' : `${Math.round(100 * share)}%`;
}

/** Users' text inside a message: one line, cut short. It never ends in half a character. */
export function shortened(text: string, most = LONGEST_QUOTE): string {
  const line = text
    .slice(0, 2 * most)
    .replaceAll(OPTION_MARK, '')
    .replace(/[\p{Cc}\s]+/gu, ' ');
  const isCut = line.length > most || text.length > 2 * most;
  return isCut ? `${line.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : line;
}

/** The same, in quotes. */
export function quoted(text: string): string {
  return `"${shortened(text)}"`;
}

/** A name or label exactly as it is, unless it is too long to be one. */
export function asName(text: string): string {
  return text.length > LONGEST_NAME ? shortened(text, LONGEST_NAME) : text;
}

/** "a, b and c", or "a, b, c and 7 more". `total` is for a list that is already cut short. */
export function listed(items: readonly (string | number)[], most = 5, total = items.length): string {
  const parts = items.slice(0, most).map(String);
  if (total > parts.length) parts.push(`${formatCount(total - parts.length)} more`);
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} and ${parts[parts.length - 1]}`;
}

/** The same for columns or sheets, each by its name in quotes. */
export function listedNames(named: readonly { name: string }[], most?: number): string {
  return listed(
    named.map(({ name }) => quoted(name)),
    most,
  );
}
