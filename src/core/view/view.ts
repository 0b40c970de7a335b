import type { Values } from '../base/option-values';
import type { PlotSpec } from './plot-spec';
import type { RulesView } from './rules-view';

export type * from './rules-view';

/** What a panel, or an exported HTML page, shows. Plain data and typed arrays only. */
export type View = PlotView | ReportView | RulesView;

export interface PlotView {
  type: 'plot';
  title: string;
  plot: PlotSpec;
  /** In an exported page, in pixels. Unless set, the plot fills the window. */
  width?: number;
  height?: number;
  /** Other plots of the table, the best first, for a panel to offer. */
  alternatives?: Alternative[];
}

export interface Alternative {
  /** Those that give it, with its kind. */
  options: Values;
  /** It may be of a sample, since it is shown small. */
  plot: PlotSpec;
}

export interface ReportView {
  type: 'report';
  title: string;
  blocks: Block[];
  /** Buttons of a panel, each of which runs an operation on the same source. */
  actions?: { label: string; operation: string; options: Values }[];
}

export type Block =
  | { type: 'heading' | 'paragraph' | 'warning'; text: string }
  | { type: 'facts'; facts: [name: string, value: string][] }
  | { type: 'table'; columns: string[]; rows: (string | number)[][] }
  | { type: 'list'; items: string[] }
  | { type: 'ranking'; items: RankedItem[] }
  | { type: 'columns'; columns: ColumnCard[] }
  /** Folded until the reader opens it. A text has only its title. */
  | { type: 'more'; title: string; blocks: Block[] }
  /** Several plots stand side by side. `height` is in pixels. */
  | { type: 'plots'; plots: PlotSpec[]; height?: number };

export interface RankedItem {
  /** What it is about, such as a column. */
  subject: string;
  text: string;
  /** A word or a figure that tells its rank. */
  grade: string;
  /** From 0 to 1: how much of the grade is filled in. */
  weight: number;
  detail?: string;
}

export interface ColumnCard {
  name: string;
  /** Its type or role. */
  kind: string;
  histogram?: { counts: number[]; labels: string[]; ends: string[] };
  /** Each with its share of the rows that have a value. */
  labels?: { label: string; count: number; share: number }[];
  facts: string[];
  /** Missing values and problems. */
  faults: string[];
}
