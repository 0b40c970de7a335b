import { counted, formatBriefly } from '../../base/wording';
import type { Mark } from '../../view/plot-spec';
import type { PlotKind } from '../kind';
import { valuesAt } from '../rows';
import { spreadsOf } from '../spread-series';
import { densityOf } from '../transforms/density';
import { bandBetween } from '../transforms/trend';

export const density: PlotKind = (table, options) => {
  const { samples, x, subject, chosen, panels, notes, legendTitle } = spreadsOf(table, options);
  const isLog = x.scale === 'log';
  const isPositive = x.scale === 'linear' && samples.every(({ values, rows }) => rows.every((row) => values[row] >= 0));
  const curves = samples.map(({ values, rows, look }) => {
    const own = valuesAt(values, rows);
    const { at, heights, bandwidth } = densityOf(isLog ? own.map(Math.log10) : own, {
      bandwidth: options.bandwidth,
      isPositive,
    });
    return { look, bandwidth, x: isLog ? at.map((exponent) => 10 ** exponent) : at, y: heights };
  });
  const marks = curves.flatMap(({ look, x: at, y }): Mark[] => [
    { type: 'path', ...look, x: at, y },
    bandBetween(at, new Float64Array(y.length), y, look),
  ]);
  const width =
    curves.length === 1 && x.scale !== 'time' ? [`The bandwidth is ${formatBriefly(curves[0].bandwidth, 3)}.`] : [];
  return {
    chosen,
    panels,
    plot: {
      title: `Density of ${subject}`,
      description: `Kernel density of ${counted(samples.length, 'sample')}.`,
      notes: [...(curves.length > 1 ? ['Each curve has an area of 1.'] : width), ...notes],
      x,
      y: { label: isLog ? 'density of the logarithm' : 'density', min: 0 },
      marks,
      legendTitle,
    },
  };
};
