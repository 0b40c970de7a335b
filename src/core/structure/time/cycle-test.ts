import { chiSquareDeviate, deviateNeeded } from '../../math/significance';

/** A value for each of some equal stretches of time; NaN where there is none. */
export type BinnedSeries = Float64Array;

/** The chance that a table without any cycle is said to have one. */
const FALSE_ALARMS = 1e-5;
/** A cycle that explains less of the movement is real only to a statistician. */
const LEAST_SHARE = 0.03;
const LUCKY_SPIKES = 1e-3;

/** The strength that the best of so many tests must pass. */
export function strengthNeeded(tests: number): number {
  return deviateNeeded(tests, FALSE_ALARMS);
}

/**
 * How surely the series depends on the phase of a cycle, in standard normal units. It is an analysis of covariance:
 * each value is first explained by the one before and by a straight trend, so that a random walk or a slow drift does
 * not pass for a cycle.
 */
export function cycleStrength(series: BinnedSeries, phases: number): number {
  const [without, within] = [residualOf(series, 1), residualOf(series, phases)];
  const added = within.groups - 1;
  const freedom = within.count - within.groups - 2;
  // What is left of a straight line is rounding, which has a rhythm of its own.
  const isNoise = without.squares <= (1e-4 * without.total) / without.count;
  if (added < 1 || freedom < Math.max(4, added / 2) || isNoise) return 0;
  const kept = Math.max(within.squares / without.squares, 1e-9);
  if (1 - (kept * (freedom + added)) / freedom < LEAST_SHARE || restsOnFewSpikes(series, phases)) return 0;
  // Bartlett's approximation gives a chi-square.
  return chiSquareDeviate(-(freedom + (added - 2) / 2) * Math.log(kept), added);
}

/** Schwarz's criterion: what a cycle leaves unexplained, and a price for each of its phases. */
export function cycleCost(series: BinnedSeries, phases: number): number {
  const { squares, total, count, groups } = residualOf(series, phases);
  return count * Math.log(squares + 1e-9 * total + 1e-200) + groups * Math.log(count);
}

/** A few large values may share a phase by luck, which a test made for normal noise takes for certainty. */
function restsOnFewSpikes(series: BinnedSeries, phases: number): boolean {
  let [count, squares, fourths] = [0, 0, 0];
  for (let t = 1; t < series.length; t++) {
    const square = (series[t] - series[t - 1]) ** 2;
    if (Number.isNaN(square)) continue;
    count++;
    squares += square;
    fourths += square ** 2;
  }
  // A spike makes two steps.
  const spikes = squares ** 2 / fourths / 2;
  return spikes < count / 6 && phases ** (1 - spikes) > LUCKY_SPIKES;
}

/** Of a regression on the value before, the time, and a level for each phase. `total` is before any of them. */
function residualOf(
  series: BinnedSeries,
  phases: number,
): { squares: number; total: number; count: number; groups: number } {
  const sums = new Float64Array(4 * phases);
  const isUsable = (t: number): boolean => !Number.isNaN(series[t] + series[t - 1]);
  for (let t = 1; t < series.length; t++) {
    if (!isUsable(t)) continue;
    const at = 4 * (t % phases);
    sums[at]++;
    sums[at + 1] += series[t];
    sums[at + 2] += series[t - 1];
    sums[at + 3] += t;
  }
  let [count, yy, yb, yt, bb, bt, tt] = [0, 0, 0, 0, 0, 0, 0];
  for (let t = 1; t < series.length; t++) {
    if (!isUsable(t)) continue;
    const at = 4 * (t % phases);
    const y = series[t] - sums[at + 1] / sums[at];
    const before = series[t - 1] - sums[at + 2] / sums[at];
    const time = t - sums[at + 3] / sums[at];
    count++;
    yy += y * y;
    yb += y * before;
    yt += y * time;
    bb += before * before;
    bt += before * time;
    tt += time * time;
  }
  // The trend is taken out first, and then what the value before adds to it.
  const [left, shared, spread] = [yy - (yt * yt) / tt, yb - (yt * bt) / tt, bb - (bt * bt) / tt];
  const squares = Math.max(0, left - (spread > 1e-12 * bb ? (shared * shared) / spread : 0)) || 0;
  return { squares, total: yy, count, groups: sums.filter((size, at) => at % 4 === 0 && size > 0).length };
}
