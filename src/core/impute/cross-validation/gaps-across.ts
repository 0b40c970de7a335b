import type { Random } from '../../math/random';
import { wantedRows, type Dataset } from '../dataset';
import { variablesAcross } from '../series/tracks';
import type { Gap } from './hide';

const MOST_ROWS_STUDIED = 2000;

/**
 * The shapes of the holes along the header's axis, each as the variables that it takes. Where few rows have holes, a row's
 * holes are one shape. Otherwise each run is, since the rows that it is laid on have other holes already.
 */
export function shapesAcross(data: Dataset, random: Random): number[][] {
  const variables = variablesAcross(data);
  const indexes = variables.map((variable) => data.variables.indexOf(variable));
  const rows = wantedRows({ ...data, variables });
  const areFew = rows.length < data.rows / 2;
  return Array.from(random.sample(rows.length, MOST_ROWS_STUDIED)).flatMap((i) => {
    const runs: number[][] = [];
    indexes.forEach((index, place) => {
      if (!Number.isNaN(variables[place].values[rows[i]])) return;
      if (runs.length === 0 || (!areFew && runs.at(-1)?.at(-1) !== indexes[place - 1])) runs.push([]);
      runs[runs.length - 1].push(index);
    });
    return runs.filter(({ length }) => length < indexes.length);
  });
}

/** Gaps in these shapes, until `quota` cells of the tested variables are hidden. */
export function drawGapsAcross(shapes: number[][], tested: Set<number>, quota: number, random: Random): Gap[] {
  const usable = shapes.filter((shape) => shape.some((index) => tested.has(index)));
  const gaps: Gap[] = [];
  for (let cells = 0; cells < quota && usable.length > 0;) {
    const variables = usable[random.below(usable.length)];
    const scored = variables.filter((index) => tested.has(index));
    gaps.push({ length: 1, variables, scored, isAcross: true });
    cells += scored.length;
  }
  return gaps;
}
