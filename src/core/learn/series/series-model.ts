import type { Task } from '../../base/threads';
import { momentsOf } from '../../math/moments';
import { commonMovement } from './common-movement';
import { costOf, fitDynamics, scalesOf } from './fit-dynamics';
import { Filtered, sampledSpans, type Dynamics, type Series } from './kalman';
import { explainByRidge, explainBySteps, type Whiten } from './regress';
import { harmonicsOf, localSeason, movingMean } from './season';

/** A series as a part that follows from the calendar and from other series, and a rest that is bridged in time. */
export interface SeriesFit {
  series: Series;
  /** For every point. It owes nothing to the point's own value, or next to nothing. */
  explained: Float64Array;
  dynamics: Dynamics;
  /** The series with its holes filled; NaN in a track with no value. */
  values: Float64Array;
  /** Of the fills. */
  deviations: Float64Array;
  /** How badly it predicts each value from those before. */
  cost: number;
}

/** Points on which a regression is fitted. */
const MOST_REGRESSED = 10_000;
/** In steps. Over any gap worth filling, a longer cycle is as good as a trend. */
const LONGEST_CYCLE = 2500;
const WANDERING: Dynamics = { slope: 0.01, slopeTime: 100, walk: 0.3, ar: 0, arTime: 1, noise: 1 };

/** Season, trend and, in a panel, the movement that its tracks share. Cycles are lengths in steps, ascending. */
export function fitSeries(series: Series, allCycles: number[]): SeriesFit {
  const cycles = allCycles.filter((length) => length <= LONGEST_CYCLE);
  const movement = movementOf(series, cycles);
  const groups = [
    ...(movement ? [[[movement.values]]] : []),
    ...cycles.map((length) => harmonicsOf(series.positions, length)),
  ];
  let fit = bridged(series, new Float64Array(series.values.length), fitDynamics(series));
  if (groups.length > 0) {
    // A first guess that the series wanders keeps a strong season from passing for its own dynamics.
    let { explained } = fit;
    let dynamics = WANDERING;
    for (let round = 0; round < 2; round++) {
      explained = explainBySteps(series.values, whitener(less(series, explained), dynamics), groups);
      const isNothing = explained.every((value) => value === 0);
      dynamics = isNothing ? fit.dynamics : fitDynamics(less(series, explained), round > 0 ? dynamics : undefined);
    }
    fit = better(fit, bridged(series, explained, dynamics));
  }
  for (const length of cycles) {
    const rest = less({ ...series, values: fit.values }, fit.explained);
    const trend = movingMean(rest, cycles[0]);
    const detrended = less(less(series, fit.explained), trend).values;
    const season = localSeason(series, detrended, length);
    if (!season) continue;
    const sum = fit.explained.map((value, t) => value + season[t]);
    fit = better(fit, bridged(series, sum, fitDynamics(less(series, sum), fit.dynamics)));
  }
  return movement ? withErrorOf(movement, fit) : fit;
}

export const seriesTask: Task<{ series: Series; cycles: number[] }, Omit<SeriesFit, 'series'>> = {
  name: 'series',
  run: ({ series, cycles }) => ({ ...fitSeries(series, cycles), series: undefined }),
};

function better(plain: SeriesFit, richer: SeriesFit): SeriesFit {
  return richer.cost < plain.cost ? richer : plain;
}

/** The fit with what other columns add, each of which has a value at every point. */
export function fitWithOthers(fit: SeriesFit, predictors: Float64Array[]): SeriesFit {
  const rest = less(fit.series, fit.explained);
  let [added, dynamics]: [Float64Array, Dynamics] = [new Float64Array(rest.values.length), fit.dynamics];
  for (let round = 0; round < 2; round++) {
    added = explainByRidge(rest.values, whitener(less(rest, added), dynamics), predictors);
    dynamics = fitDynamics(less(rest, added), dynamics);
  }
  return bridged(
    fit.series,
    fit.explained.map((value, t) => value + added[t]),
    dynamics,
  );
}

/** Fills the holes with the explained part and the bridged rest. */
export function bridged(series: Series, explained: Float64Array, dynamics: Dynamics): SeriesFit {
  const filtered = new Filtered(less(series, explained), dynamics);
  const { values, variances } = filtered.smooth();
  const scales = scalesOf(filtered.tracks);
  filtered.tracks.forEach(({ start, end }, track) => {
    for (let t = start; t < end; t++) variances[t] = Math.sqrt(variances[t] * scales[track]);
  });
  return {
    series,
    explained,
    dynamics,
    values: values.map((value, t) => value + explained[t]),
    cost: costOf(filtered.tracks),
    deviations: variances,
  };
}

function less(series: Series, part: Float64Array): Series {
  const values = series.values.slice();
  for (let t = 0; t < values.length; t++) values[t] -= part[t];
  return { ...series, values };
}

function whitener(rest: Series, dynamics: Dynamics): Whiten {
  const filtered = new Filtered(rest, dynamics, sampledSpans(rest, MOST_REGRESSED));
  return filtered.whitener(scalesOf(filtered.tracks));
}

/** For every point of a panel. */
type BridgedMovement = Pick<SeriesFit, 'values' | 'deviations'>;

/** Times that no track has are bridged like any series, and only they have a deviation. */
function movementOf(series: Series, cycles: number[]): BridgedMovement | undefined {
  const movement = commonMovement(series);
  if (!movement || momentsOf(movement.levels).count < 2) return undefined;
  const { positions, levels, places, corrections } = movement;
  const own = { values: levels, positions, starts: Int32Array.of(0, levels.length) };
  const fit = levels.includes(NaN) ? fitSeries(own, cycles) : undefined;
  return {
    values: corrections.map((correction, t) => (fit?.values ?? levels)[places[t]] + correction),
    deviations: Float64Array.from(places, (place) => (fit && Number.isNaN(levels[place]) ? fit.deviations[place] : 0)),
  };
}

/** A track that follows the others closely is no better known than they are, as far as the fit moves with them. */
function withErrorOf(movement: BridgedMovement, fit: SeriesFit): SeriesFit {
  const { explained, series } = fit;
  let [products, squares] = [0, 0];
  for (let t = 1; t < explained.length; t++) {
    const step = series.positions[t] > series.positions[t - 1] ? movement.values[t] - movement.values[t - 1] : 0;
    products += step * (explained[t] - explained[t - 1]);
    squares += step * step;
  }
  const slope = products / squares || 0;
  return { ...fit, deviations: fit.deviations.map((own, t) => Math.hypot(own, slope * movement.deviations[t])) };
}
