import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { formatCount, quoted } from '../../base/wording';
import { binOf, centresBetween, counting, edgesAround, equalBreaks } from '../../math/bins';
import type { Column, Table } from '../../table/types';
import type { Axis } from '../../view/plot-spec';
import { alongColumn } from '../along';
import { axisColumns, axisOf, hasValues, namesColumn, NONE, optionalColumn } from '../choose-columns';
import type { PlotOptions } from '../kind';
import { completeRows, leftOut, valuesAt } from '../rows';
import type { Field } from './field-type';

const MOST_CELLS = 4_000_000;
/** Points that fill less of the grid of their own coordinates count as scattered. */
const LEAST_FILL = 0.4;
const SMOOTHED_BINS = 48;
/** The weight of one point at two standard deviations. A cell with less has no data near it. */
const LEAST_WEIGHT = Math.exp(-2);

interface Side {
  axis: Axis;
  positions: Float64Array;
  placeOf(row: number): number;
}

/** The mean of z at each pair of x and y, or without z the count. Scattered points are binned, and smoothed if `isContinuous`. */
export function fieldOfColumns(table: Table, options: PlotOptions, isContinuous: boolean): Field {
  const columns = chooseColumns(table, options);
  const [x, y, z] = [columns[0], columns[1], columns.at(2)];
  if (z && !hasValues(z))
    throw new InputError(`${quoted(z.name)} is a column of type ${z.type}; ${option('z')} needs numbers.`);
  const { rows, notes } = completeRows(table, columns.filter(hasValues));

  let [across, down] = [x, y].map((column) => sideOf(table, column, rows));
  const isScattered = rows.length < LEAST_FILL * across.positions.length * down.positions.length;
  const isSmoothed = isScattered && isContinuous && hasValues(x) && hasValues(y);
  if (isScattered) {
    const bins = isSmoothed ? SMOOTHED_BINS : Math.round(Math.min(100, Math.max(5, Math.sqrt(rows.length / 2))));
    [across, down] = [x, y].map((column) => sideOf(table, column, rows, bins, isSmoothed));
  }
  const [width, height] = [across.positions.length, down.positions.length];
  if (width * height > MOST_CELLS) {
    throw new InputError(
      `${quoted(x.name)} and ${quoted(y.name)} make ${formatCount(width * height)} cells; the limit is ${formatCount(MOST_CELLS)}.`,
    );
  }

  let [sums, counts]: Float64Array[] = [new Float64Array(width * height), new Float64Array(width * height)];
  const sourceRows = new Int32Array(width * height).fill(-1);
  let unlabelled = 0;
  for (const row of rows) {
    const [column, line] = [across.placeOf(row), down.placeOf(row)];
    if (column < 0 || line < 0) {
      unlabelled++;
      continue;
    }
    const cell = line * width + column;
    sums[cell] += z?.values[row] ?? 0;
    sourceRows[cell] = counts[cell]++ === 0 && !isSmoothed ? row : -1;
  }
  if (isSmoothed) {
    const spread = Math.max(1.5, SMOOTHED_BINS / Math.sqrt(rows.length));
    [sums, counts] = [sums, counts].map((grid) => blurred(grid, width, spread));
    notes.push(
      z
        ? 'The points lie on no grid, so their local mean is shown.'
        : 'Each place counts the rows near it, the nearer the more.',
    );
  } else if (z && counts.some((count) => count > 1)) notes.push('A cell with several rows shows their mean.');
  return {
    xs: across.positions,
    ys: down.positions,
    values: z
      ? sums.map((sum, cell) => (counts[cell] >= LEAST_WEIGHT ? sum / counts[cell] : NaN))
      : counts.map((count) => (count > 0 || isContinuous || !isScattered ? count : NaN)),
    sourceRows,
    x: across.axis,
    y: { ...down.axis, reverse: !hasValues(y) },
    label: z?.name ?? 'count',
    isCount: !z && !isSmoothed,
    title: `${z?.name ?? 'Rows'} by ${x.name} and ${y.name}`,
    notes: [...leftOut(unlabelled, 'row', 'without a label'), ...notes],
    chosen: { x: x.name, y: y.name, z: z?.name ?? NONE },
  };
}

/** x and y may be labels, but only numbers are ever chosen unasked, and none beside two that were named. */
function chooseColumns(table: Table, { x, y, z }: PlotOptions): Column[] {
  const hasNamesake = table.columns.some(({ name }) => name.toLowerCase() === 'z' && name !== x && name !== y);
  const counts =
    z === undefined ? namesColumn(table, x) && namesColumn(table, y) && !hasNamesake : !namesColumn(table, z);
  const named = (counts ? [x, y] : [x, y, z]).map((name) => optionalColumn(table, name));
  const numeric = named.filter((column) => !column || hasValues(column));
  const filled = axisColumns(
    table,
    numeric.map((column) => column?.name),
  );
  return named.map((column) => (column && !hasValues(column) ? column : filled.splice(0, 1)[0]));
}

/** A place for each distinct value; or `bins` equal ones, if there are more values than that or `mustBin`. */
function sideOf(table: Table, column: Column, rows: Int32Array, bins = Infinity, mustBin = false): Side {
  if (!hasValues(column)) {
    const { axis, values } = alongColumn(table, column);
    return {
      axis,
      positions: counting(axis.categories?.length ?? 0),
      placeOf: (row) => (Number.isNaN(values[row]) ? -1 : values[row]),
    };
  }
  const distinct = valuesAt(column.values, rows)
    .sort()
    .filter((value, i, sorted) => value !== sorted[i - 1]);
  const isBinned = mustBin || distinct.length > bins;
  const edges = isBinned ? equalBreaks(distinct, bins) : edgesAround(distinct);
  return {
    axis: axisOf(column),
    positions: isBinned ? centresBetween(edges) : distinct,
    placeOf: (row) => binOf(column.values[row], edges),
  };
}

/** Spreads each cell over the others by a Gaussian of `spread` cells, whose peak is 1. */
function blurred(grid: Float64Array, width: number, spread: number): Float64Array {
  const pass = (source: Float64Array, stride: number, length: number): Float64Array =>
    source.map((_, cell) => {
      const at = Math.floor(cell / stride) % length;
      let sum = 0;
      for (let other = 0; other < length; other++) {
        sum += source[cell + (other - at) * stride] * Math.exp(-(((other - at) / spread) ** 2) / 2);
      }
      return sum;
    });
  return pass(pass(grid, 1, width), width, grid.length / width);
}
