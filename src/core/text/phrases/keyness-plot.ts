import type { Bars, PlotSpec } from '../../view/plot-spec';

const MOST_BARS = 30;
const MOST_GROUPS = 10;

export interface KeyGroup {
  name: string;
  terms: { term: string; g2: number; tip: string }[];
}

/** The first terms of each group as bars, in a colour for each group. */
export function keynessPlot(all: readonly KeyGroup[], legendTitle: string): PlotSpec {
  const filled = all.filter(({ terms }) => terms.length > 0);
  const groups = filled.slice(0, MOST_GROUPS);
  const each = Math.floor(MOST_BARS / groups.length);
  const labels: string[] = [];
  const marks = groups.map(({ name, terms }, color): Bars => {
    const shown = terms.slice(0, each);
    const first = labels.push(...shown.map(({ term }) => term)) - shown.length;
    return {
      type: 'bars',
      name,
      color,
      horizontal: true,
      from: Float64Array.from(shown, (_, i) => first + i - 0.4),
      to: Float64Array.from(shown, (_, i) => first + i + 0.4),
      value: Float64Array.from(shown, ({ g2 }) => g2),
      tips: shown.map(({ tip }) => tip),
    };
  });
  return {
    title: 'What sets each group apart',
    description: `Bar chart of G² by term. The first for ${groups[0].name} is ${labels[0]}.`,
    notes: [
      ...(groups.some(({ terms }) => terms.length > each) ? [`The first ${each} terms of each group are shown.`] : []),
      ...(filled.length > groups.length ? [`The first ${groups.length} of ${filled.length} groups are shown.`] : []),
    ],
    x: { label: 'G²' },
    y: { label: 'term', categories: labels, reverse: true },
    marks,
    legendTitle,
  };
}
