import { InputError, UsageError } from '../base/errors';
import { option } from '../base/option-names';
import type { Reporter } from '../base/reporter';
import type { Threads } from '../base/threads';
import { counted, quoted } from '../base/wording';
import { findColumn } from '../table/find-column';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import type { AutoEstimate, Verdict } from './auto/auto';
import { complete, estimate, fallBack } from './complete';
import { Constants } from './constants';
import { wantedRows, type Dataset, type MethodOptions, type Work } from './dataset';
import { estimateInGroups } from './groups';
import { METHODS, type Method, type MethodName } from './methods';
import { bind, roleOf, type Binding, type Tables } from './model-columns';

export interface FillOptions extends MethodOptions {
  method: MethodName | 'constant';
  columns?: readonly string[];
  value?: readonly string[];
  by?: string;
  along?: string;
}

/** What each hole of a column gets: one constant, or its own estimate. */
export type ColumnFill = { column: Column; constant: string } | (Binding & { values: Float64Array; verdict?: Verdict });

export interface Filling {
  /** By ascending column. */
  fills: ColumnFill[];
  /** Columns whose holes stay, and why. */
  left: { column: Column; reason: string }[];
  /** How many holes got a lesser fill, by reason. */
  fallbacks: Map<string, number>;
}

/** Decides what becomes of every hole of the table. */
export async function fillTable(
  tables: Tables,
  options: FillOptions,
  context: Reporter & { threads: Threads },
): Promise<Filling> {
  const { table, fitOn } = tables;
  const method: Method | undefined = options.method === 'constant' ? undefined : METHODS[options.method];
  const constants = new Constants(table, options.value);
  if (!method && constants.isEmpty) throw new UsageError(`The constant method needs ${option('value')}.`);
  if (method?.uses === 'order' && fitOn)
    throw new UsageError(`The ${options.method} method learns nothing, so it cannot take ${option('fitOn')}.`);

  const filling: Filling = { fills: [], left: [], fallbacks: new Map() };
  const { modelled, passive } = sortColumns(tables, method, options, constants, filling);
  const work: Work = {
    threads: context.threads,
    progress: (share) => context.progress(`Filling by ${options.method}`, share),
    fellBack: (reason, count) =>
      void (count > 0 && filling.fallbacks.set(reason, count + (filling.fallbacks.get(reason) ?? 0))),
  };
  work.progress(0);
  const record = (bindings: Binding[], estimates: AutoEstimate[]): void =>
    bindings.forEach((binding, index) => {
      if (binding.variable.wanted.length > 0) filling.fills.push({ ...binding, ...estimates[index] });
    });
  if (method && modelled.some(({ variable }) => variable.wanted.length > 0)) {
    const data = {
      ...datasetOf(tables, modelled),
      positions: method.uses === 'order' ? positionsAlong(table, options.along) : undefined,
    };
    const estimates =
      options.by === undefined
        ? await estimate(method.imputer, data, options, work)
        : await estimateInGroups(method, data, groupsBy(tables, options.by), options, work);
    record(modelled, await fallBack(estimates, data, options, work));
    if (method.uses === 'row') noteBareRows(data, options, context);
  }
  record(passive, await complete(METHODS.mode.imputer, datasetOf(tables, passive), options, work));
  filling.fills.sort((a, b) => a.column.index - b.column.index);
  return filling;
}

export function datasetOf({ table, fitOn }: Tables, bindings: Binding[]): Dataset {
  return {
    rows: table.rowCount + (fitOn?.rowCount ?? 0),
    learnRows: (fitOn ?? table).rowCount,
    variables: bindings.map(({ variable }) => variable),
  };
}

/** Binds the columns that the method works on. Constants, and holes that must stay, go straight into `filling`. */
function sortColumns(
  tables: Tables,
  method: Method | undefined,
  options: FillOptions,
  constants: Constants,
  filling: Filling,
): { modelled: Binding[]; passive: Binding[] } {
  const { table, fitOn } = tables;
  const named = options.columns && new Set(options.columns.map((name) => findColumn(table, name)));
  const [by, along] = [options.by, method?.uses === 'order' ? options.along : undefined].map((name) =>
    name === undefined ? undefined : findColumn(table, name),
  );
  const models = new Map((fitOn ?? table).columns.map((column) => [column.name, column]));
  if (fitOn && !table.columns.some(({ name }) => models.has(name))) {
    throw new InputError(`${fitOn.name} and ${table.name} have no column name in common.`);
  }

  const [modelled, passive]: Binding[][] = [[], []];
  for (const column of table.columns) {
    const model = models.get(column.name);
    let role = model && roleOf(fitOn ?? table, model);
    if (role === 'identifiers' && named?.has(column)) role = 'model';
    const isCopied = method?.copies === true && role !== 'no values';
    const canEstimate = role === 'model' || role === 'passive' || isCopied;
    const takesGeneral = !method || (!canEstimate && (role === 'free text' || role === 'no values'));
    const constant = constants.of(column, takesGeneral);
    const hasHoles = column.holes.length > 0 && (named?.has(column) ?? true);
    const isWanted = hasHoles && constant === undefined;
    if (hasHoles && constant !== undefined) filling.fills.push({ column, constant });

    if (!method || !model || !canEstimate || column === by || column === along) {
      const reason = !method
        ? 'no constant that suits it'
        : !model
          ? `not in ${fitOn?.name}`
          : !canEstimate
            ? role
            : column === by
              ? 'it makes the groups'
              : 'it gives the order';
      if (isWanted) filling.left.push({ column, reason: String(reason) });
    } else if (role === 'passive' && method.uses === 'row') {
      if (isWanted) passive.push(bind(tables, column, model, true));
    } else if (isWanted || method.uses === 'row')
      modelled.push(bind(tables, column, model, isWanted, isCopied || undefined));
  }
  return { modelled, passive };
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

function noteBareRows(data: Dataset, { method }: FillOptions, reporter: Reporter): void {
  const bare = wantedRows(data).filter((row) => data.variables.every(({ values }) => Number.isNaN(values[row])));
  if (bare.length > 0)
    reporter.warn(
      `${counted(bare.length, 'row has', 'rows have')} no value from which ${method} could predict, so the fills there rest on the columns alone.`,
    );
}
