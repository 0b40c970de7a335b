import { InputError, UsageError } from '../base/errors';
import { option } from '../base/option-names';
import type { Reporter } from '../base/reporter';
import type { Threads } from '../base/threads';
import { listed, quoted } from '../base/wording';
import { range } from '../math/random';
import { indexIn } from '../math/sorted';
import { describeAbsentSteps } from '../structure/describe';
import { readGiven } from '../structure/options';
import { structureOf } from '../structure/structure';
import { findColumn } from '../table/find-column';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import type { AutoEstimate } from './auto/estimate';
import { planBlanks, restored } from './blanks/plan';
import { complete, estimate, fallBack } from './complete';
import { Constants } from './constants';
import { constrained } from './constraints/constrained';
import { wantedRows, type Dataset, type Timeline, type Work } from './dataset';
import { emptyFilling, record, type Filling, type FillOptions } from './filling';
import { estimateInGroups, type Method } from './groups';
import { METHODS } from './methods';
import { datasetOf, roleOf, type Binding, type Tables } from './model-columns';
import { leaveLongGaps } from './series/long-gaps';
import { gridValues } from './series/time-grid';
import { timelineOf } from './series/timeline';
import { sortColumns, type Task } from './sort-columns';
import { structuredDataset } from './structured';

type Context = Reporter & { threads: Threads };

/** Decides what becomes of every blank of the table. */
export async function fillTable(read: Tables, options: FillOptions, context: Context): Promise<Filling> {
  const choices = choicesIn(read.table, options);
  const given = new Constants(read.table, options.value);
  const methods = [...new Set([options.method, ...choices.map(({ method }) => method)])];
  for (const name of methods) {
    if (name === 'constant' && given.isEmpty) throw new UsageError(`The constant method needs ${option('value')}.`);
    if (name !== 'constant' && METHODS[name].uses === 'order' && read.fitOn)
      throw new UsageError(
        `The ${name} method learns nothing from other tables, so it cannot take ${option('fitOn')}.`,
      );
  }
  // No method fills the column that makes its groups.
  const by = options.by === undefined ? undefined : findColumn(read.table, options.by);
  const plan = planBlanks(read, (column) => {
    const { method, isChosen, isListed } = choices[column.index];
    const hasConstant = given.of(column, ['text', 'empty'].includes(column.type) && method === 'auto') !== undefined;
    return isChosen ? { isAuto: method === 'auto' || column === by, isNamed: isListed, hasConstant } : undefined;
  });

  const { tables } = plan;
  const { columns } = tables.table;
  const filling = emptyFilling();
  const named = new Set(columns.filter(({ index }) => choices[index].isNamed));
  // Each method works from the table as it was, so none depends on another's fills.
  for (const name of methods) {
    const own = columns.filter(({ index }) => choices[index].method === name);
    const task: Task = {
      method: name === 'constant' ? undefined : METHODS[name],
      options: { ...options, method: name },
      columns: new Map(own.map((column) => [column, plan.missing[column.index]])),
      named,
    };
    await runTask(tables, task, given, filling, context);
  }
  const goesByTime = methods.some((name) => name === 'auto' || (name !== 'constant' && METHODS[name].uses === 'order'));
  const absent = (goesByTime || options.maxGap !== undefined) && !read.fitOn && structureOf(tables.table).absentSteps();
  if (absent) filling.absentSteps = describeAbsentSteps(tables.table, absent);
  return restored(read, plan, filling);
}

/** What the options say of one column. */
interface Choice {
  method: FillOptions['method'];
  isChosen: boolean;
  /** It is among the columns to fill. */
  isListed: boolean;
  /** That, or it has a method of its own. */
  isNamed: boolean;
}

function choicesIn(table: Table, options: FillOptions): Choice[] {
  const names = [...Object.keys(METHODS), 'constant'] as FillOptions['method'][];
  const own = new Map<Column, FillOptions['method']>();
  for (const { column, text } of readGiven(table, 'methods', 'COLUMN=METHOD', options.methods).entries) {
    const name = names.find((known) => known === text.toLowerCase());
    if (!name) throw new UsageError(`${option('methods')} has no method ${quoted(text)}. It has ${listed(names, 30)}.`);
    own.set(column, name);
  }
  const chosen = options.columns && new Set(options.columns.map((name) => findColumn(table, name)));
  return table.columns.map((column) => {
    const isListed = chosen?.has(column) === true;
    const isNamed = isListed || own.has(column);
    const isChosen = isNamed || (options.needed?.includes(column.name) ?? !chosen);
    return { method: own.get(column) ?? options.method, isChosen, isListed, isNamed };
  });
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
    brokeOrder: (inequality, count) =>
      void (count > 0 && filling.outOfOrder.set(inequality, count + (filling.outOfOrder.get(inequality) ?? 0))),
  };
  work.progress(0);
  const recordAll = (bindings: Binding[], estimates: AutoEstimate[]): void =>
    bindings.forEach((binding, index) => {
      const { outliers, values } = estimates[index];
      if (outliers?.length) filling.outliers.push({ column: binding.model, rows: outliers });
      const role = values.includes(NaN) ? roleOf(fitOn ?? table, binding.model) : '';
      if (values.length > 0)
        record(
          filling,
          binding,
          estimates[index],
          options.method,
          role === 'model' || role === 'passive' ? 'identifiers' : role,
        );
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
    filling.continuesSeries ||= fitOn !== undefined && data.timeline !== undefined;
    const groups = options.by === undefined ? undefined : groupsBy(tables, options.by);
    const estimates = await constrained(
      tables,
      modelled,
      { ...data, groups },
      { name: options.method, uses: method.uses },
      work,
      (own) => estimateAll(method, own, options, work),
    );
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
    gridded.map(({ column, rows }) => {
      const times = gridValues(structureOf(table), column);
      return { values: Float64Array.from(rows, (row) => times?.[indexIn(column.holes, row)] ?? NaN) };
    }),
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

/** What a gap is measured on: the table's time, or for want of one its rows. */
function gapTimeline(
  { table, fitOn }: Tables,
  method: Method,
  data: Dataset,
  groups: Int32Array | undefined,
): Timeline {
  const found = data.timeline ?? (fitOn ? undefined : timelineOf(structureOf(table), data.positions !== undefined));
  const isBlind = method.uses === 'order' && !method.isStructured;
  const entities = isBlind ? (groups ?? found?.entities) : (found?.entities ?? groups);
  const [rows, rest] = [
    Float64Array.from(range(data.rows)),
    { entities, cycles: [], terms: [], kind: 'series' as const },
  ];
  if (found?.kind === 'series') return { ...rest, positions: found.positions };
  const order = isBlind ? data.positions : found?.positions;
  return { ...rest, positions: order ? ranksOf(order) : rows };
}

/** Rows that share their times have no step, and count one each. */
function ranksOf(positions: Float64Array): Float64Array {
  const ranks = new Float64Array(positions.length).fill(NaN);
  range(positions.length)
    .filter((row) => !Number.isNaN(positions[row]))
    .sort((a, b) => positions[a] - positions[b] || a - b)
    .forEach((row, rank) => (ranks[row] = rank));
  return ranks;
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
