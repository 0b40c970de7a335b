import { counted } from '../../base/wording';
import type { Path } from '../../view/plot-spec';
import type { PlotKind } from '../kind';
import { valuesAt } from '../rows';
import { spreadsOf } from '../spread-series';

/** For each value, the share of the sample that is at most as large. */
export const ecdf: PlotKind = (table, options) => {
  const { samples, x, subject, chosen, panels, notes, legendTitle } = spreadsOf(table, options);
  const marks = samples.map(({ values, rows, look }): Path => {
    const sorted = valuesAt(values, rows).sort();
    const [xs, ys] = [[sorted[0]], [0]];
    sorted.forEach((value, rank) => {
      if (value === sorted[rank + 1]) return;
      xs.push(value);
      ys.push((rank + 1) / sorted.length);
    });
    return { type: 'path', ...look, isStepped: true, x: Float64Array.from(xs), y: Float64Array.from(ys) };
  });
  return {
    chosen,
    panels,
    plot: {
      title: `Cumulative distribution of ${subject}`,
      description: `Cumulative distribution of ${counted(samples.length, 'sample')}.`,
      notes,
      x,
      y: { label: 'share at or below' },
      marks,
      legendTitle,
    },
  };
};
