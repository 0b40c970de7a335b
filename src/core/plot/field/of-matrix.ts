import { InputError } from '../../base/errors';
import { matrixValues } from '../../base/memory';
import { formatCount } from '../../base/wording';
import { counting } from '../../math/bins';
import { range } from '../../math/random';
import { isMonotonic } from '../../math/sorted';
import { structureOf } from '../../structure/structure';
import type { Column, Table } from '../../table/types';
import type { Axis } from '../../view/plot-spec';
import {
  axisOf,
  hasValues,
  namesOf,
  NONE,
  numericColumns,
  optionalColumn,
  tooFewNumbers,
  valueColumn,
  type ValueColumn,
} from '../choose-columns';
import type { PlotOptions } from '../kind';
import { MOST_LABELS } from '../row-marks';
import { leftOut, textsAt, valuesAt } from '../rows';
import { stubColumn } from '../table-shape';
import type { Field } from './field-type';

const MOST_CELLS = 4_000_000;

interface Side {
  axis: Axis;
  positions: Float64Array;
}

/** The table's numbers as they stand. Its header and first column give labels or coordinates. */
export function fieldOfMatrix(table: Table, options: PlotOptions): Field {
  const stub = optionalColumn(table, options.label, () => stubColumn(table));
  const columns = matrixColumns(table, options, stub);
  const step = Math.ceil((table.rowCount * columns.length) / MOST_CELLS);
  const rows = range(Math.ceil(table.rowCount / step)).map((index) => index * step);
  const [across, down] = [columnSide(table, columns), rowSide(table, stub, rows)];
  if (ascend(across.positions)) columns.reverse();
  if (ascend(down.positions)) rows.reverse();

  const spare = options.columns?.length
    ? 0
    : numericColumns(table).filter((column) => column !== stub).length - columns.length;
  const others = leftOut(spare, 'column', 'beside the matrix');
  const values = matrixValues(rows.length, columns.length);
  const sourceRows = new Int32Array(values.length);
  let holes = 0;
  columns.forEach((column, place) => {
    for (let i = 0, cell = place; i < rows.length; i++, cell += columns.length) {
      const isFinite = Number.isFinite(column.values[rows[i]]);
      values[cell] = isFinite ? column.values[rows[i]] : NaN;
      sourceRows[cell] = rows[i];
      if (!isFinite) holes++;
    }
  });
  return {
    xs: across.positions,
    ys: down.positions,
    values,
    sourceRows,
    sourceColumns: columns.map(({ index }) => index),
    x: across.axis,
    y: down.axis,
    label: 'value',
    title: table.name,
    notes: [...others, ...(step > 1 ? [`One row in ${formatCount(step)} is shown.`] : []), ...leftOut(holes, 'cell')],
    chosen: { columns: namesOf(columns), label: stub?.name ?? NONE },
  };
}

export function matrixColumns(table: Table, { columns }: PlotOptions, stub: Column | undefined): ValueColumn[] {
  if (columns?.length) return columns.map((name) => valueColumn(table, name));
  const coordinates =
    structureOf(table)
      .across()
      ?.columns.filter((column) => column.type === 'number') ?? [];
  const found = (coordinates.length > 0 ? coordinates : numericColumns(table)).filter((column) => column !== stub);
  if (found.length === 0) throw new InputError(tooFewNumbers(table, 1 + Number(stub?.type === 'number')));
  return found;
}

/** Turns descending positions round, and says whether it did. */
function ascend(positions: Float64Array): boolean {
  const descends = positions[0] > positions[1];
  if (descends) positions.reverse();
  return descends;
}

function columnSide(table: Table, columns: ValueColumn[]): Side {
  if (table.reading.headerLines.length === 0) {
    return { axis: { label: 'column', isWhole: true }, positions: counting(columns.length, 1) };
  }
  const coordinates = Float64Array.from(columns, ({ name }) => Number(name));
  if (isMonotonic(coordinates))
    return { axis: { label: '', isWhole: coordinates.every(Number.isInteger) }, positions: coordinates };
  return { axis: { label: '', categories: namesOf(columns) }, positions: counting(columns.length) };
}

/** Rows without coordinates run downwards, as they do in the file. */
function rowSide(table: Table, stub: Column | undefined, rows: Int32Array): Side {
  if (stub && hasValues(stub) && isMonotonic(stub.values)) {
    return { axis: axisOf(stub), positions: valuesAt(stub.values, rows) };
  }
  if (stub && rows.length <= MOST_LABELS) {
    const label = stub.name === 'column 1' ? '' : stub.name;
    return { axis: { label, categories: textsAt(table, stub, rows), reverse: true }, positions: counting(rows.length) };
  }
  return { axis: { label: 'row', isWhole: true, reverse: true }, positions: Float64Array.from(rows, (row) => row + 1) };
}
