import { formatBriefly, listed } from '../../base/wording';
import { equalBreaks } from '../../math/bins';
import { correlation } from '../../math/correlation';
import { momentsOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import { spreadRows } from '../../structure/sample';
import { DAY } from '../../values/calendar';
import { countDistinctUpTo } from '../../values/tally';
import type { Areas, Axis, Mark, Path } from '../../view/plot-spec';
import type { PlotOptions } from '../kind';
import { valuesAt } from '../rows';
import { studentReach } from './aggregate';

const STEPS = 60;
const MOST_SMOOTHED = 20_000;
/** The share of the points that each local line is fitted to. */
const SPAN = { ofFew: 0.6, ofMany: 0.3, many: 200 };

/** With fewer points, or fewer places along x, a curve or a band says more of chance than of the data. */
const FEWEST = { linear: { points: 3, places: 2 }, smooth: { points: 10, places: 4 }, forBand: 5 };
/** A curve stops where no point lies within this share of its length. */
const FURTHEST = 0.15;

type Look = Pick<Path, 'name' | 'color' | 'facet'>;

export interface Trend {
  /** None if it has too few points. */
  marks: Mark[];
  /** What tells it from the others. */
  title: string;
}

export const chosenTrend = ({ trend }: PlotOptions): 'linear' | 'smooth' | undefined =>
  trend === 'none' ? undefined : trend;

/** The area between two lines. It breaks where either has no value. */
export function bandBetween(x: Float64Array, low: Float64Array, high: Float64Array, look: Look): Areas {
  const [xs, ys]: number[][] = [[], []];
  for (let start = 0, end = 0; start < x.length; start = ++end) {
    while (Number.isFinite(low[end] + high[end])) end++;
    for (let i = start; i < 2 * end - start; i++) {
      const at = i < end ? i : 2 * end - 1 - i;
      xs.push(x[at]);
      ys.push((i < end ? low : high)[at]);
    }
    if (end > start) [xs, ys].forEach((list) => list.push(NaN));
  }
  return { type: 'areas', ...look, x: Float64Array.from(xs), y: Float64Array.from(ys) };
}

/** Fitted on the axes' own scales, so that a straight line is drawn straight. */
export function trendOf(
  kind: 'linear' | 'smooth',
  points: { x: Float64Array; y: Float64Array },
  axes: { x: Axis; y: Axis },
  look: Look,
  title: string,
  hasBand: boolean,
): Trend {
  const [forth, back] = [Math.log10, (exponent: number) => 10 ** exponent].map(
    (convert) => (name: 'x' | 'y', values: Float64Array) => (axes[name].scale === 'log' ? values.map(convert) : values),
  );
  const [allX, allY] = [forth('x', points.x), forth('y', points.y)];
  const [x, y] = [allX, allY].map((values) => values.filter((_, i) => Number.isFinite(allX[i] + allY[i])));
  const fewest = FEWEST[kind];
  if (x.length < fewest.points || countDistinctUpTo(x, fewest.places) < fewest.places) return { marks: [], title };
  const at = equalBreaks(x, STEPS);
  const line = (heights: Float64Array): Path => ({
    type: 'path',
    ...look,
    width: 2.5,
    isGuide: true,
    x: back('x', at),
    y: back('y', heights),
  });
  if (kind === 'smooth') return { marks: [line(smoothed(x, y, at))], title };

  const [across, up] = [momentsOf(x), momentsOf(y)];
  const r = correlation(x, y) || 0;
  const slope = (r * up.deviation) / across.deviation;
  const noise = up.deviation * Math.sqrt(((1 - r * r) * x.length) / (x.length - 2));
  const heights = at.map((position) => up.mean + slope * (position - across.mean));
  const reaches = at.map(
    (position) =>
      studentReach(x.length - 2) *
      noise *
      Math.sqrt((1 + ((position - across.mean) / across.deviation) ** 2) / x.length),
  );
  const [low, high] = [-1, 1].map((side) =>
    back(
      'y',
      heights.map((height, i) => height + side * reaches[i]),
    ),
  );
  const equation = formulaOf(up.mean - slope * across.mean, slope, axes, across.max - across.min);
  const formula = `${title && `${title}: `}${equation}, R² = ${(r * r).toFixed(3)}.`;
  const bands = !hasBand || x.length < FEWEST.forBand ? [] : [bandBetween(back('x', at), low, high, look)];
  return { marks: [{ ...line(heights), formula }, ...bands], title };
}

function formulaOf(intercept: number, slope: number, axes: { x: Axis; y: Axis }, span: number): string {
  const [x, y] = (['x', 'y'] as const).map((name) => (axes[name].scale === 'log' ? `log₁₀ ${name}` : name));
  const signed = (value: number): string => `${value < 0 ? '−' : '+'} ${formatBriefly(Math.abs(value))}`;
  if (axes.x.scale !== 'time') return `${y} = ${formatBriefly(intercept).replace(/^-/, '−')} ${signed(slope)} ${x}`;
  const [length, unit] =
    span > 700 * DAY ? [365.25 * DAY, 'a year'] : span > 2 * DAY ? [DAY, 'a day'] : [DAY / 24, 'an hour'];
  return `${y} changes by ${signed(slope * length).replace(' ', '')} ${unit}`;
}

/** Cleveland's local linear regression, with tricube weights. It keeps between the points that it is fitted to. */
function smoothed(allX: Float64Array, allY: Float64Array, at: Float64Array): Float64Array {
  const rows = spreadRows(allX.length, MOST_SMOOTHED);
  const [x, y] = [valuesAt(allX, rows), valuesAt(allY, rows)];
  const span = x.length > SPAN.many ? SPAN.ofMany : SPAN.ofFew;
  return at.map((centre) => {
    const reach =
      1.000001 *
        quantileInPlace(
          x.map((value) => Math.abs(value - centre)),
          span,
        ) || 1;
    let [w, wx, wy, wxx, wxy] = [0, 0, 0, 0, 0];
    let [lowest, highest, nearest] = [Infinity, -Infinity, Infinity];
    for (let i = 0; i < x.length; i++) {
      const offset = (x[i] - centre) / reach;
      const weight = Math.max(0, 1 - Math.abs(offset) ** 3) ** 3;
      if (weight === 0) continue;
      lowest = Math.min(lowest, y[i]);
      highest = Math.max(highest, y[i]);
      nearest = Math.min(nearest, Math.abs(x[i] - centre));
      w += weight;
      wx += weight * offset;
      wy += weight * y[i];
      wxx += weight * offset * offset;
      wxy += weight * offset * y[i];
    }
    const spread = w * wxx - wx * wx;
    const height = spread > 1e-9 * w * w ? (wxx * wy - wx * wxy) / spread : wy / w;
    return nearest > FURTHEST * (at[at.length - 1] - at[0]) ? NaN : Math.max(lowest, Math.min(highest, height));
  });
}

const MOST_FORMULAS = 6;

/** What to say under a plot with these trends. */
export function describeTrends(kind: 'linear' | 'smooth', trends: Trend[]): string[] {
  const without = trends.filter(({ marks }) => marks.length === 0).map(({ title }) => title);
  if (without.length === trends.length) return ['There are too few points for a trend line.'];
  const marks = trends.flatMap((trend) => trend.marks);
  const formulas = marks.flatMap((mark) => (mark.type === 'path' && mark.formula) || []);
  return [
    ...(kind === 'smooth' ? ['The thick line is a local regression.'] : []),
    ...(formulas.length <= MOST_FORMULAS ? formulas : []),
    ...(marks.some(({ type }) => type === 'areas') ? ['The band is the 95% confidence interval of the line.'] : []),
    ...(without.length > 0 ? [`Too few points for a trend line: ${listed(without)}.`] : []),
  ];
}
