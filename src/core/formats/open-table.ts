import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import type { Source } from '../io/source';
import { describeDroppedForHoles } from '../table/filter/dropped-rows';
import { filterRows } from '../table/filter/filter-rows';
import { parseFilter } from '../table/filter/filter-text';
import type { Warn } from '../table/origin';
import { readingKey, type ReadOptions } from '../table/read-options';
import { selectRows } from '../table/select-rows';
import { structureOptionsIn, withStructure, type StructureOptions } from '../table/structure-options';
import type { Table } from '../table/types';
import { isTable, type Data } from './data';
import { readTable } from './delimited/read-table';
import { openedFileOf } from './registry';

interface Kept {
  key: string;
  whole: Table;
  part?: { where: string; table: Table; warning?: string };
  understood?: { of: Table; key: string; table: Table };
}

/** By `Source.cacheKey`. */
const kept = new WeakMap<object, Kept>();

/**
 * The table of some data: the rows that `where` leaves, with the structure options. A source that a worker keeps is
 * read only once for the same options. Only a source from `recognize` can be in a format other than delimited text.
 */
export function openTable(
  data: Data,
  options: ReadOptions & StructureOptions,
  { onProgress, warn }: { onProgress?(share: number): void; warn?: Warn } = {},
): Table {
  const { where = '' } = options;
  const filter = parseFilter(where);
  const entry: Kept = isTable(data) ? { key: '', whole: data } : keptOrRead(data, options, onProgress);
  if (filter.length > 0 && entry.part?.where !== where) {
    const rows = filterRows(entry.whole, filter);
    const warning = describeDroppedForHoles(entry.whole, filter, rows);
    if (rows.length === 0)
      throw new InputError(`No row of ${data.name} meets ${option('where')}.${warning ? ` ${warning}` : ''}`);
    entry.part = { where, table: selectRows(entry.whole, rows), warning };
  }
  const { table, warning } = (filter.length > 0 && entry.part) || { table: entry.whole };
  if (warning) warn?.(warning);
  const key = JSON.stringify(structureOptionsIn(options));
  if (entry.understood?.of !== table || entry.understood.key !== key)
    entry.understood = { of: table, key, table: withStructure(table, options) };
  return entry.understood.table;
}

function keptOrRead(source: Source, options: ReadOptions, onProgress?: (share: number) => void): Kept {
  const { cacheKey = {} } = source;
  const key = readingKey(options);
  if (kept.get(cacheKey)?.key !== key) {
    // Two readings of a large file should not be in memory at once.
    kept.delete(cacheKey);
    // To say how its lines are parted, or which to pass, is to read a text as delimited.
    const isDelimited = source.format?.isText && (options.delimiter !== undefined || Boolean(options.skip));
    const whole =
      (isDelimited ? undefined : openedFileOf(source))?.read(options, onProgress) ??
      readTable(source, options, onProgress);
    kept.set(cacheKey, { key, whole });
  }
  return kept.get(cacheKey) as Kept;
}
