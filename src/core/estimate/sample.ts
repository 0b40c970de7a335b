// The columns of an analysis as numbers: as they were observed, and in each imputation.
import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { formatCount, listed, quoted } from '../base/wording';
import { range } from '../math/random';
import { givenRoles } from '../structure/roles/roles';
import { structureOf } from '../structure/structure';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import { BOOLEAN_PAIRS } from '../values/booleans';
import { DAY } from '../values/calendar';

export interface Coded {
  name: string;
  /** For labels, the reference first; the values index them. */
  levels?: string[];
  /** A column of 0 and 1 has two levels, and is still called by its name alone. */
  isFlag?: boolean;
  /** NaN where there is none. Dates are in days since the first. */
  values: Float64Array;
}

export interface Variable extends Coded {
  /** The values in each imputation, or once as they are if nothing was imputed. */
  copies: Float64Array[];
}

/** How rows depend on each other. `keys` has each row's subject, or its time; NaN where it has none. */
export interface Dependence {
  kind: 'cluster' | 'autocorrelation';
  name: string;
  keys: Float64Array;
}

export interface Sample {
  outcome: Variable;
  /** The predictors, or the one column of the groups. */
  predictors: Variable[];
  kind: 'regression' | 'means';
  dependence?: Dependence;
}

const MOST_LEVELS = 200;

export const variablesOf = ({ outcome, predictors }: Sample): Variable[] => [outcome, ...predictors];

/** Those that have a value in every column of the analysis: in a copy, or else as observed. */
export function usableRows(sample: Sample, copy?: number): Int32Array {
  const columns = variablesOf(sample).map(({ values, copies }) => (copy === undefined ? values : copies[copy]));
  if (sample.dependence) columns.push(sample.dependence.keys);
  return range(columns[0].length).filter((row) => columns.every((values) => !Number.isNaN(values[row])));
}

/** Those among `rows` whose value was imputed. */
export function imputedRows({ values }: Variable, rows: Int32Array): Int32Array {
  return rows.filter((row) => Number.isNaN(values[row]));
}

/** A number is an amount, whatever it looks like, unless it makes the groups or the user has called it a label. */
export function isTakenForLabels(table: Table, column: Column, makesGroups: boolean): boolean {
  if (makesGroups || !('values' in column)) return true;
  const role = givenRoles(table, table.structureOptions?.roles)(column);
  return role !== undefined && ['label', 'ordered', 'code', 'key', 'flag'].includes(role);
}

export function coded(table: Table, column: Column, makesGroups: boolean, reference?: string): Coded {
  const { name } = column;
  if (column.type === 'empty') throw new InputError(`${quoted(name)} has no values.`);
  if (!('values' in column) || isTakenForLabels(table, column, makesGroups)) return asLabels(table, column, reference);
  const finite = column.values.map((value) => (Number.isFinite(value) ? value : NaN));
  const isFlag =
    finite.every((value) => value === 0 || value === 1 || Number.isNaN(value)) &&
    givenRoles(table, table.structureOptions?.roles)(column) === undefined;
  if (isFlag && reference !== undefined) return asLabels(table, column, reference);
  if (isFlag) return { name, values: finite, levels: ['0', '1'], isFlag };
  if (reference !== undefined)
    throw new InputError(
      `${quoted(name)} holds numbers, and so has no reference. ${option('roles')} with ${quoted(`${name}=label`)} takes them for labels.`,
    );
  if (column.type === 'number') return { name, values: finite };
  const first = finite.reduce((least, time) => (time < least ? time : least), Infinity);
  return { name, values: finite.map((time) => (time - first) / DAY) };
}

/** In the labels' own order, or no before yes, or else by the alphabet. */
function asLabels(table: Table, column: Column, reference?: string): Coded {
  const { name } = column;
  const { codes, levels: texts } = labelsOf(table, column);
  // 1 and 1.0 are one level, and so are Yes and yes.
  const keys: (number | string)[] = texts.map((text) =>
    column.type === 'boolean' ? Number(BOOLEAN_PAIRS.some(([yes]) => yes === text.toLowerCase())) : text,
  );
  if ('values' in column)
    codes.forEach((code, row) => code >= 0 && Number.isFinite(column.values[row]) && (keys[code] = column.values[row]));
  const distinct = new Set(keys);
  if (distinct.size > MOST_LEVELS)
    throw new InputError(
      `${quoted(name)} has ${formatCount(distinct.size)} different labels, and an estimate takes ${MOST_LEVELS}. If they name subjects, give it as ${option('cluster')}.`,
    );
  const { compare } = new Intl.Collator('en', { numeric: true });
  const order = column.type === 'label' ? structureOf(table).orderOf(column) : undefined;
  const rankOf = (key: number | string): number =>
    typeof key === 'number' ? key : order?.includes(keys.indexOf(key)) ? order.indexOf(keys.indexOf(key)) : Infinity;
  const sorted = [...distinct].sort((a, b) => rankOf(a) - rankOf(b) || compare(String(a), String(b)));
  if (reference !== undefined) {
    if (!texts.includes(reference))
      throw new InputError(`${quoted(name)} has no label ${quoted(reference)}. It has ${listed(texts.map(quoted))}.`);
    sorted.unshift(...sorted.splice(sorted.indexOf(keys[texts.indexOf(reference)]), 1));
  }
  const places = keys.map((key) => sorted.indexOf(key));
  return {
    name,
    levels: sorted.map((key) => texts[keys.indexOf(key)]),
    values: Float64Array.from(codes, (code) => (code < 0 ? NaN : places[code])),
  };
}

/** Less the labels that only rows outside the analysis have. */
export function withoutUnusedLevels(sample: Sample): Sample {
  const rows = sample.outcome.copies.map((_, copy) => usableRows(sample, copy));
  const reduced = (variable: Variable): Variable => {
    const { levels, values, copies } = variable;
    if (!levels) return variable;
    const isUsed = levels.map(() => false);
    rows.forEach((own, copy) => own.forEach((row) => (isUsed[copies[copy][row]] = true)));
    if (isUsed.every(Boolean)) return variable;
    const kept = [...levels.keys()].filter((level) => isUsed[level]);
    const recoded = (codes: Float64Array): Float64Array =>
      codes.map((code) => (isUsed[code] ? kept.indexOf(code) : NaN));
    return {
      ...variable,
      levels: kept.map((level) => levels[level]),
      values: recoded(values),
      copies: copies.map(recoded),
    };
  };
  return { ...sample, outcome: reduced(sample.outcome), predictors: sample.predictors.map(reduced) };
}
