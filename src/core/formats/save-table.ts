import { InputError } from '../base/errors';
import { counted, listed, quoted } from '../base/wording';
import type { ByteWriter } from '../io/byte-writer';
import { range } from '../math/random';
import type { Saving } from '../table/origin';
import { baseOf, revisionOf, withoutIdleEdits } from '../table/revision';
import type { Table } from '../table/types';
import { delimitedOriginOf } from './delimited/delimited-table';
import { endingOf, type TableFormat } from './export-formats';

/**
 * Writes a table in its file's format, or in `target`. In its own it keeps every byte that no step has touched, if
 * the format can be patched so. Otherwise it is written anew, and `warn` hears what was lost.
 */
export async function saveTable(
  table: Table,
  target: TableFormat | undefined,
  output: ByteWriter,
  saving: Saving,
): Promise<void> {
  const { origin, name } = table;
  const base = baseOf(table);
  const revision = withoutIdleEdits(base, revisionOf(table));
  const isOwnFormat = target === undefined || target === origin.format;
  if (isOwnFormat && origin.canPatch(revision))
    return origin.patch(revision, output, { ...saving, dropsMacros: target === 'xlsx' });

  if (target === undefined && endingOf(name) === 'xlsm')
    throw new InputError(`These changes need a new workbook, without the macros of ${name}. End the name in .xlsx.`);
  saving.onWrittenAnew?.();
  if (isOwnFormat && origin.lostIfWrittenAnew)
    saving.warn(
      `These changes cannot be patched into ${name}. It was written anew, without ${origin.lostIfWrittenAnew}.`,
    );
  const outdated = origin.outdatedResults?.(revision.edits) ?? [];
  if (outdated.length > 0) {
    const count = outdated.reduce((sum, { rows }) => sum + rows.length, 0);
    const columns = listed(outdated.map(({ column }) => quoted(base.columns[column].name)));
    saving.warn(`The results of ${counted(count, 'formula')} in ${columns} may depend on fills, and were left out.`);
  }
  const own =
    origin.format !== 'delimited'
      ? origin.format
      : delimitedOriginOf(table)?.dialect.delimiter === '\t'
        ? 'tsv'
        : 'csv';
  const { exportTable } = await import('./export-table');
  const excerpt = { table, rows: range(table.rowCount), columns: table.columns, title: saving.title };
  await exportTable(excerpt, target ?? own, output, saving.warn);
}
