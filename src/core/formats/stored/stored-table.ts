import { IntList } from '../../math/int-list';
import type { ReadOptions } from '../../table/read-options';
import type { Doubt } from '../../table/reading';
import type { Column, Table } from '../../table/types';
import { typeColumns, type TypedColumns } from '../delimited/columns/columns';
import { givenTypes } from '../delimited/overrides';
import { declaredNames, declaredReading, rowRecords, storeColumns } from '../typed/typed-table';
import { StoredCells } from './stored-cells';
import type { StoredColumn } from './stored-column';
import { StoredScan } from './stored-scan';

export interface StoredFile {
  name: string;
  columns: StoredColumn[];
  rowCount: number;
}

/** Timestamps seldom repeat, so only these rows of them are read as text. */
interface MomentSample {
  moments: Float64Array;
  rows: Int32Array;
}

const SAMPLED_MOMENTS = 400;

/** The table that `typedTable` would make of these columns' texts. */
export function storedTable(
  { name, columns: stored, rowCount }: StoredFile,
  options: ReadOptions,
  onProgress?: (share: number) => void,
): Omit<Table, 'origin'> {
  const { fields, declared } = storeColumns(name, stored, 0, (row) => row);
  const { names, doubts } = declaredNames(fields);
  const cells = new StoredCells(stored, fields, rowRecords(rowCount));
  const forced = givenTypes(options.types, names);
  // These options turn values into holes, and holes into values.
  const areHolesAsStored = !options.missing?.length && !options.notMissing?.length;

  const typed = (samples: (MomentSample | undefined)[]): TypedColumns & { doubts: Doubt[] } => {
    const scans = stored.map((column, index) => {
      onProgress?.(index / stored.length);
      const rows = samples[index]?.rows;
      return new StoredScan(rows ? cells.only(rows) : cells, index, column, '.', areHolesAsStored);
    });
    const own: Doubt[] = [];
    const { columns, readColumn } = typeColumns(scans, names, { ...options, decimal: 'point' }, own, '.', declared);
    const whole = columns.map((column, index) => (samples[index] ? widened(column, samples[index]) : column));
    if (whole.every((column) => column !== undefined)) return { columns: whole, readColumn, doubts: own };
    return typed(samples.map((sample, index) => whole[index] && sample));
  };
  const found = typed(
    stored.map((column, index) =>
      column.moments && areHolesAsStored && !forced.has(names[index]) ? sampleOf(column.moments()) : undefined,
    ),
  );
  const reading = declaredReading([...doubts, ...found.doubts]);
  return { name, rowCount, columns: found.columns, readColumn: found.readColumn, cells, reading };
}

/** Rows with values from all over the column, its earliest and latest among them. */
function sampleOf(moments: Float64Array): MomentSample | undefined {
  const step = Math.ceil(moments.length / SAMPLED_MOMENTS);
  const rows: number[] = [];
  let [earliest, latest, next] = [-1, -1, 0];
  for (let row = 0; row < moments.length; row++) {
    if (Number.isNaN(moments[row])) continue;
    if (earliest < 0 || moments[row] < moments[earliest]) earliest = row;
    if (latest < 0 || moments[row] > moments[latest]) latest = row;
    if (row < next) continue;
    rows.push(row);
    next = row + step;
  }
  return step > 1 && latest >= 0
    ? { moments, rows: Int32Array.from(new Set([...rows, earliest, latest])).sort() }
    : undefined;
}

/** The sample's column with all its rows. Undefined unless the sampled texts were read as the stored moments. */
function widened(column: Column, { moments, rows }: MomentSample): Column | undefined {
  if (column.type !== 'date' || rows.some((row, i) => column.values[i] !== moments[row])) return undefined;
  const holes = new IntList();
  for (let row = 0; row < moments.length; row++) if (Number.isNaN(moments[row])) holes.push(row);
  const markers = new Map(holes.length > 0 ? [['', holes.length]] : []);
  return { ...column, values: moments, holes: holes.toArray(), markers };
}
