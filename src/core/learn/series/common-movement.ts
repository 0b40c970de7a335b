import type { Series } from './kalman';

/** What the tracks of a panel do together. */
export interface Movement {
  /** The distinct positions, ascending. */
  positions: Float64Array;
  /** The mean steps of the tracks, added up. NaN where too few are known. */
  levels: Float64Array;
  /** For each point: its place among those positions, and what to add so that its own track has no part in the level. */
  places: Int32Array;
  corrections: Float64Array;
}

/**
 * Steps within tracks are averaged, and not levels: a large unit that drops out must not pull the others down.
 * Undefined if the tracks do not share their times.
 */
export function commonMovement({ values, positions: all, starts }: Series): Movement | undefined {
  if (starts.length < 3) return undefined;
  const positions = Float64Array.from(new Set(all)).sort();
  if (all.length < 1.5 * positions.length) return undefined;
  const placeOf = new Map(Array.from(positions, (position, place) => [position, place]));
  const places = Int32Array.from(all, (position) => placeOf.get(position) ?? 0);

  const known = new Int32Array(positions.length);
  places.forEach((place, t) => (known[place] += +!Number.isNaN(values[t])));
  const before = new Int32Array(positions.length);
  for (let place = 0, last = -1; place < positions.length; place++) {
    before[place] = last;
    if (known[place] > 0) last = place;
  }
  const steps = new Float64Array(values.length).fill(NaN);
  const [sums, counts] = [new Float64Array(positions.length), new Int32Array(positions.length)];
  for (let track = 0; track + 1 < starts.length; track++) {
    for (let t = starts[track], last = -1; t < starts[track + 1]; t++) {
      if (Number.isNaN(values[t])) continue;
      if (last >= 0 && places[last] === before[places[t]]) {
        sums[places[t]] += steps[t] = values[t] - values[last];
        counts[places[t]]++;
      }
      last = t;
    }
  }

  let level = 0;
  const levels = sums.map((sum, place) => (known[place] > 0 ? (level += sum / counts[place] || 0) : NaN));
  const corrections = new Float64Array(values.length);
  for (let track = 0; track + 1 < starts.length; track++) {
    for (let t = starts[track], correction = 0; t < starts[track + 1]; t++) {
      const [sum, count] = [sums[places[t]], counts[places[t]]];
      if (!Number.isNaN(steps[t])) correction += (count > 1 ? (sum - steps[t]) / (count - 1) : 0) - sum / count;
      corrections[t] = correction;
    }
  }
  return { positions, levels, places, corrections };
}
