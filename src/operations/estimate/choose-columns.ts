// The options of an estimate, as columns of its table.
import { InputError, UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, listed, quoted } from '../../core/base/wording';
import { coded, type Coded, type Dependence } from '../../core/estimate/sample';
import { range } from '../../core/math/random';
import { groupingOfCells } from '../../core/structure/grouping';
import { columnEntries } from '../../core/structure/options';
import { structureOf } from '../../core/structure/structure';
import { findColumn } from '../../core/table/find-column';
import type { Column, Table } from '../../core/table/types';
import type { OptionsOf } from '../parameter';
import type { estimateParameters } from './parameters';

export type EstimateOptions = OptionsOf<typeof estimateParameters>;

/** The outcome first. */
export function columnsOf(table: Table, { outcome, predictors = [], by }: EstimateOptions): Column[] {
  if (outcome === undefined) throw new UsageError(`Set ${option('outcome')} to the column that is to be explained.`);
  const explained = findColumn(table, outcome);
  const others = new Set((by === undefined ? predictors : [by]).map((name) => findColumn(table, name)));
  if (others.has(explained))
    throw new UsageError(
      `${quoted(explained.name)} is the outcome, so it cannot also be in ${option(by === undefined ? 'predictors' : 'by')}.`,
    );
  return [explained, ...others];
}

/** In the same order. */
export function codedColumns(table: Table, options: EstimateOptions): Coded[] {
  const columns = columnsOf(table, options);
  const entries = columnEntries(table, 'reference', 'COLUMN=LABEL', options.reference ?? []);
  const idle = entries.find(({ column }) => !columns.includes(column));
  if (idle)
    throw new UsageError(`${option('reference')} names ${quoted(idle.column.name)}, which is not in the estimate.`);
  return columns.map((column, place) =>
    coded(table, column, place > 0 && options.by !== undefined, entries.find((entry) => entry.column === column)?.text),
  );
}

export function refuseOutcome({ name, levels }: Coded): void {
  if (!levels || levels.length === 2) return;
  throw new InputError(
    `${quoted(name)} has ${counted(levels.length, 'label')} (${listed(levels.map(quoted), 4)}), but an outcome must be a number, or have two. ` +
      (levels.length > 2
        ? `Recode it with Clean, or keep two with ${option('where')}.`
        : `If its blanks mean no, set ${option('blanks')} to ${quoted(`${name}=zero`)}.`),
  );
}

export function clustersOf(table: Table, name: string): Dependence {
  const column = findColumn(table, name);
  const keys = Float64Array.from(groupingOfCells(table, column).codes, (code) => (code < 0 ? NaN : code));
  return { kind: 'cluster', name: column.name, keys };
}

/** The time axis, or for want of one the order of the rows. */
export function timesOf(table: Table): Dependence {
  const time = structureOf(table).time();
  if (time?.entities)
    throw new InputError(
      `${table.name} has a series for each ${quoted(time.entities.columns[0].name)}, and ${option('autocorrelation')} is for one. Set ${option('cluster')} to that column.`,
    );
  const keys = time?.values ?? Float64Array.from(range(table.rowCount));
  return { kind: 'autocorrelation', name: time?.columns[0].name ?? '', keys };
}
