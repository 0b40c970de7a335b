// One answer from the answers of several imputations: Rubin (1987), with the degrees of freedom of Barnard and Rubin (1999).
import { mean } from 'd3-array';
import jStat from 'jstat';
import { momentsOf } from './moments';

/** What one complete table says of a quantity. */
export interface Figure {
  value: number;
  variance: number;
  freedom: number;
}

export interface Pooled extends Figure {
  /** The fraction of missing information. */
  fmi: number;
}

/** Here Student's distribution is the normal one to seven digits, and beyond it jStat loses them. */
const MOST_FREEDOM = 1e7;

/** Copies that agree give their own figure, with its degrees of freedom. */
export function pool(figures: Figure[]): Pooled {
  const { length: count } = figures;
  const [within, complete] = (['variance', 'freedom'] as const).map((part) => mean(figures, (one) => one[part]) ?? NaN);
  const { mean: value, deviation } = momentsOf(Float64Array.from(figures, (one) => one.value));
  if (deviation === 0) return { value, variance: within, freedom: complete, fmi: 0 };
  const added = (deviation ** 2 * (count + 1)) / (count - 1);
  const share = added / (within + added);
  const observed = ((complete + 1) / (complete + 3)) * complete * (1 - share);
  // Where no copy has any spread of its own, all doubt lies between them.
  const freedom = 1 / (share ** 2 / (count - 1) + (share < 1 ? 1 / observed : 0));
  return { value, variance: within + added, freedom, fmi: share + ((1 - share) * 2) / (freedom + 3) };
}

/** How many standard errors a 95% interval reaches to each side. */
export function reachOf(freedom: number): number {
  return jStat.studentt.inv(0.975, Math.min(freedom, MOST_FREEDOM));
}

/** Two-sided, against zero. */
export function pValueOf({ value, variance, freedom }: Figure): number {
  const capped = Math.min(freedom, MOST_FREEDOM);
  return variance > 0 ? jStat.ibeta(capped / (capped + value ** 2 / variance), capped / 2, 0.5) : NaN;
}
