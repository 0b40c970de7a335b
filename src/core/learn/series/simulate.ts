// Other series that a fitted model might have given, for a parametric bootstrap.
import type { Random } from '../../math/random';
import { scalesOf } from './fit-dynamics';
import { Filtered, transitionOver } from './kalman';
import type { SeriesFit } from './series-model';

/** A value at every point, holes too. Each track starts at its own first value; one with no value stays NaN. */
export function simulated({ series, explained, dynamics }: SeriesFit, random: Random): Float64Array {
  const { positions } = series;
  const rest = series.values.map((value, t) => value - explained[t]);
  const { tracks } = new Filtered({ ...series, values: rest }, dynamics);
  const scales = scalesOf(tracks);
  const values = new Float64Array(rest.length).fill(NaN);
  const shock = (variance: number): number => Math.sqrt(Math.max(0, variance)) * random.normal();
  tracks.forEach(({ start, first, end }, track) => {
    let [level, slope, ar] = [0, shock(dynamics.slope), shock(dynamics.ar)];
    for (let t = start; t < end; t++) {
      const step = transitionOver(t > start ? positions[t] - positions[t - 1] : 0, dynamics);
      const ofSlope = shock(step.addedSS);
      const shared = step.addedLS / step.addedSS || 0;
      level += step.reach * slope + shared * ofSlope + shock(step.addedLL - shared * step.addedLS);
      slope = step.slopeKept * slope + ofSlope;
      ar = step.arKept * ar + shock(step.addedWW);
      values[t] = Math.sqrt(scales[track]) * (level + ar + shock(dynamics.noise));
    }
    const offset = rest[first] - values[first];
    for (let t = start; t < end; t++) values[t] += offset + explained[t];
  });
  return values;
}
