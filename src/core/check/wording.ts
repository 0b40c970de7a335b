import { counted } from '../base/wording';
import type { NumberColumn } from '../table/types';
import { formatNumber } from '../values/format-number';

/** A number as a cell of its column. */
export function asCell(value: number, { style }: NumberColumn, decimals = style.decimals): string {
  return formatNumber(value, style, decimals, style.isPadded ? style.decimals : 0);
}

/** The same inside a sentence, where five digits say enough. */
export function inWords(value: number, column: NumberColumn): string {
  const enough = value === 0 ? 0 : Math.max(0, 4 - Math.floor(Math.log10(Math.abs(value))));
  return formatNumber(value, column.style, Math.min(enough, column.style.decimals), 0);
}

/** "58 other rows say", "1 other row says". */
export function rowsSay(count: number, which = ''): string {
  return `${counted(count, 'other row')}${which && ` ${which}`} ${count === 1 ? 'says' : 'say'}`;
}
