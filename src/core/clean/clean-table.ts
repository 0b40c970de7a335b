import { once } from '../base/once';
import { option } from '../base/option-names';
import type { Reporter } from '../base/reporter';
import { counted } from '../base/wording';
import type { CheckContext } from '../check/context';
import { findProblems } from '../check/find-problems';
import { defaultRepair, type Problem } from '../check/problem';
import { range } from '../math/random';
import { changeTable } from '../table/change-table';
import type { Column, Table } from '../table/types';
import { missingTextOf } from './cell-texts';
import { columnChanges, type ColumnChanges, type ColumnOptions } from './column-changes';
import { fixChooser } from './fixes';
import { mendCells, type CellOptions } from './mend-cells';
import { editOf, type ColumnMends } from './mends';
import { missingTimes, type NewRow } from './missing-times';
import { firstCopies } from './repeated-rows';

export interface CleanOptions extends CellOptions, ColumnOptions {
  fix: readonly string[];
  ignore?: readonly string[];
  dropDuplicates?: boolean;
  addMissingTimes?: boolean;
}

/** What was done. Rows and columns are numbered as in `source`. */
export interface Cleaning extends ColumnChanges {
  source: Table;
  table: Table;
  /** By column, for the rows and columns that stay. */
  mends: ColumnMends[];
  /** How each column writes a missing value. */
  missingTexts: (() => string)[];
  /** For each dropped row, ascending, the one that it repeats. */
  copies: Map<number, number>;
  /** Their places count the rows that stay. */
  newRows: NewRow[];
  /** The problems that still stand. Undefined if the table was not checked. */
  left?: Problem[];
}

/** Mends cells, then drops repeated rows, then adds absent times, and last drops and renames columns. */
export async function cleanTable(
  source: Table,
  options: CleanOptions,
  context: CheckContext & Pick<Reporter, 'warn'>,
): Promise<Cleaning> {
  const { warn } = context;
  const ofColumns = columnChanges(source, options, warn);
  const isDropped = (column = -1): boolean => ofColumns.droppedColumns.includes(column);
  const kept = source.columns.filter(({ index }) => !isDropped(index));
  const chooseFixes = fixChooser(source, options, warn);
  const fixes = chooseFixes?.(await findProblems(source, context)) ?? [];

  context.progress('Cleaning');
  const { mends, setRows, left } = mendCells(source, fixes, options, warn);
  const missingTexts = missingTextsOf(source, kept.length);
  let table = withMends(source, mends, missingTexts);

  const copies = options.dropDuplicates ? copiesIn(source, table, setRows) : new Map<number, number>();
  if (copies.size > 0) table = changeTable(table, { droppedRows: Int32Array.from(copies.keys()) });
  if (options.dropDuplicates && kept.length < source.columns.length) warnOfNewCopies(table, kept, warn);

  const newRows = options.addMissingTimes ? missingTimes(table, warn) : [];
  const addedRows = newRows.map(({ before, cells }) => ({
    before,
    cells: cells.map((text, column) => text ?? missingTexts[column]()),
  }));
  if (addedRows.length > 0 || kept.length < source.columns.length || ofColumns.renamed.size > 0)
    table = changeTable(table, { addedRows, ...ofColumns });

  mends.forEach((own, column) => (isDropped(column) ? own.clear() : copies.forEach((_, row) => own.delete(row))));
  const isGone = ({ kind, row = -1, column }: Problem): boolean =>
    isDropped(column) || copies.has(row) || (kind === 'absent-time' && newRows.length > 0);
  const standing = chooseFixes && left.filter((problem) => !isGone(problem));
  return { source, table, mends, missingTexts, copies, newRows, left: standing, ...ofColumns };
}

/** The table as cleaning would leave it unasked, for problems that are already known. */
export function withSureRepairs(source: Table, problems: Problem[]): Table {
  const fixes = problems.map((problem) => ({ problem, repair: defaultRepair(problem), isSelected: false }));
  const { mends } = mendCells(source, fixes, {}, () => {});
  return mends.some(({ size }) => size > 0) ? withMends(source, mends, missingTextsOf(source, Infinity)) : source;
}

function missingTextsOf(source: Table, width: number): Cleaning['missingTexts'] {
  return source.columns.map((column) => once(() => missingTextOf(source, column, width)));
}

function withMends(source: Table, mends: ColumnMends[], missingTexts: Cleaning['missingTexts']): Table {
  const edits = source.columns
    .filter(({ index }) => mends[index].size > 0)
    // An edit reads its mends when the table is saved, and by then those of dropped rows are taken out.
    .map((column) => editOf(column, new Map(mends[column.index]), missingTexts[column.index]));
  return changeTable(source, { edits, widensTypes: true });
}

/** Mending can make rows alike. It can also part two that were, which counts only if the user did it. */
function copiesIn(source: Table, mended: Table, setRows: Set<number>): Map<number, number> {
  const before = firstCopies(source);
  const after = mended.columns.every((column, index) => column === source.columns[index])
    ? before
    : firstCopies(mended);
  const copies = new Map<number, number>();
  for (const row of range(source.rowCount)) {
    const first = after[row] < row || setRows.has(row) || setRows.has(before[row]) ? after[row] : before[row];
    if (first < row) copies.set(row, copies.get(first) ?? first);
  }
  return copies;
}

/** Without their identifier, two people may look like one. */
function warnOfNewCopies(table: Table, kept: Column[], warn: Reporter['warn']): void {
  const columns = kept.map(({ index }) => table.columns[index]);
  const count = firstCopies(table, columns).filter((first, row) => first < row).length;
  if (count > 0)
    warn(
      `Kept ${counted(count, 'row')} that only ${option('dropColumns')} makes the same as another. Clean the result again to drop such rows.`,
    );
}
