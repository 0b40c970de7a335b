import { lastAtMost } from '../../math/sorted';
import type { Values } from './pages';
import type { ParquetColumn, ParquetFile } from './parquet-file';

/** A column's values, each dictionary's only once. A row's key is the place of its value among them, or -1. */
export class ColumnValues {
  readonly parts: Values[] = [];
  readonly keys: Int32Array;
  count = 0;
  private readonly starts: number[] = [];

  constructor(rowCount: number) {
    this.keys = new Int32Array(rowCount);
  }

  /** Gives the key of the first. */
  add(values: Values): number {
    this.parts.push(values);
    this.starts.push(this.count);
    return (this.count += values.length) - values.length;
  }

  /** Null at a hole. */
  at(row: number): unknown {
    const key = this.keys[row];
    if (key < 0) return null;
    const part = lastAtMost(this.starts, key);
    return this.parts[part][key - this.starts[part]];
  }
}

/** `convert` sees each dictionary and each page without one. */
export function readValues(
  file: ParquetFile,
  column: ParquetColumn,
  convert = (values: Values): Values => values,
): ColumnValues {
  const all = new ColumnValues(file.rowCount);
  const firstKeyOf = oncePerDictionary((values) => (values.length > 0 ? all.add(convert(values)) : 0));
  file.readPages(column, ({ values, places }, start) => {
    const first = firstKeyOf(values);
    for (let row = 0; row < places.length; row++) all.keys[start + row] = places[row] < 0 ? -1 : first + places[row];
  });
  return all;
}

/** A column as doubles, with NaN at nulls. Undefined as soon as `convert` gives that for some values. */
export function readNumbers(
  file: ParquetFile,
  column: ParquetColumn,
  convert: (values: Values) => Float64Array | undefined,
): Float64Array | undefined {
  let numbers: Float64Array | undefined = new Float64Array(file.rowCount);
  let table = new Float64Array();
  const load = oncePerDictionary((values) => {
    const converted = convert(values);
    if (!converted) return void (numbers = undefined);
    if (table.length <= converted.length) table = new Float64Array(converted.length + 1).fill(NaN, 0, 1);
    table.set(converted, 1);
  });
  file.readPages(column, ({ values, places }, start) => {
    if (numbers) load(values);
    if (numbers) gather(table, places, numbers.subarray(start));
  });
  return numbers;
}

/** `table` starts with the NaN of place -1, which spares each row a branch. */
export function gather(table: Float64Array, places: Int32Array, target: Float64Array): Float64Array {
  for (let row = 0; row < places.length; row++) target[row] = table[places[row] + 1];
  return target;
}

function oncePerDictionary<Made>(make: (values: Values) => Made): (values: Values) => Made {
  let last: { values: Values; made: Made } | undefined;
  return (values) => (last?.values === values ? last : (last = { values, made: make(values) })).made;
}
