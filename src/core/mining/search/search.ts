export type ItemsetKind = 'all' | 'closed' | 'maximal';

export interface ItemsetQuery {
  kind: ItemsetKind;
  minCount: number;
  minSize: number;
  maxSize: number;
}

export interface Budget {
  /** The most itemsets to find. */
  results: number;
  /** The most itemsets to try. One step can find many, or none. */
  steps: number;
}

/** Ends a search that has used up its budget. */
export class OverBudget extends Error {
  constructor(readonly spent: keyof Budget) {
    super(`The search has used up its ${spent}.`);
  }
}
