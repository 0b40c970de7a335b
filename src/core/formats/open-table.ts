import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import type { Source } from '../io/source';
import { describeDroppedForHoles } from '../table/filter/dropped-rows';
import { filterRows } from '../table/filter/filter-rows';
import { parseFilter } from '../table/filter/filter-text';
import { readingKey, type ReadOptions } from '../table/read-options';
import { selectRows } from '../table/select-rows';
import type { DelimitedTable } from './delimited/delimited-table';
import { readTable } from './delimited/read-table';
import { openedFileOf } from './registry';

interface Kept {
  key: string;
  whole: DelimitedTable;
  part?: { where: string; table: DelimitedTable; warning?: string };
}

/** By `Source.keeper`. */
const kept = new WeakMap<object, Kept>();

/**
 * The way from a file to its table: the rows that `where` leaves. A source that a worker keeps is read only once
 * for the same options, so callers must not change what they get. Only a source from `recognize` can be in a format
 * other than delimited text.
 */
export function openTable(source: Source, options: ReadOptions, onProgress?: (share: number) => void): DelimitedTable {
  const { where = '' } = options;
  const filter = parseFilter(where);
  const entry = keptOrRead(source, options, onProgress);
  if (filter.length === 0) return entry.whole;
  if (entry.part?.where !== where) {
    const rows = filterRows(entry.whole, filter);
    const warning = describeDroppedForHoles(entry.whole, filter, rows);
    if (rows.length === 0)
      throw new InputError(`No row of ${source.name} meets ${option('where')}.${warning ? ` ${warning}` : ''}`);
    entry.part = { where, table: selectRows(entry.whole, rows), warning };
  }
  if (entry.part.warning) source.warn?.(entry.part.warning);
  return entry.part.table;
}

function keptOrRead(source: Source, options: ReadOptions, onProgress?: (share: number) => void): Kept {
  const { keeper = {} } = source;
  const key = readingKey(options);
  if (kept.get(keeper)?.key !== key) {
    // Two readings of a large file should not be in memory at once.
    kept.delete(keeper);
    // To say how its lines are parted, or which to pass, is to read a text as delimited.
    const isDelimited = source.format?.isText && (options.delimiter !== undefined || Boolean(options.skip));
    const whole =
      (isDelimited ? undefined : openedFileOf(source))?.read(options, onProgress) ??
      readTable(source, options, onProgress);
    kept.set(keeper, { key, whole });
  }
  return kept.get(keeper) as Kept;
}
