import { formatBriefly, formatCount } from '../base/wording';
import type { PlotSpec } from './plot-spec';

export interface Ranking {
  title: string;
  /** What a bar stands for, such as "phrase". */
  item: string;
  /** What its length measures, such as "count". */
  measure: string;
  labels: string[];
  values: ArrayLike<number>;
  /** How many items there are, if these are only the first. */
  total?: number;
}

/** Named horizontal bars, the first at the top. */
export function rankingPlot({ title, item, measure, labels, values, total = labels.length }: Ranking): PlotSpec {
  const first = labels.length > 0 ? ` The first is ${labels[0]}, at ${formatBriefly(values[0])}.` : '';
  return {
    title,
    description: `Bar chart of ${measure} by ${item}.${first}`,
    notes: total > labels.length ? [`The first ${labels.length} of ${formatCount(total)} are shown.`] : [],
    x: { label: measure },
    y: { label: item, categories: labels, reverse: true },
    marks: [
      {
        type: 'bars',
        horizontal: true,
        from: Float64Array.from(labels, (_, i) => i - 0.4),
        to: Float64Array.from(labels, (_, i) => i + 0.4),
        value: Float64Array.from(values),
      },
    ],
  };
}
