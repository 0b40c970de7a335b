import type { PlotSpec } from './plot-spec';

export type RuleMeasure = 'count' | 'confidence' | 'lift' | 'leverage' | 'conviction' | 'p';

/** What the rule explorer shows. There is at least one rule. They are in order, the best first by `sortedBy`. */
export interface RulesView {
  type: 'rules';
  title: string;
  /** What was found, and at which thresholds. */
  summary: string;
  /** How the file was read. */
  reading: string;
  basketCount: number;
  /** How many rules were found; the view may hold fewer. */
  total: number;
  sortedBy: RuleMeasure;
  names: string[];
  /** The sides of the rules. Side `s` has `items` from `ends[s]` up to `ends[s + 1]`, and is in `counts[s]` baskets. */
  sides: { items: Int32Array; ends: Int32Array; counts: Int32Array };
  /** For each rule, a side. */
  antecedents: Int32Array;
  consequents: Int32Array;
  measures: Record<RuleMeasure, Float64Array>;
  /** The stops of the colour scale for lift. */
  liftColors: string[];
  frequencies: PlotSpec;
}
