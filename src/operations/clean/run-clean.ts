import { sum } from 'd3-array';
import type { Remedy } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, formatCount, listed, quoted } from '../../core/base/wording';
import type { ProblemKind } from '../../core/check/kinds';
import { changeLog } from '../../core/clean/change-log';
import { cleanTable, type Cleaning } from '../../core/clean/clean-table';
import { guardedEntries } from '../../core/clean/set-cells';
import type { Data } from '../../core/formats/data';
import { tableOfRows } from '../../core/formats/result-table';
import type { ReadOptions } from '../../core/table/read-options';
import type { Doubt } from '../../core/table/reading';
import type { StructureOptions } from '../../core/table/structure-options';
import type { Context, Product } from '../operation';
import type { OptionsOf } from '../parameter';
import { loadTable, refuseWithoutRows } from '../table-input';
import { explainChanges } from './explain-changes';
import type { cleanParameters } from './parameters';

type Options = OptionsOf<typeof cleanParameters> & ReadOptions & StructureOptions;

/** Problems that only a change of rows mends, which is never made unasked. */
const OF_ROWS = [
  { kind: 'repeated-row', name: 'dropDuplicates', does: 'drops the repeated rows', label: 'Drop Repeated Rows' },
  { kind: 'absent-time', name: 'addMissingTimes', does: 'adds the absent times', label: 'Add Absent Times' },
] as const satisfies { kind: ProblemKind; name: keyof Options; does: string; label: string }[];

export async function runClean(input: Data, options: Options, context: Context): Promise<Product> {
  // A warning about cells is given only if they are still there afterwards.
  const source = loadTable(input, options, context, ({ cells }) => cells === undefined);
  refuseWithoutRows(source);
  const cleaning = await cleanTable(source, options, context);
  const { mends, copies, newRows, left = [] } = cleaning;
  for (const doubt of source.reading.doubts) if (hasCellsLeft(cleaning, doubt)) context.warn(doubt.text);
  for (const { index, name } of source.columns)
    if (mends[index].size > 0) context.note(`${quoted(name)}: ${describeMends([mends[index]])}.`);
  const offers = OF_ROWS.filter(({ kind, name }) => !options[name] && left.some((problem) => problem.kind === kind));
  const rest = left.length > 0 ? [`Left ${counted(left.length, 'problem')}, which Check lists.`] : [];
  return {
    summary: [
      summaryOf(cleaning, options),
      ...rest,
      ...offers.map(({ name, does }) => `${option(name)} ${does}.`),
    ].join(' '),
    count: sum(mends, ({ size }) => size) + copies.size + newRows.length,
    remedies: offers.map(({ name, label }): Remedy => ({ label, options: { [name]: true } })),
    table: cleaning.table,
    suffix: 'cleaned',
    repeatable: options.set && { set: guardedEntries(source, options.set) },
    explanations: context.destination === 'editor' ? explainChanges(cleaning) : undefined,
    log: () => tableOfRows('log', changeLog(cleaning, options.where), (name) => (name === 'row' ? 'number' : 'text')),
  };
}

function hasCellsLeft({ source, mends, copies, droppedColumns }: Cleaning, { cells, columns = [] }: Doubt): boolean {
  return source.columns.some((column) => {
    if (cells === undefined || !columns.includes(column.name) || droppedColumns.includes(column.index)) return false;
    if (!('values' in column)) return mends[column.index].size === 0;
    const stays = (row: number): boolean => !mends[column.index].has(row) && !copies.has(row);
    return cells === 'mistyped'
      ? column.mistyped.some(stays)
      : column.values.some((value, row) => value === cells && stays(row));
  });
}

function describeMends(mends: Cleaning['mends']): string {
  const count = sum(mends, ({ size }) => size);
  const blanked = sum(mends, (own) => sum(own.values(), ({ text }) => Number(text === '')));
  if (blanked === count) return `made ${counted(count, 'cell')} missing`;
  return `changed ${counted(count, 'cell')}${blanked > 0 ? ` (${formatCount(blanked)} to missing)` : ''}`;
}

function summaryOf({ source, mends, copies, newRows, droppedColumns, renamed }: Cleaning, { where }: Options): string {
  const unmet = where && source.selectedFrom ? source.selectedFrom.table.rowCount - source.rowCount : 0;
  const deeds = [
    mends.some(({ size }) => size > 0) && describeMends(mends),
    unmet > 0 && `left out ${counted(unmet, 'row')}`,
    copies.size > 0 && `dropped ${counted(copies.size, 'repeated row')}`,
    newRows.length > 0 && `added ${counted(newRows.length, 'row')}`,
    droppedColumns.length > 0 && `dropped ${counted(droppedColumns.length, 'column')}`,
    renamed.size > 0 && `renamed ${counted(renamed.size, 'column')}`,
  ].filter((deed) => deed !== false);
  if (deeds.length === 0) return `Changed nothing in ${source.name}, so the result is a copy.`;
  return `${listed(deeds, Infinity).replace(/^./, (letter) => letter.toUpperCase())}.`;
}
