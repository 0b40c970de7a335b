import { Random } from '../math/random';
import type { Dataset } from './dataset';

/** Draws the shape of one of a variable's real holes: how many rows it runs for, and which variables it takes. */
export type Pattern = (random: Random) => { length: number; variables: number[] };

/** Beyond this many standard errors, holes are taken to go together and not to meet by chance. */
const SIGNIFICANT = 4;
const HOLES_STUDIED = 2000;
/** Comparing the holes of each pair of variables would take too long with more. */
const MOST_COMPARED = 500;

/** Holes that only meet by chance are no part of the shape: the rows that it is laid on have such holes already. */
export function patternOf({ rows, variables }: Dataset, holeRows: Int32Array[], index: number): Pattern {
  const holes = new Random(index).sample(holeRows[index].length, HOLES_STUDIED).map((i) => holeRows[index][i]);
  if (holes.length === 0) return () => ({ length: 1, variables: [index] });
  const isHole = (variable: number, row: number): boolean => Number.isNaN(variables[variable].values[row]);
  const goesWith = (other: number, rowsDown: number): boolean => {
    const count = holes.reduce((sum, row) => sum + Number(isHole(other, row + rowsDown)), 0);
    const [share, chance] = [count / holes.length, holeRows[other].length / rows];
    return (
      count >= 2 &&
      share > 2 * chance &&
      share - chance > SIGNIFICANT * Math.sqrt((chance * (1 - chance)) / holes.length)
    );
  };
  const tied =
    variables.length > MOST_COMPARED
      ? [index]
      : [...variables.keys()].filter((other) => other === index || goesWith(other, 0));
  // A column that is mostly holes has runs by chance, but only long ones keep both neighbours of nearly every hole.
  const isInsideRun = (row: number): boolean => isHole(index, row - 1) && isHole(index, row + 1);
  const comesInRuns = goesWith(index, 1) || holes.filter(isInsideRun).length > 0.95 * holes.length;

  return (random) => {
    const row = holes[random.below(holes.length)];
    let [first, last] = [row, row];
    while (comesInRuns && isHole(index, first - 1)) first--;
    while (comesInRuns && isHole(index, last + 1)) last++;
    return { length: last - first + 1, variables: tied.filter((other) => isHole(other, row)) };
  };
}
