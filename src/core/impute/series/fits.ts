// A dataset's variables as series. The data must be in time order.
import { oneThread } from '../../base/threads';
import type { Series } from '../../learn/series/kalman';
import { fitSeries, seriesTask, type SeriesFit } from '../../learn/series/series-model';
import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import type { Dataset, Estimate, Variable, Work } from '../dataset';
import { trackStarts, variablesAcross } from './tracks';

/** Points of all series together from which more threads pay. */
const WORTH_THREADS = 20_000;

/** In standard errors. */
const CLEAR = 3;

/** By the values, which several candidates and copies of a dataset share. */
const [fitsDown, fitsAcross] = [0, 1].map(() => new WeakMap<Float64Array, SeriesFit>());
const smoothness = new WeakMap<Float64Array, boolean>();

/** Whether a number is much closer to the one in the next row than to a random one. */
function isSmooth({ values }: Variable): boolean {
  if (!smoothness.has(values)) {
    const steps = momentsOf(values.subarray(1).map((value, row) => value - values[row]));
    smoothness.set(values, steps.count >= 10 && Math.hypot(steps.mean, steps.deviation) < momentsOf(values).deviation);
  }
  return smoothness.get(values) === true;
}

/** Whether a label changes from one row to the next far less often than by chance, as in a file that is sorted by it. */
function comesInBlocks({ values, levelCount }: Variable): boolean {
  if (!smoothness.has(values)) {
    const known = values.filter((code) => code >= 0);
    const counts = new Float64Array(levelCount);
    for (const code of known) counts[code]++;
    const byChance = (known.length - 1) * (1 - counts.reduce((sum, count) => sum + (count / known.length) ** 2, 0));
    const changes = known.filter((code, i) => i > 0 && code !== known[i - 1]).length;
    smoothness.set(values, changes < byChance / 2 && byChance - changes > CLEAR * Math.sqrt(byChance));
  }
  return smoothness.get(values) === true;
}

/** Whether the variable's neighbours down the rows say something about it. */
export function runsDown({ timeline }: Dataset, variable: Variable): boolean {
  if (!timeline || timeline.kind === 'events' || variable.traits?.isAxis) return false;
  if (timeline.kind === 'series') return true;
  if (variable.levelCount > 0) return comesInBlocks(variable);
  if (variable.traits?.across !== undefined) return false;
  return timeline.cycles.length > 0 || isSmooth(variable);
}

/** Its points are the first rows: those that have a time. */
export function fitDown(data: Dataset, variable: Variable): SeriesFit {
  const fit = fitsDown.get(variable.values) ?? fitSeries(seriesOf(data, [variable])[0], data.timeline?.cycles ?? []);
  fitsDown.set(variable.values, fit);
  return fit;
}

/** Fits these variables side by side, so that `fitDown` finds them done. */
export async function fitAllDown(data: Dataset, variables: Variable[], work: Work): Promise<void> {
  const open = variables.filter(({ values }) => !fitsDown.has(values));
  if (open.length === 0) return;
  const inputs = seriesOf(data, open).map((series) => ({ series, cycles: data.timeline?.cycles ?? [] }));
  const threads = open.length * data.rows > WORTH_THREADS ? work.threads : oneThread;
  const fits = await threads.map(seriesTask, inputs, work.progress);
  fits.forEach((fit, i) => fitsDown.set(open[i].values, { ...fit, series: inputs[i].series }));
}

function seriesOf(data: Dataset, variables: Variable[]): Series[] {
  const starts = trackStarts(data);
  const end = starts[starts.length - 1];
  const all = data.timeline?.positions ?? Float64Array.from(range(end));
  const positions = end === all.length ? all : all.subarray(0, end);
  return variables.map(({ values }) => ({ values: values.subarray(0, end), positions, starts }));
}

export function estimateDown({ wanted }: Variable, fit: SeriesFit): Estimate {
  return readFit(fit, wanted);
}

/** Each row is a track, and each variable on the header's axis a time. */
export function estimateAcross(data: Dataset, { wanted, traits }: Variable): Estimate {
  const across = variablesAcross(data);
  const { length } = across;
  let fit = fitsAcross.get(across[0].values);
  if (!fit) {
    const blank = new Float64Array(data.rows * length);
    const series = {
      values: blank.map((_, at) => across[at % length].values[Math.floor(at / length)]),
      positions: blank.map((_, at) => across[at % length].traits?.across ?? 0),
      starts: range(data.rows + 1).map((row) => row * length),
    };
    fit = fitSeries(series, data.cyclesAcross ?? []);
    fitsAcross.set(across[0].values, fit);
  }
  const place = across.findIndex((other) => other.traits === traits);
  return readFit(
    fit,
    wanted.map((row) => row * length + place),
  );
}

function readFit({ values, deviations }: SeriesFit, points: Int32Array): Estimate {
  return {
    values: Float64Array.from(points, (point) => (Number.isFinite(values[point]) ? values[point] : NaN)),
    deviations: Float64Array.from(points, (point) => deviations[point] || NaN),
  };
}

/** For labels: the known one that is nearest in time within the entity. */
export function nearestInTime(data: Dataset, { values, wanted }: Variable): Estimate {
  const starts = trackStarts(data);
  const nearest = new Int32Array(values.length).fill(-1);
  const apart = (a: number, b: number): number =>
    Math.abs((data.timeline?.positions[a] ?? a) - (data.timeline?.positions[b] ?? b));
  for (let track = 0; track + 1 < starts.length; track++) {
    for (let row = starts[track], last = -1; row < starts[track + 1]; row++)
      nearest[row] = last = Number.isNaN(values[row]) ? last : row;
    for (let row = starts[track + 1] - 1, next = -1; row >= starts[track]; row--) {
      if (!Number.isNaN(values[row])) next = row;
      else if (next >= 0 && (nearest[row] < 0 || apart(next, row) < apart(nearest[row], row))) nearest[row] = next;
    }
  }
  return { values: Float64Array.from(wanted, (row) => (nearest[row] < 0 ? NaN : values[nearest[row]])) };
}
