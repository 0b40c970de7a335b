import { InputError } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import { counted } from '../core/base/wording';
import type { DelimitedTable } from '../core/formats/delimited/delimited-table';
import { describeReading } from '../core/formats/delimited/describe-reading';
import { readTable } from '../core/formats/delimited/read-table';
import { openTable } from '../core/formats/open-table';
import { detectEncoding } from '../core/io/encoding';
import { headOf, type Source } from '../core/io/source';
import type { StructureOptions } from '../core/structure/options';
import { structureOf, understand } from '../core/structure/structure';
import type { ReadOptions } from '../core/table/read-options';
import type { Table } from '../core/table/types';
import type { Context, Survey } from './operation';
import type { ColumnOutline } from './parameter';
import { structureParameters } from './structure-parameters';

const SURVEYED_BYTES = 4_000_000;
const MOST_WARNINGS = 8;

/** Reads a table for an operation, and reports how. Load this file with `import()`: it brings the reader. */
export function loadTable(
  context: Context,
  options: ReadOptions & StructureOptions,
  source: Source = context.source,
): DelimitedTable {
  const step = `Reading ${source.name}`;
  context.progress(step);
  // The filter is about the input, not about a file that an option names.
  const where = source === context.source ? options.where : undefined;
  const table = openTable(source, { ...options, where }, (share) => context.progress(step, share));
  context.note(describeReading(table));
  const warnings = table.reading.doubts.map(({ text }) => text);
  for (const warning of warnings.slice(0, MOST_WARNINGS)) context.warn(warning);
  if (warnings.length > MOST_WARNINGS) {
    context.warn(`Inspect the table for ${counted(warnings.length - MOST_WARNINGS, 'more warning')}.`);
  }
  // A table that its worker has kept also keeps its findings.
  const keyOf = (given: object): string =>
    JSON.stringify(Object.keys(structureParameters).map((name) => (given as Values)[name]));
  if (keyOf(structureOf(table).options) !== keyOf(options)) understand(table, options);
  return table;
}

/** The table, or the first rows of a large one. */
export function peekTable(source: Source, options: ReadOptions): { table: DelimitedTable; isWhole: boolean } {
  const head = headOf(source, SURVEYED_BYTES);
  if (head !== source) {
    detectEncoding(head, options.encoding);
    try {
      return { table: readTable(head, options), isWhole: false };
    } catch (error) {
      // The cut may lie inside a quoted cell; only the whole file can tell.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return { table: openTable(source, options), isWhole: true };
}

export function outlineOf(table: Table): ColumnOutline[] {
  return table.columns.map(({ name, type }) => ({ name, type }));
}

export function surveyTable(context: Context, options: ReadOptions): Survey {
  const { table, isWhole } = peekTable(context.source, options);
  const rows = `${isWhole ? '' : 'over '}${counted(table.rowCount, 'row')}`;
  return { description: `${rows}, ${counted(table.columns.length, 'column')}`, columns: outlineOf(table) };
}

export function refuseWithoutRows(table: Table): void {
  if (table.rowCount === 0) throw new InputError(`${table.name} has a header but no rows.`);
}
