// The columns of an estimate with their imputations, which Auto draws or a long file brings.
import { InputError, type Remedy } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, listedNames, quoted } from '../../core/base/wording';
import { type Coded, type Dependence, type Variable } from '../../core/estimate/sample';
import { unstacking } from '../../core/estimate/stacked-sample';
import type { ImputationModel } from '../../core/estimate/wording';
import { MOST_LEVELS } from '../../core/impute/dataset';
import { aboutBlanks, remediesFor } from '../../core/impute/explain/blank-messages';
import { fillTable } from '../../core/impute/fill-table';
import type { EstimatedFill } from '../../core/impute/filling';
import { roleOf } from '../../core/impute/model-columns';
import { editFor } from '../../core/impute/write/write-fills';
import { isQuantity } from '../../core/structure/roles/role';
import { structureOf } from '../../core/structure/structure';
import { changeTable } from '../../core/table/change-table';
import { findColumn } from '../../core/table/find-column';
import { describeStack, type Imputations } from '../../core/table/imputations';
import { selectRows } from '../../core/table/select-rows';
import { withStructure } from '../../core/table/structure-options';
import type { Column, Table } from '../../core/table/types';
import { DAY } from '../../core/values/calendar';
import type { Context } from '../operation';
import { clustersOf, codedColumns, columnsOf, refuseOutcome, timesOf, type EstimateOptions } from './choose-columns';

export interface Imputed {
  /** Its rows are those of the variables. */
  table: Table;
  /** The outcome first. */
  variables: Variable[];
  dependence?: Dependence;
  /** Unset if the imputations were not made here. */
  model?: ImputationModel;
  remedies?: Remedy[];
}

export function fromLongFile(long: Table, stack: Imputations, options: EstimateOptions, context: Context): Imputed {
  if (stack.copies.length < 2)
    throw new InputError(
      `${describeStack(long, stack)}, and pooling needs at least 2: one alone would pass its draws off as observed. Give the table as it was, or more imputations.`,
    );
  if (context.isGiven?.('imputations') && options.imputations !== stack.copies.length)
    context.warn(`${describeStack(long, stack)}, which were all used, so ${option('imputations')} has no effect.`);
  if (!stack.original)
    context.warn(
      `${long.name} lacks the table as it was, so a value counts as observed if all imputations agree on it.`,
    );
  const { rows, unstack } = unstacking(long, stack);
  const variables = codedColumns(long, options).map((one) => ({ ...one, ...unstack(one.values) }));
  const table = selectRows(long, rows);
  return { table, variables, dependence: dependenceOf(table, options) };
}

export async function withOwnImputations(table: Table, options: EstimateOptions, context: Context): Promise<Imputed> {
  const columns = columnsOf(table, options);
  const asTheyAre = codedColumns(table, options);
  const dependence = dependenceOf(table, options);
  if (columns.every(({ holes }) => holes.length === 0))
    return { table, variables: asTheyAre.map((one) => ({ ...one, copies: [one.values] })), dependence };
  // Before the long work, unless the blanks may yet turn out to be the second label.
  if (asTheyAre[0].levels?.length !== 1) refuseOutcome(asTheyAre[0]);

  const tables = { table: withAllInModel(table, columns, asTheyAre, options) };
  const { seed, imputations } = options;
  const needed = columns.map(({ name }) => name);
  const filling = await fillTable(tables, { method: 'auto', standardize: true, seed, imputations, needed }, context);
  aboutBlanks(table, filling).forEach((text) => context.warn(text));
  for (const { column, rows, kind, reason, blanks } of filling.left)
    if (kind === 'not applicable' && !blanks)
      context.warn(
        `${quoted(column.name)} seems not to apply where ${reason}, so ${counted(rows.length, 'cell was', 'cells were')} not imputed. Otherwise set ${option('conditions')} to none.`,
      );
  const drawn = filling.fills.filter((fill) => 'values' in fill);
  const certain = drawn.filter(({ variable }) => variable.levelCount > MOST_LEVELS).map(({ column }) => column);
  if (certain.length > 0)
    context.warn(
      `With over ${MOST_LEVELS} labels, ${listedNames(certain)} got the likeliest one in every imputation, so the intervals may be too narrow.`,
    );

  // A blank that means zero, or the value above, is as good as observed.
  const edits = filling.fills.filter((fill) => !('values' in fill)).map((fill) => editFor(tables, fill, 'column'));
  const observed = edits.length > 0 ? codedColumns(changeTable(table, { edits }), options) : asTheyAre;
  const variables = observed.map((one, place): Variable => {
    const fill = drawn.find(({ column }) => column.index === columns[place].index);
    const length = drawn.length > 0 ? imputations : 1;
    return { ...one, copies: Array.from({ length }, (_, copy) => (fill ? withDraws(one, fill, copy) : one.values)) };
  });
  const remedies = remediesFor(filling, table.structureOptions?.blanks);
  return { table, variables, dependence, model: modelOf(tables.table, columns, seed), remedies };
}

function dependenceOf(table: Table, { cluster, autocorrelation }: EstimateOptions): Dependence | undefined {
  return cluster === undefined ? (autocorrelation ? timesOf(table) : undefined) : clustersOf(table, cluster);
}

/**
 * A column that is left out of the imputation model has its effect pulled towards zero. So each gets the role that it
 * has in the estimate, even if it looks like an identifier, and a date becomes the time axis.
 */
function withAllInModel(table: Table, columns: Column[], variables: Coded[], { cluster }: EstimateOptions): Table {
  const structure = structureOf(table);
  const roles = columns.flatMap((column, place) => {
    const { name, type } = column;
    if (type === 'text')
      throw new InputError(
        `${quoted(name)} was read as free text, which no imputation can go by. Set ${option('types')} to ${quoted(`${name}=label`)}.`,
      );
    if (type !== 'number') return [];
    if (variables[place].levels) return [`${name}=label`];
    return isQuantity(structure.fullRoleOf(column)) ? [] : [`${name}=measure`];
  });
  const subject = cluster === undefined ? undefined : findColumn(table, cluster);
  if (subject && subject.type !== 'date' && !columns.includes(subject)) roles.push(`${subject.name}=key`);
  const dates = columns.filter(({ type }) => type === 'date');
  const axis = structure.time()?.columns ?? [];
  const isTimeOpen = structure.options.time === undefined && !dates.some((date) => axis.includes(date));
  const time = isTimeOpen && dates.length > 0 ? [dates[0].name] : undefined;
  const outside = dates.find((date) => (time ? date !== dates[0] : !axis.includes(date)));
  if (outside)
    throw new InputError(
      `An imputation goes by a date only if it is the time axis, and ${quoted(outside.name)} is not. Set ${option('time')} to it, or give it as a number.`,
    );
  return withStructure(table, {
    roles: roles.length > 0 ? [...(structure.options.roles ?? []), ...roles] : undefined,
    time,
  });
}

function withDraws(
  { values }: Coded,
  { column, rows, exampleRows, ...fill }: EstimatedFill,
  copy: number,
): Float64Array {
  const own = values.slice();
  const known = values.findIndex(Number.isFinite);
  (fill.draws?.[copy] ?? fill.values).forEach((draw, i) => {
    if (exampleRows) own[rows[i]] = values[exampleRows[draw]] ?? NaN;
    else own[rows[i]] = column.type === 'date' ? values[known] + (draw - column.values[known]) / DAY : draw;
  });
  return own;
}

function modelOf(table: Table, analysed: Column[], seed: number): ImputationModel {
  const structure = structureOf(table);
  const isUsed = (column: Column): boolean =>
    !analysed.includes(column) &&
    (roleOf(table, column) === 'model' ||
      structure.fullRoleOf(column) === 'key' ||
      structure.time()?.columns.includes(column) === true);
  return {
    seed,
    columns: [...analysed, ...table.columns.filter(isUsed)].map(({ name }) => name),
    followsTime: structure.time()?.isSeries === true,
  };
}
