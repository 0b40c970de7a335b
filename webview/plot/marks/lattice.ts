import type { Lattice, Positions } from '../../../src/protocol';
import { describeValue, type Frame } from '../frame';

export function centreOf({ xEdges, yEdges }: Lattice, cell: number): [x: number, y: number] {
  const [row, column] = [Math.floor(cell / (xEdges.length - 1)), cell % (xEdges.length - 1)];
  return [(xEdges[column] + xEdges[column + 1]) / 2, (yEdges[row] + yEdges[row + 1]) / 2];
}

/** The middle of each cell; NaN where `isShown` says that it is left out. */
export function centresOf(lattice: Lattice, values: Float64Array, isShown: (value: number) => boolean): Positions {
  const along = (axis: 0 | 1): Float64Array =>
    values.map((value, cell) => (isShown(value) ? centreOf(lattice, cell)[axis] : NaN));
  return { x: along(0), y: along(1) };
}

export function describeCentre(lattice: Lattice, cell: number, { axes }: Frame): (string | undefined)[] {
  const [x, y] = centreOf(lattice, cell);
  return [describeValue(axes.x, x, 'x'), describeValue(axes.y, y, 'y')];
}
