import { Random, range } from '../../math/random';
import { lastAtMost } from '../../math/sorted';
import { knownRows, type Dataset } from '../dataset';
import type { Shape } from './hole-pattern';
import { rowsLike } from './shared-holes';

/** A copy of the data in which some known cells are hidden. Just those are wanted. */
export interface Fold {
  data: Dataset;
  /** For each variable, the hidden values. */
  truths: Float64Array[];
}

/** Some rows in which some variables are hidden together. */
export interface Gap extends Shape {
  /** Those for which the gap is typical, and so a fair test. */
  scored: number[];
  /** It lies in one row, along the header. */
  isAcross?: boolean;
}

/** With fewer series than this, an end is tested at several places, as if the series had stopped earlier. */
const ENOUGH_ENDS = 10;

/** `nextRow` gives a known row of a variable. `starts` are those of the tracks, if the rows are a series. */
export function hideGaps(
  data: Dataset,
  gaps: Gap[],
  nextRow: (variable: number) => number,
  random: Random,
  starts?: Int32Array,
): Fold {
  const copies = data.variables.map(({ values }) => values.slice());
  const wanted = data.variables.map((): number[] => []);
  // Each variable keeps at least half of what it had.
  const spare = data.variables.map((variable) => Math.floor(knownRows(data, variable).length / 2));
  const hideRow = ({ variables, scored }: Gap, row: number, isScored: boolean): void => {
    for (const index of variables) {
      if (Number.isNaN(copies[index][row]) || spare[index]-- <= 0) continue;
      copies[index][row] = NaN;
      if (isScored && scored.includes(index)) wanted[index].push(row);
    }
  };
  /** For the gap at hand, by series or else by row: whether it shares the gap. */
  const shares = new Map<number, boolean>();
  const hide = (gap: Gap, row: number, isScored: boolean): void => {
    const { sharing } = gap;
    const others = [...(sharing ? rowsLike(data, sharing.key)(row) : [])].filter((other) => {
      const owner = (sharing?.key === 'time' ? data.timeline?.entities?.[other] : undefined) ?? other;
      if (!shares.has(owner)) shares.set(owner, random.next() < (sharing?.share ?? 0));
      return other !== row && shares.get(owner);
    });
    // Hidden in part, the rows would give each other away.
    if (others.length > 0 && gap.scored.some((index) => spare[index] <= others.length)) return;
    for (const one of [row, ...others]) hideRow(gap, one, isScored);
  };
  const cutEnds = new Set<string>();
  for (const gap of gaps) {
    const { length, edge } = gap;
    shares.clear();
    const row = nextRow(gap.scored[0]);
    if (gap.isAcross) {
      hide(gap, row, true);
      continue;
    }
    const track = starts ? lastAtMost(starts, row) : 0;
    const [start, end] = starts ? [starts[track], starts[track + 1] ?? data.rows] : [0, data.rows];
    if (!starts || !edge) {
      // Inside a series, a gap has a row on either side.
      const first = starts ? Math.max(start + 1, Math.min(row, end - 1 - length)) : row;
      for (let at = first; at < Math.min(first + length, starts ? end - 1 : end); at++) hide(gap, at, true);
    } else if (!cutEnds.has(`${track} ${edge} ${gap.scored[0]}`)) {
      cutEnds.add(`${track} ${edge} ${gap.scored[0]}`);
      const inward = range(end - start).map((i) => (edge === 'end' ? end - 1 - i : start + i));
      const known = inward.subarray(inward.findIndex((at) => !Number.isNaN(copies[gap.scored[0]][at])));
      const beyond = starts.length > ENOUGH_ENDS ? 0 : random.below(Math.min(known.length / 4, 4 * length + 8));
      known.subarray(0, Math.min(beyond + length, known.length - 1)).forEach((at, i) => hide(gap, at, i >= beyond));
    }
  }
  const variables = data.variables.map((variable, index) => ({
    ...variable,
    values: copies[index],
    wanted: Int32Array.from(wanted[index]).sort(),
  }));
  const truths = variables.map((variable, index) =>
    Float64Array.from(variable.wanted, (row) => data.variables[index].values[row]),
  );
  return { data: { ...data, variables }, truths };
}
