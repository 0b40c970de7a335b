import { InputError, UsageError } from '../base/errors';
import { option } from '../base/option-names';
import type { Reporter } from '../base/reporter';
import type { Threads } from '../base/threads';
import { listed, quoted } from '../base/wording';
import { range } from '../math/random';
import { readGiven } from '../structure/options';
import { structureOf } from '../structure/structure';
import { findColumn } from '../table/find-column';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import type { AutoEstimate } from './auto/estimate';
import { complete, estimate, fallBack } from './complete';
import { Constants } from './constants';
import { wantedRows, type Dataset, type Timeline, type Work } from './dataset';
import { record, type Filling, type FillOptions } from './filling';
import { estimateInGroups, type Method } from './groups';
import { METHODS } from './methods';
import { datasetOf, roleOf, type Binding, type Tables } from './model-columns';
import { leaveLongGaps } from './series/long-gaps';
import { gridValues } from './series/time-grid';
import { timelineOf } from './series/timeline';
import { sortColumns, type Task } from './sort-columns';
import { structuredDataset } from './structured';

type Context = Reporter & { threads: Threads };

/** Decides what becomes of every hole of the table. */
export async function fillTable(tables: Tables, options: FillOptions, context: Context): Promise<Filling> {
  const constants = new Constants(tables.table, options.value);
  const tasks = tasksOf(tables.table, options);
  for (const { method, options: own } of tasks) {
    if (!method && constants.isEmpty) throw new UsageError(`The constant method needs ${option('value')}.`);
    if (method?.uses === 'order' && tables.fitOn)
      throw new UsageError(
        `The ${own.method} method learns nothing from other tables, so it cannot take ${option('fitOn')}.`,
      );
  }
  const filling: Filling = { fills: [], left: [], fallbacks: new Map(), outliers: [], bareRows: [] };
  for (const task of tasks) await runTask(tables, task, constants, filling, context);
  filling.fills.sort((a, b) => a.column.index - b.column.index);
  return filling;
}

/** Each method works from the table as it was, so none depends on another's fills. */
function tasksOf(table: Table, options: FillOptions): Task[] {
  const names = [...Object.keys(METHODS), 'constant'] as FillOptions['method'][];
  const own = new Map<Column, FillOptions['method']>();
  for (const { column, text } of readGiven(table, 'methods', 'COLUMN=METHOD', options.methods).entries) {
    const name = names.find((known) => known === text.toLowerCase());
    if (!name) throw new UsageError(`${option('methods')} has no method ${quoted(text)}. It has ${listed(names, 30)}.`);
    own.set(column, name);
  }
  const chosen = options.columns?.map((name) => findColumn(table, name));
  const named = new Set([...(chosen ?? []), ...own.keys()]);
  const all = chosen ? [...named] : table.columns;
  return [...new Set([options.method, ...own.values()])].map((name) => ({
    method: name === 'constant' ? undefined : METHODS[name],
    options: { ...options, method: name },
    columns: new Set(all.filter((column) => (own.get(column) ?? options.method) === name)),
    named,
  }));
}

async function runTask(
  tables: Tables,
  task: Task,
  constants: Constants,
  filling: Filling,
  context: Context,
): Promise<void> {
  const { table, fitOn } = tables;
  const { method, options } = task;
  const { modelled, passive, gridded } = sortColumns(tables, task, constants, filling);
  const work: Work = {
    threads: context.threads,
    progress: (share) => context.progress(`Filling by ${options.method}`, share),
    fellBack: (reason, count) =>
      void (count > 0 && filling.fallbacks.set(reason, count + (filling.fallbacks.get(reason) ?? 0))),
  };
  work.progress(0);
  const recordAll = (bindings: Binding[], estimates: AutoEstimate[]): void =>
    bindings.forEach((binding, index) => {
      const { outliers, values } = estimates[index];
      if (outliers?.length) filling.outliers.push({ column: binding.model, rows: outliers });
      const role = values.includes(NaN) ? roleOf(fitOn ?? table, binding.model) : '';
      if (values.length > 0)
        record(filling, binding, estimates[index], options.method, role === 'model' ? 'identifiers' : role);
    });

  if (method && modelled.some(({ variable }) => variable.wanted.length > 0)) {
    const data = method.isStructured
      ? structuredDataset(tables, modelled, {
          isSeries: options.along !== undefined,
          hasRules: options.method === 'auto',
          named: task.named,
        })
      : {
          ...datasetOf(tables, modelled),
          positions: method.uses === 'order' ? positionsAlong(table, options.along) : undefined,
        };
    const groups = options.by === undefined ? undefined : groupsBy(tables, options.by);
    const estimates = await estimateAll(method, { ...data, groups }, options, work);
    if (options.maxGap !== undefined)
      leaveLongGaps(estimates, { ...data, timeline: gapTimeline(tables, method, data, groups) }, options.maxGap);
    recordAll(modelled, estimates);
    if (method.uses === 'row' && !method.isStructured) {
      const rows = wantedRows(data).filter((row) => data.variables.every(({ values }) => Number.isNaN(values[row])));
      if (rows.length > 0)
        filling.bareRows.push({ method: options.method, rows: rows.map((row) => row - (fitOn?.rowCount ?? 0)) });
    }
  }
  recordAll(passive, await complete(METHODS.mode.imputer, datasetOf(tables, passive), options, work));
  recordAll(
    gridded,
    gridded.map(({ column }) => ({
      values: gridValues(structureOf(table), column) ?? new Float64Array(column.holes.length).fill(NaN),
    })),
  );
}

async function estimateAll(method: Method, data: Dataset, options: FillOptions, work: Work): Promise<AutoEstimate[]> {
  // Auto's rules hold across groups, and what it leaves empty is meant to stay so.
  if (options.method === 'auto') return method.imputer(data, options, work);
  const estimates = data.groups
    ? await estimateInGroups(method, data, data.groups, options, work)
    : await estimate(method.imputer, data, options, work);
  return fallBack(estimates, data, options, work);
}

/** The order in which holes count as a gap: the method's own, or else the table's time. */
function gapTimeline(
  { table, fitOn }: Tables,
  method: Method,
  data: Dataset,
  groups: Int32Array | undefined,
): Timeline {
  const found =
    fitOn || (method.uses === 'order' && !method.isStructured)
      ? undefined
      : (data.timeline ?? timelineOf(structureOf(table)));
  const positions = found?.positions ?? data.positions ?? Float64Array.from(range(data.rows));
  return { positions, units: found?.units ?? groups, cycles: [], terms: [], kind: 'series' };
}

function positionsAlong(table: Table, name: string | undefined): Float64Array | undefined {
  if (name === undefined) return undefined;
  const column = findColumn(table, name);
  if (column.type === 'number' || column.type === 'date') return column.values;
  throw new InputError(
    `${option('along')} needs numbers or dates, but ${quoted(column.name)} is of type ${column.type}.`,
  );
}

/** A group for each row of the dataset, by the text of its cell. */
function groupsBy({ table, fitOn }: Tables, name: string): Int32Array {
  const groupOfText = new Map<string, number>();
  const parts = [...(fitOn ? [fitOn] : []), table].map((part) => {
    const { codes, levels } = labelsOf(part, findColumn(part, name));
    for (const level of levels) groupOfText.set(level, groupOfText.get(level) ?? groupOfText.size);
    return Array.from(codes, (code) => groupOfText.get(levels[code]) ?? -1);
  });
  return Int32Array.from(parts.flat());
}
