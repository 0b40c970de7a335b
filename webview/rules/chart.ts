/** A picture of some rules, beside the table. */
export interface RuleChart {
  root: HTMLElement;
  /** Marks the chosen rule; -1 marks none. */
  highlight(rule: number): void;
}
