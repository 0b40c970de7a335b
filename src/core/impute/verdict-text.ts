import { formatBriefly } from '../base/wording';
import type { Column } from '../table/types';
import type { Verdict } from './auto/auto';

/** A blend must do this much better than the mean before the gain is more than luck. */
const NO_GAIN = 0.97;

export function beatsMean({ error, baselineError }: Verdict): boolean {
  return error < NO_GAIN * baselineError || error === 0;
}

export function describeError(column: Column, error: number): string {
  return column.type === 'number' ? `±${formatBriefly(error, 3)}` : `${Math.round(100 * error)}% wrong`;
}

export function describeBlend({ weights }: Verdict): string {
  return weights.map(([method, weight]) => `${method} ${Math.round(100 * weight)}%`).join(', ');
}
