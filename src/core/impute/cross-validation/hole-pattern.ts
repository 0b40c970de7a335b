import { Random } from '../../math/random';
import { lastAtMost } from '../../math/sorted';
import type { Dataset } from '../dataset';
import { partnersOf } from '../exact/partners';
import { rowsLike, sharingOf, type Sharing } from './shared-holes';

/** The shape of some real holes. */
export interface Shape {
  /** How many rows it runs for. */
  length: number;
  /** The variables that it takes. */
  variables: number[];
  /** It is a series' first or last rows, with nothing known beyond. */
  edge?: 'start' | 'end';
  sharing?: Sharing;
}

export interface Pattern {
  /** Each run of holes is as likely as any other. */
  draw(random: Random): Shape;
  /** The mean number of cells in a run, with those that share it. */
  runLength: number;
  /** One row of each run, and one run of those that are shared. */
  heads: Int32Array;
}

/** Beyond this many standard errors, holes are taken to go together and not to meet by chance. */
const SIGNIFICANT = 4;
const HOLES_STUDIED = 2000;
/** Comparing the holes of each pair of variables would take too long with more. */
const MOST_COMPARED = 500;

/**
 * Holes that only meet by chance are no part of the shape: the rows that it is laid on have such holes already.
 * `starts` are those of the tracks, if the rows are a series in time order.
 */
export function patternOf(data: Dataset, holeCounts: number[], index: number, starts?: Int32Array): Pattern {
  const { rows, variables } = data;
  const { wanted } = variables[index];
  const holes = new Random(index).sample(wanted.length, HOLES_STUDIED).map((i) => wanted[i]);
  if (holes.length === 0) return { draw: () => ({ length: 1, variables: [index] }), runLength: 1, heads: holes };
  const isHole = (variable: number, row: number): boolean => Number.isNaN(variables[variable].values[row]);
  /** Whether `other` is missing more often than by chance in the row that `partnerOf` gives for each hole. */
  const goesWith = (other: number, partnerOf: (row: number) => number | undefined): boolean => {
    const { values } = variables[other];
    let count = 0;
    let pairs = 0;
    for (let i = 0; i < holes.length; i++) {
      const partner = partnerOf(holes[i]);
      if (partner === undefined) continue;
      pairs++;
      count += Number(Number.isNaN(values[partner]));
    }
    const [share, chance] = [count / pairs, holeCounts[other] / rows];
    return (
      count >= 2 && share > 2 * chance && share - chance > SIGNIFICANT * Math.sqrt((chance * (1 - chance)) / pairs)
    );
  };
  // With its partners in a rule known, a hidden cell would be easier than any that is left to the models.
  const { partners, keys } = partnersOf(data, index);
  const tied = [...variables.keys()].filter(
    (other) =>
      other === index || partners.has(other) || (variables.length <= MOST_COMPARED && goesWith(other, (row) => row)),
  );
  // A column that is mostly holes has runs by chance, but only long ones keep both neighbours of nearly every hole.
  const isInsideRun = (row: number): boolean => isHole(index, row - 1) && isHole(index, row + 1);
  const comesInRuns = goesWith(index, (row) => row + 1) || holes.filter(isInsideRun).length > 0.95 * holes.length;

  const sharingAt = sharingOf(data, index, keys, (partnerOf) => goesWith(index, partnerOf));
  const trackAt = (row: number): [start: number, end: number] => {
    const track = starts ? lastAtMost(starts, row) : 0;
    return starts ? [starts[track], starts[track + 1] ?? row + 1] : [0, rows];
  };
  const isEdge = (row: number): boolean => starts !== undefined && trackAt(row).includes(row);
  const takesRuns = comesInRuns || starts !== undefined;
  const firsts = takesRuns ? wanted.filter((row, i) => row !== wanted[i - 1] + 1 || isEdge(row)) : holes;
  const seen = new Set<Int32Array>();
  const heads = firsts.filter((row) => {
    const sharing = sharingAt(row);
    const group = sharing && rowsLike(data, sharing.key)(row);
    return !group || (!seen.has(group) && seen.add(group));
  });
  return {
    heads,
    runLength: (takesRuns ? wanted : holes).length / heads.length,
    draw(random) {
      const first = heads[random.below(heads.length)];
      const [start, end] = trackAt(first);
      let after = first + 1;
      while (takesRuns && after < end && isHole(index, after)) after++;
      const row = first + (takesRuns ? random.below(after - first) : 0);
      const edge = !starts ? undefined : after === end ? 'end' : first === start ? 'start' : undefined;
      return {
        length: comesInRuns || edge ? after - first : 1,
        variables: tied.filter((other) => isHole(other, row)),
        edge,
        sharing: sharingAt(row),
      };
    },
  };
}
