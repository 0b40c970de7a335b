import { InputError } from '../core/base/errors';
import type { Reporter } from '../core/base/reporter';
import { counted } from '../core/base/wording';
import type { Data } from '../core/formats/data';
import { readTable } from '../core/formats/delimited/read-table';
import { reportReading } from '../core/formats/describe-reading';
import { openTable } from '../core/formats/open-table';
import { detectEncoding } from '../core/io/encoding';
import { headOf, type Source } from '../core/io/source';
import { structureOf } from '../core/structure/structure';
import { doubtsOfStacking } from '../core/table/imputations';
import type { ReadOptions } from '../core/table/read-options';
import type { Doubt } from '../core/table/reading';
import type { StructureOptions } from '../core/table/structure-options';
import type { Table } from '../core/table/types';
import type { Survey } from './operation';
import type { ColumnOutline } from './parameter';

const SURVEYED_BYTES = 4_000_000;
const MOST_WARNINGS = 8;

/** The table that an operation is to work on, with a report of how it was read. Load this file with `import()`. */
export function loadTable(
  data: Data,
  options: ReadOptions & StructureOptions,
  reporter: Reporter,
  isVoiced?: (doubt: Doubt) => boolean,
): Table {
  const table = loadWithImputations(data, options, reporter, isVoiced);
  for (const { text } of doubtsOfStacking(table)) reporter.warn(text);
  return table;
}

/** The same for an operation that itself sees to stacked imputations. */
export function loadWithImputations(
  data: Data,
  options: ReadOptions & StructureOptions,
  reporter: Reporter,
  isVoiced: (doubt: Doubt) => boolean = () => true,
): Table {
  const step = `Reading ${data.name}`;
  reporter.progress(step);
  const table = openTable(data, options, {
    onProgress: (share) => reporter.progress(step, share),
    warn: reporter.warn,
  });
  reportReading(table, reporter);
  const warnings = table.reading.doubts.filter(isVoiced).map(({ text }) => text);
  for (const warning of warnings.slice(0, MOST_WARNINGS)) reporter.warn(warning);
  if (warnings.length > MOST_WARNINGS) {
    reporter.warn(`Inspect the table for ${counted(warnings.length - MOST_WARNINGS, 'more warning')}.`);
  }
  // A wrong structure option is an error at once.
  structureOf(table);
  return table;
}

/** The table, or the first rows of a large one, with the share of the file that they take. It has no structure options. */
export function peekTable(source: Source, options: ReadOptions): { table: Table; isWhole: boolean; share: number } {
  const head = headOf(source, SURVEYED_BYTES);
  if (head !== source) {
    detectEncoding(head, options.encoding);
    try {
      return { table: readTable(head, options), isWhole: false, share: head.size / source.size };
    } catch (error) {
      // The cut may lie inside a quoted cell; only the whole file can tell.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return { table: { ...openTable(source, options), structureOptions: undefined }, isWhole: true, share: 1 };
}

export function outlineOf(table: Table): ColumnOutline[] {
  return table.columns.map(({ name, type }) => ({ name, type }));
}

export function surveyTable(source: Source, options: ReadOptions): Survey {
  const { table, isWhole } = peekTable(source, options);
  const rows = `${isWhole ? '' : 'over '}${counted(table.rowCount, 'row')}`;
  return { description: `${rows}, ${counted(table.columns.length, 'column')}`, columns: outlineOf(table) };
}

export function refuseWithoutRows(table: Table): void {
  if (table.rowCount === 0) throw new InputError(`${table.name} has a header but no rows.`);
}
