// Each number of a series predicted from the values before and after it.
import { quantileInPlace } from '../../math/quantile';
import { rowsOfGroups } from '../../structure/grouping';
import type { Series } from '../series/series';
import { scaledValues, type Prediction, type Target } from './target';

/** Rows at one phase of a cycle, or at one time of a panel, share a movement if there are so many. */
const FEWEST_AT_PHASE = 6;
/** Series have calm and rough stretches of about so many steps. */
const STRETCH = 16;

export interface Neighbours {
  /** By row, the nearest row on that side whose value is trusted, or -1. */
  before: Int32Array;
  after: Int32Array;
}

export function neighboursIn({ tracks }: Series, { values, isSuspect }: Target): Neighbours {
  const [before, after] = [0, 1].map(() => new Int32Array(values.length).fill(-1));
  for (const track of tracks) {
    for (const [nearest, rows] of [
      [before, track],
      [after, track.toReversed()],
    ]) {
      let last = -1;
      for (const row of rows) {
        nearest[row] = last;
        if (!Number.isNaN(values[row]) && !isSuspect[row]) last = row;
      }
    }
  }
  return { before, after };
}

/** `period` is the length of the series' shortest cycle, in steps. */
export function predictByNeighbours(target: Target, series: Series, period: number | undefined): Prediction {
  const { positions, tracks } = series;
  const scaled = scaledValues(target, target.working);
  const { before, after } = neighboursIn(series, target);
  const [previous, next] = [before, after].map((rows) =>
    Float64Array.from(rows, (row) => (row < 0 ? NaN : scaled[row])),
  );
  const [back, forth] = [before, after].map((rows) =>
    positions.map((own, row) => (rows[row] < 0 ? NaN : Math.max(0.25, Math.abs(own - positions[rows[row]])))),
  );
  const between = scaled.map(
    (_, row) => (previous[row] * forth[row] + next[row] * back[row]) / (back[row] + forth[row]),
  );

  const isPanel = tracks.length >= FEWEST_AT_PHASE && series.step.isRegular;
  const codes = Int32Array.from(positions, (position) =>
    !Number.isFinite(position)
      ? -1
      : isPanel
        ? Math.round(position)
        : period
          ? Math.floor(Math.round(position) % period)
          : 0,
  );
  const phases = rowsOfGroups({ codes, count: codes.reduce((most, code) => Math.max(most, code), 0) + 1 });
  for (const centres of [previous, next, between]) {
    for (const rows of phases) {
      const misses = Float64Array.from(rows, (row) => scaled[row] - centres[row]).filter((miss) => !Number.isNaN(miss));
      const usual = misses.length >= FEWEST_AT_PHASE ? quantileInPlace(misses, 0.5) : 0;
      for (const row of rows) centres[row] += usual;
    }
  }

  const [stretches, ends, cycleBefore] = [
    new Int32Array(scaled.length),
    new Int32Array(scaled.length),
    scaled.map(() => NaN),
  ];
  let stretch = 0;
  for (const track of tracks) {
    track.forEach((row, i) => {
      stretches[row] = i % STRETCH === 0 ? ++stretch : stretch;
      ends[row] = before[row] < 0 ? 1 : after[row] < 0 ? 2 : 0;
      const earlier = period && i >= period ? track[i - Math.round(period)] : row;
      if (earlier !== row && !target.isSuspect[earlier])
        cycleBefore[row] = between[row] + scaled[earlier] - between[earlier];
    });
  }
  const centres = between.map((centre, row) => [centre, next[row], previous[row]][ends[row]]);
  const spreads = centres.map((_, row) =>
    Math.sqrt([(2 * back[row] * forth[row]) / (back[row] + forth[row]), 4 * forth[row], 4 * back[row]][ends[row]]),
  );
  const alternatives = [previous, next, ...(period ? [cycleBefore] : [])];
  return { source: 'time', scale: target.working, centres, spreads, alternatives, groupings: [ends, codes, stretches] };
}

/** A first look that two or three wrong values in a row cannot mislead: the median of the three values on each side. */
export function predictByRunningMedian(target: Target, { tracks }: Series): Prediction {
  const scaled = scaledValues(target, target.working);
  const [before, after] = [0, 1].map(() => scaled.map(() => NaN));
  for (const track of tracks) {
    const rows = track.filter((row) => !Number.isNaN(scaled[row]));
    for (let i = 0; i + 2 < rows.length; i++) {
      const [a, b, c] = [scaled[rows[i]], scaled[rows[i + 1]], scaled[rows[i + 2]]];
      const median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
      if (i > 0) after[rows[i - 1]] = median;
      if (i + 3 < rows.length) before[rows[i + 3]] = median;
    }
  }
  const centres = before.map((own, row) => (own + after[row]) / 2);
  return { source: 'time', scale: target.working, centres, alternatives: [before, after] };
}
