import { formatBriefly, formatCount } from '../../base/wording';
import type { Column } from '../../table/types';
import { MINUTE } from '../../values/calendar';
import { formatNumber } from '../../values/format-number';
import type { Reason, Validation } from '../auto/estimate';

/** To three digits, with thousands set off, or as a duration if the column has those. */
export function describeAmount(column: Column, amount: number): string {
  if (column.type === 'number' && column.style.duration && amount >= 1) return formatNumber(amount, column.style, 0, 0);
  if (column.type === 'date') return `${formatBriefly(amount / MINUTE, 2)} minutes`;
  const rounded = Number(amount.toPrecision(3));
  return rounded >= 1000 && rounded < 1e21 ? formatCount(rounded) : formatBriefly(rounded, 3);
}

export function describeError(isLabel: boolean, column: Column, error: number): string {
  return isLabel ? `${Math.round(100 * error)}% wrong` : `±${describeAmount(column, error)}`;
}

/** What a fill is held against. */
export function describeBaseline(isLabel: boolean): string {
  return isLabel ? 'the commonest value' : 'the mean';
}

export function describeWeights({ weights }: Validation): string {
  return weights
    .filter(([, weight]) => weight >= 0.005)
    .map(([method, weight]) => `${method} ${Math.round(100 * weight)}%`)
    .join(', ');
}

export function describeReason({ kind, text }: Reason): string {
  if (kind === 'rough') return `by ${text}, as nearly as rounding allows`;
  if (kind === 'likely') return `by ${text}, which is likely but not certain`;
  return kind === 'exact' ? `exactly, by ${text}` : `to agree with ${text}`;
}
