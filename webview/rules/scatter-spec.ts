import { counted, formatCount, type PlotSpec, type Points } from '../../src/protocol';
import type { Rules } from './rules';

/** With more rules than this, those that would hide each other are thinned out. */
const MOST_UNTHINNED = 6000;
const GRID = { columns: 160, rows: 100 };
/** Supports that span more than this factor get a logarithmic axis. */
const WIDE_SPAN = 20;

/** `drawn` has the rule of each point. */
export function scatterOfRules(rules: Rules, shown: Int32Array): { plot: PlotSpec; drawn: Int32Array } {
  const { measures, basketCount } = rules.view;
  const supportOf = (rule: number): number => (100 * measures.count[rule]) / basketCount;
  const confidenceOf = (rule: number): number => 100 * measures.confidence[rule];
  const [least, most] = rangeOf(shown, supportOf);
  const isLog = most > WIDE_SPAN * least;
  const across = isLog ? (rule: number): number => Math.log(supportOf(rule)) : supportOf;
  const kept = shown.length > MOST_UNTHINNED ? thinned(shown, across, confidenceOf, measures.lift) : shown;
  // The highest lifts are drawn last, and so on top.
  const drawn = kept.toSorted((a, b) => measures.lift[a] - measures.lift[b]);

  const points: Points = {
    type: 'points',
    symbol: drawn.length <= 100 ? '#' : drawn.length <= 3000 ? '@' : '.',
    x: Float64Array.from(drawn, supportOf),
    y: Float64Array.from(drawn, confidenceOf),
    colorValues: Float64Array.from(drawn, (rule) => measures.lift[rule]),
    tips: Array.from(drawn, (rule) => rules.describe(rule)),
  };
  const thinning = `${formatCount(drawn.length)} of ${counted(shown.length, 'rule')} are drawn: of those that overlap, the one with the highest lift.`;
  const plot: PlotSpec = {
    title: '',
    description: `Scatter of ${counted(shown.length, 'rule')} by support and confidence, coloured by lift.`,
    notes: drawn.length < shown.length ? [thinning] : [],
    x: { label: 'support (%)', scale: isLog ? 'log' : 'linear' },
    y: { label: 'confidence (%)', ...paddedRange(rangeOf(drawn, confidenceOf)) },
    marks: [points],
    colorBar: rules.liftScale,
  };
  return { plot, drawn };
}

function rangeOf(rules: Int32Array, valueOf: (rule: number) => number): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (const rule of rules) {
    least = Math.min(least, valueOf(rule));
    most = Math.max(most, valueOf(rule));
  }
  return [least, most];
}

/** Many rules lie exactly on the threshold or on 100%, where an edge would cut them in half. */
function paddedRange([least, most]: [number, number]): { min: number; max: number } {
  const padding = 0.04 * (most - least) || 1;
  return { min: least - padding, max: most + padding };
}

/** In each cell of a grid, the rule with the highest lift. */
function thinned(
  rules: Int32Array,
  xOf: (rule: number) => number,
  yOf: (rule: number) => number,
  lifts: Float64Array,
): Int32Array {
  const placer = (valueOf: (rule: number) => number, steps: number): ((rule: number) => number) => {
    const [least, most] = rangeOf(rules, valueOf);
    return (rule) => Math.round(((steps - 1) * (valueOf(rule) - least)) / (most - least || 1));
  };
  const [columnOf, rowOf] = [placer(xOf, GRID.columns), placer(yOf, GRID.rows)];
  const best = new Int32Array(GRID.columns * GRID.rows).fill(-1);
  for (const rule of rules) {
    const cell = rowOf(rule) * GRID.columns + columnOf(rule);
    if (best[cell] < 0 || lifts[rule] > lifts[best[cell]]) best[cell] = rule;
  }
  return best.filter((rule) => rule >= 0);
}
