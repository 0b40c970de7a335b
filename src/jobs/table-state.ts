// A program keeps a table between two jobs as its file's bytes and a `TableState`.
import { UsageError } from '../core/base/errors';
import { option } from '../core/base/option-names';
import type { Values } from '../core/base/option-values';
import { chosenTypes } from '../core/formats/chosen-types';
import { chosenReading } from '../core/formats/describe-reading';
import { openTable } from '../core/formats/open-table';
import type { Source } from '../core/io/source';
import type { Revision } from '../core/table/changes';
import { revisedTable } from '../core/table/revised-table';
import { structureOptionsIn, withStructure } from '../core/table/structure-options';
import type { Table } from '../core/table/types';
import { findOperation } from '../operations';
import { isAboutValues, laidOverReading, readingOptionsIn } from '../operations/reading-options';
import { readResult } from '../operations/result-table';
import type { TableState } from './job';

/** `given` are the options of the step that takes the table, which may say more of how to read it. */
export function restoreTable(source: Source, { options, madeBy, revision }: TableState, given: Values): Table {
  const isSettled = (name: string): boolean => madeBy !== undefined || (revision !== undefined && !isAboutValues(name));
  const asked = Object.entries(readingOptionsIn(given));
  const reading = laidOverReading(options, Object.fromEntries(asked.filter(([name]) => !isSettled(name))));
  const base = madeBy ? readResult(findOperation(madeBy), source) : openTable(source, reading);
  const settled = { ...chosenReading(base), ...chosenTypes(base), ...options };
  for (const [name, value] of asked) {
    if (!isSettled(name) || [settled[name], options[name] ?? false].map(String).includes(String(value))) continue;
    throw new UsageError(
      madeBy
        ? `${base.name} is a result of ${madeBy}, and is not read from a file. Leave ${option(name)} out.`
        : `Rows or cells of ${base.name} were changed, so ${option(name)} comes too late. Give it to readTable.`,
    );
  }
  const structure = structureOptionsIn(options);
  return revision ? revisedTable(base, revisionFrom(revision), structure) : withStructure(base, structure);
}

/** The state of a step's table that is `before` with changes. */
export function stateOf(table: Table, before: TableState | undefined, given: Values): TableState {
  const options = { ...laidOverReading(before?.options ?? {}, given), ...table.structureOptions };
  const state = { options, madeBy: before?.madeBy };
  if (!table.revised) return state;
  const { from, by } = table.revised;
  const edits = by.edits.map(({ column, rows, cellAt }) => ({
    column,
    rows,
    cells: Array.from(rows, (_, index) => cellAt(index)),
  }));
  const added = by.added.map(({ name, holdsNumbers, textAt }) => ({
    name,
    holdsNumbers,
    texts: Array.from({ length: from.rowCount + by.addedRowCount }, (_, row) => textAt(row)),
  }));
  return { ...state, revision: { ...by, edits, added } };
}

function revisionFrom({ edits, added, ...rest }: NonNullable<TableState['revision']>): Revision {
  return {
    ...rest,
    edits: edits.map(({ column, rows, cells }) => ({ column, rows, cellAt: (index) => cells[index] })),
    added: added.map(({ name, holdsNumbers, texts }) => ({ name, holdsNumbers, textAt: (row) => texts[row] })),
  };
}
