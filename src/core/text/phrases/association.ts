import { logLikelihoodRatio } from '../../math/log-likelihood';

/** Of `total` words, `slots` stand near the first word, `second` are the second word, and `both` are both. */
export interface Contingency {
  both: number;
  slots: number;
  second: number;
  total: number;
  /** How often the first word occurs. For adjacent pairs, that is `slots`. */
  first: number;
}

const expected = ({ slots, second, total }: Contingency): number => (slots * second) / total;

/** In the order of their columns. logDice is Rychlý's (2008). */
export const ASSOCIATIONS = {
  g2: ({ both, slots, second, total }) => logLikelihoodRatio(both, slots, second, total),
  pmi: (table) => Math.log2(table.both / expected(table)),
  logdice: ({ both, first, second }) => 14 + Math.log2((2 * both) / (first + second)),
  t: (table) => (table.both - expected(table)) / Math.sqrt(table.both),
} satisfies Record<string, (table: Contingency) => number>;

export type AssociationName = keyof typeof ASSOCIATIONS;
