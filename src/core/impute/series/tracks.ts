import { IntList } from '../../math/int-list';
import { range } from '../../math/random';
import { subset, type Dataset, type Variable } from '../dataset';

/** The rows by entity and then by time, and last those that lack either. Undefined if that is how they stand. */
export function timeOrder({ rows, timeline }: Dataset): Int32Array | undefined {
  if (!timeline || timeline.kind === 'events') return undefined;
  const { positions, entities } = timeline;
  const entityOf = (row: number): number =>
    Number.isNaN(positions[row]) || (entities && entities[row] < 0) ? Number.MAX_SAFE_INTEGER : (entities?.[row] ?? 0);
  const compare = (a: number, b: number): number => entityOf(a) - entityOf(b) || positions[a] - positions[b] || a - b;
  const order = range(rows);
  return order.every((row) => row === 0 || compare(row - 1, row) < 0) ? undefined : order.sort(compare);
}

export function inTimeOrder(data: Dataset): Dataset {
  const order = timeOrder(data);
  return order ? subset(data, order) : data;
}

/** For data in time order: where each entity's rows start, and last where those with a time end. */
export function trackStarts({ rows, timeline }: Dataset): Int32Array {
  if (!timeline || timeline.kind === 'events') return Int32Array.of(0, rows);
  const { positions, entities } = timeline;
  const starts = new IntList();
  let row = 0;
  for (; row < rows && !Number.isNaN(positions[row]) && !(entities && entities[row] < 0); row++)
    if (row === 0 || entities?.[row] !== entities?.[row - 1]) starts.push(row);
  starts.push(row);
  return starts.toArray();
}

/** The variables on the header's axis, in its order. */
export function variablesAcross({ variables }: Dataset): Variable[] {
  const placeOf = ({ traits }: Variable): number => traits?.across ?? NaN;
  return variables.filter((variable) => !Number.isNaN(placeOf(variable))).sort((a, b) => placeOf(a) - placeOf(b));
}

/** For each wanted cell of a variable. */
export interface Gaps {
  /** Of the run of holes that it is in. */
  lengths: Int32Array;
  /** The same in steps of time, so with the steps that have no row. */
  spans: Float64Array;
  /** To the nearest known cell of its series; 0 if there is none. */
  distances: Int32Array;
}

/** Along the header where the variable is on its axis, and else down the rows, which must be in time order. */
export function gapsOf(data: Dataset, variable: Variable): Gaps {
  const { wanted, values } = variable;
  const { length } = wanted;
  const gaps = { lengths: new Int32Array(length), spans: new Float64Array(length), distances: new Int32Array(length) };
  const across = variable.traits?.across === undefined ? undefined : variablesAcross(data);
  const timeAt = (at: number): number => (across ? across[at].traits?.across : data.timeline?.positions[at]) ?? at;
  const record = (i: number, at: number, before: number, after: number, start: number, end: number): void => {
    const distance = Math.min(before < start ? Infinity : at - before, after >= end ? Infinity : after - at);
    gaps.lengths[i] = after - before - 1;
    const [from, to] = [
      before < start ? timeAt(start) - 1 : timeAt(before),
      after >= end ? timeAt(end - 1) + 1 : timeAt(after),
    ];
    gaps.spans[i] = Math.max(1, Math.round(to - from) - 1);
    gaps.distances[i] = Number.isFinite(distance) ? distance : 0;
  };
  if (across) {
    const at = across.findIndex(({ traits }) => traits === variable.traits);
    wanted.forEach((row, i) => {
      let [before, after] = [at, at];
      while (before >= 0 && Number.isNaN(across[before].values[row])) before--;
      while (after < across.length && Number.isNaN(across[after].values[row])) after++;
      record(i, at, before, after, 0, across.length);
    });
    return gaps;
  }
  const starts = trackStarts(data);
  let [track, before, after] = [0, -1, -1];
  wanted.forEach((row, i) => {
    while (starts[track + 1] <= row) track++;
    if (track + 1 >= starts.length) return;
    if (row >= after) {
      [before, after] = [row, row];
      while (before >= starts[track] && Number.isNaN(values[before])) before--;
      while (after < starts[track + 1] && Number.isNaN(values[after])) after++;
    }
    record(i, row, before, after, starts[track], starts[track + 1]);
  });
  return gaps;
}
