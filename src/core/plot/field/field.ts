import { InputError } from '../../base/errors';
import type { Table } from '../../table/types';
import { namesColumn, namesOf, NONE, numericColumns } from '../choose-columns';
import type { PlotOptions } from '../kind';
import { isMatrixLike, listedGrid } from '../table-shape';
import type { Field } from './field-type';
import { fieldOfColumns } from './of-columns';
import { fieldOfMatrix } from './of-matrix';

export function namesAxis(table: Table, { x, y, z, columns }: PlotOptions): boolean {
  return [y, z, columns?.length ? undefined : x].some((name) => namesColumn(table, name));
}

/**
 * Reads the table as x, y and z columns or as a matrix, whichever the options or its shape suggest.
 * `isContinuous` asks for a field without the holes that scattered points would leave, and at least 2 × 2.
 */
export function fieldOf(table: Table, options: PlotOptions, isContinuous = false): Field {
  const field = readField(table, options, isContinuous);
  if (field.values.every(Number.isNaN)) throw new InputError(`${table.name} has no finite value to plot.`);
  if (isContinuous && (field.xs.length < 2 || field.ys.length < 2)) {
    throw new InputError(
      `This plot needs a grid of at least 2 × 2 values, and ${table.name} gives ${field.ys.length} × ${field.xs.length}.`,
    );
  }
  return field;
}

function readField(table: Table, options: PlotOptions, isContinuous: boolean): Field {
  if (options.columns?.length && !namesAxis(table, options)) return fieldOfMatrix(table, options);
  const grid = listedGrid(table);
  const isNamedOtherwise =
    options.z === NONE || [options.x, options.y].some((name) => name === grid?.[2].name && options.z === undefined);
  if (grid && !isNamedOtherwise) {
    const given = [options.x, options.y, options.z];
    const spare = namesOf(grid).filter((name) => !given.includes(name));
    const [x, y, z] = given.map((name) => name ?? spare.shift());
    return fieldOfColumns(table, { x, y, z }, isContinuous);
  }
  const hasNamesakes = ['x', 'y', 'z'].every((axis) => table.columns.some(({ name }) => name.toLowerCase() === axis));
  const isScattered = isContinuous && numericColumns(table).length >= 3 && !isMatrixLike(table);
  return namesAxis(table, options) || hasNamesakes || isScattered
    ? fieldOfColumns(table, options, isContinuous)
    : fieldOfMatrix(table, options);
}

/** The source line behind each cell. */
export function linesOfField(table: Table, { sourceRows }: Field): Int32Array {
  return sourceRows.map((row) => (row < 0 ? 0 : table.cells.line(row)));
}
