import type { Series } from './kalman';

const MOST_HARMONICS = 12;
/** In turns of the cycle: how fast the shape may change. */
const MEMORIES = [1.5, 4, 12, 1e9];
const FEWEST_TURNS = 3;
/** A phase is thin where it has less than this share of the values that the phases beside it have. */
const THIN = 0.5;

/** For each point, what its phase shows in the turns around it, and the weight of the values behind that. */
interface PhaseMeans {
  means: Float64Array;
  weights: Float64Array;
}

/** The columns of a table share their positions. */
const harmonics = new WeakMap<Float64Array, Map<number, Float64Array[][]>>();

/** A sine and a cosine for each harmonic of a cycle, the slowest first. */
export function harmonicsOf(positions: Float64Array, length: number): Float64Array[][] {
  const own = harmonics.get(positions) ?? new Map<number, Float64Array[][]>();
  if (!own.has(length)) harmonics.set(positions, own.set(length, wavesOf(positions, length)));
  return own.get(length) ?? [];
}

function wavesOf(positions: Float64Array, length: number): Float64Array[][] {
  return Array.from({ length: Math.min(MOST_HARMONICS, Math.floor(length / 2)) }, (_, index) => {
    const speed = (2 * Math.PI * (index + 1)) / length;
    // At two steps a turn, the sine is zero at every step.
    return (2 * (index + 1) === length ? [Math.cos] : [Math.cos, Math.sin]).map((wave) =>
      positions.map((position) => wave(speed * position)),
    );
  });
}

/**
 * The part of a cycle that a fixed shape misses: one that drifts, or differs between tracks. As in Cleveland's STL, each
 * point gets a weighted mean of the same phase in the turns around it. The point's own value is left out, so the memory
 * and the strength can be chosen by how well they predict it. `detrended` is the series less its trend; NaN at holes.
 */
export function localSeason(series: Series, detrended: Float64Array, length: number): Float64Array | undefined {
  const points = series.values.length / (series.starts.length - 1);
  if (!Number.isInteger(length) || points < FEWEST_TURNS * length) return undefined;
  let best: { gain: number; strength: number; found?: PhaseMeans } = { gain: 0, strength: 0 };
  const phases = new Int32Array(detrended.length);
  for (let t = 0; t < phases.length; t++) {
    const position = Math.round(series.positions[t]);
    phases[t] = position - length * Math.floor(position / length);
  }
  for (const memory of MEMORIES) {
    const found = phaseMeans(series, detrended, phases, length, memory);
    const { means } = found;
    let [products, squares, total] = [0, 0, 0];
    for (let t = 0; t < detrended.length; t++) {
      if (Number.isNaN(detrended[t])) continue;
      products += means[t] * detrended[t];
      squares += means[t] ** 2;
      total += detrended[t] ** 2;
    }
    const strength = Math.min(1.2, products / squares);
    const gain = strength * (2 * products - strength * squares);
    if (strength > 0 && gain > Math.max(best.gain, 0.02 * total)) best = { gain, strength, found };
  }
  if (!best.found) return undefined;
  bridgeThinPhases(series, best.found, length);
  return best.found.means.map((mean) => best.strength * mean);
}

/**
 * A phase that is nearly always missing, as at a daily calibration, would keep the fixed shape while those beside it
 * drift, and so stand out as a spike. In a short gap it takes their correction.
 */
function bridgeThinPhases({ values, positions, starts }: Series, { means, weights }: PhaseMeans, length: number): void {
  for (let track = 0; track + 1 < starts.length; track++) {
    for (let after = starts[track], before = -1; after < starts[track + 1]; after++) {
      if (Number.isNaN(values[after])) continue;
      const span = before < 0 ? Infinity : positions[after] - positions[before];
      for (let t = before + 1; span <= length / 2 && t < after; t++) {
        const between = means[before] + ((means[after] - means[before]) * (positions[t] - positions[before])) / span;
        const share = 1 - weights[t] / (THIN * Math.min(weights[before], weights[after]));
        if (share > 0 && span > 0) means[t] += share * (between - means[t]);
      }
      before = after;
    }
  }
}

function phaseMeans(
  { positions, starts }: Series,
  detrended: Float64Array,
  phases: Int32Array,
  length: number,
  memory: number,
): PhaseMeans {
  const [sums, weights] = [new Float64Array(detrended.length), new Float64Array(detrended.length)];
  const [sum, weight, seenAt] = [0, 1, 2].map(() => new Float64Array(length));
  let apart = 0;
  let kept = 1;
  for (let track = 0; track + 1 < starts.length; track++) {
    for (const direction of [1, -1]) {
      sum.fill(0);
      weight.fill(0);
      const [start, end] = [starts[track], starts[track + 1]];
      for (let t = direction > 0 ? start : end - 1; t >= start && t < end; t += direction) {
        const phase = phases[t];
        // Nearly always one turn.
        if (Math.abs(positions[t] - seenAt[phase]) !== apart) {
          apart = Math.abs(positions[t] - seenAt[phase]);
          kept = Math.exp(-apart / (memory * length));
        }
        seenAt[phase] = positions[t];
        sums[t] += sum[phase] *= kept;
        weights[t] += weight[phase] *= kept;
        if (Number.isNaN(detrended[t])) continue;
        sum[phase] += detrended[t];
        weight[phase]++;
      }
    }
  }
  // The added weight draws a phase with few values towards nothing.
  for (let t = 0; t < sums.length; t++) sums[t] /= weights[t] + 0.3;
  return { means: sums, weights };
}

/** The mean of a complete series over one cycle about each point. At a track's ends the window stays inside it. */
export function movingMean({ values, starts }: Series, length: number): Float64Array {
  const means = new Float64Array(values.length);
  const sums = new Float64Array(values.length + 1);
  for (let track = 0; track + 1 < starts.length; track++) {
    const [start, end] = [starts[track], starts[track + 1]];
    const width = Math.min(Math.round(length), end - start);
    sums[start] = 0;
    for (let t = start; t < end; t++) sums[t + 1] = sums[t] + values[t];
    const meanFrom = (from: number): number => {
      const at = Math.max(start, Math.min(end - width, from));
      return (sums[at + width] - sums[at]) / width;
    };
    for (let t = start; t < end; t++) means[t] = (meanFrom(t - (width >> 1)) + meanFrom(t - ((width - 1) >> 1))) / 2;
  }
  return means;
}
