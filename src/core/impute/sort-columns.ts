import { InputError } from '../base/errors';
import { structureOf } from '../structure/structure';
import { findColumn } from '../table/find-column';
import type { Column } from '../table/types';
import type { Constants } from './constants';
import type { Filling, FillOptions } from './filling';
import type { Method } from './groups';
import { bind, neverRepeats, roleOf, type Binding, type Tables } from './model-columns';
import { columnsInStructure } from './structured';

/** One method, and the columns that it is to fill. */
export interface Task {
  /** Unset for constants alone. */
  method?: Method;
  options: FillOptions;
  /** Each with the rows to fill. */
  columns: Map<Column, Int32Array>;
  /** Those that the user asked for by name. */
  named: Set<Column>;
}

export interface Sorted {
  modelled: Binding[];
  /** They predict nothing, and get their commonest value. */
  passive: Binding[];
  /** Dates that the grid of times may settle. */
  gridded: Binding[];
}

/** Binds the columns that the method works on. Constants, and holes that must stay, go straight into `filling`. */
export function sortColumns(tables: Tables, task: Task, constants: Constants, filling: Filling): Sorted {
  const { table, fitOn } = tables;
  const { method, options, columns, named } = task;
  const structure = structureOf(fitOn ?? table);
  const [by, along] = [options.by, method?.uses === 'order' ? options.along : undefined].map((name) =>
    name === undefined ? undefined : findColumn(table, name),
  );
  const models = new Map(structure.table.columns.map((column) => [column.name, column]));
  if (fitOn && !table.columns.some(({ name }) => models.has(name))) {
    throw new InputError(`${fitOn.name} and ${table.name} have no column name in common.`);
  }
  const hasWork = [...columns.values()].some(({ length }) => length > 0);
  const ruled = options.method === 'auto' && hasWork ? columnsInStructure(structure) : new Set<Column>();
  const across = options.method === 'seasonal' ? structure.across()?.columns : undefined;

  const sorted: Sorted = { modelled: [], passive: [], gridded: [] };
  for (const column of table.columns) {
    const model = models.get(column.name);
    let role = model && roleOf(structure.table, model);
    if (role === 'identifiers' && named.has(column)) role = 'model';
    else if (model && options.method === 'auto' && !named.has(column) && neverRepeats(structure.table, model))
      role = 'identifiers';
    const isCopied = method?.copies === true && role !== 'no values';
    const canEstimate = role === 'model' || role === 'passive' || isCopied;
    const takesGeneral = !method || (!canEstimate && (role === 'free text' || role === 'no values'));
    const constant = constants.of(column, takesGeneral);
    const missing = columns.get(column) ?? new Int32Array();
    if (missing.length > 0 && constant !== undefined) filling.fills.push({ column, rows: missing, constant });
    const rows = constant === undefined ? missing : new Int32Array();
    const isWanted = rows.length > 0;
    const leave = (reason: string): void => void (isWanted && filling.left.push({ column, rows, reason }));

    if (!method) leave('no constant that suits it');
    else if (!model) leave(`not in ${fitOn?.name}`);
    else if (column === by) leave('it makes the groups');
    else if (ruled.has(model) && (column.type === model.type || column.type === 'empty' || canEstimate))
      sorted.modelled.push(bind(tables, column, model, rows));
    else if (
      role === 'dates' &&
      isWanted &&
      options.method === 'auto' &&
      structure.circleOf(model) &&
      column.type === 'date'
    )
      sorted.modelled.push(bind(tables, column, model, rows));
    else if (role === 'dates' && isWanted && method.uses === 'order' && !isCopied)
      sorted.gridded.push(bind(tables, column, model, rows));
    else if (!canEstimate) leave(model.type === 'date' && model.style.isTimeOfDay ? 'times of day' : String(role));
    else if (column === along) leave('it gives the order');
    else if (role === 'passive' && method.uses === 'row') {
      if (isWanted) sorted.passive.push(bind(tables, column, model, rows));
    } else if (isWanted || method.uses === 'row' || across?.includes(column))
      sorted.modelled.push(bind(tables, column, model, rows, isCopied || undefined));
  }
  return sorted;
}
