import { Chart } from 'chart.js';
import type { Points } from '../../src/protocol';
import { drawPlot } from '../plot/chart';
import type { RuleChart } from './chart';
import type { Rules } from './rules';
import { scatterOfRules } from './scatter-spec';

export function ruleScatter(rules: Rules, shown: Int32Array, onChoose: (rule: number) => void): RuleChart {
  const { measures, basketCount } = rules.view;
  const { plot, drawn } = scatterOfRules(rules, shown);
  const ring: Points = {
    type: 'points',
    symbol: 'S',
    color: '#e8453c',
    x: Float64Array.of(NaN),
    y: Float64Array.of(NaN),
  };
  const root = drawPlot(
    { ...plot, marks: [...plot.marks, ring] },
    { isZoomable: true, onPick: (mark, index) => mark !== ring && onChoose(drawn[index]) },
  );
  return {
    root,
    highlight(rule) {
      // Both are NaN for no rule.
      [ring.x[0], ring.y[0]] = [(100 * measures.count[rule]) / basketCount, 100 * measures.confidence[rule]];
      ring.tips = rule < 0 ? [] : [rules.describe(rule)];
      for (const canvas of root.querySelectorAll('canvas')) Chart.getChart(canvas)?.draw();
    },
  };
}
