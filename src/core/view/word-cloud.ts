import { formatBriefly, formatCount } from '../base/wording';
import type { PlotSpec } from './plot-spec';
import type { Ranking } from './ranking';

export const CLOUD_WORDS = 100;

/** The labels at sizes that show their values, which must be above zero and descending. */
export function wordCloud({ title, item, measure, labels, values, total = labels.length }: Ranking): PlotSpec {
  return {
    title,
    description: `Word cloud of ${measure} by ${item}. The largest is ${labels[0]}, at ${formatBriefly(values[0])}.`,
    notes: total > labels.length ? [`The first ${labels.length} of ${formatCount(total)} are shown.`] : [],
    x: { label: '', min: 0, max: 1 },
    y: { label: '', min: 0, max: 1 },
    hidesAxes: true,
    marks: [{ type: 'cloud', texts: labels, weights: Float64Array.from(values), measure }],
  };
}
