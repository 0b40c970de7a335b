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
}

export type Block =
  | { type: 'heading' | 'paragraph' | 'warning'; text: string }
  | { type: 'facts'; facts: [name: string, value: string][] }
  | { type: 'table'; columns: string[]; rows: (string | number)[][] }
  /** Several plots stand side by side. */
  | { type: 'plots'; plots: PlotSpec[] };
