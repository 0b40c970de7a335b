// What is estimated, and its figures in one complete table.
import { InputError } from '../base/errors';
import { counted, quoted } from '../base/wording';
import type { Figure } from '../math/pooling';
import { regress, type NamedValues, type Regression } from './regress';
import { usableRows, type Dependence, type Sample, type Variable } from './sample';

export interface Term {
  name: string;
  kind: 'intercept' | 'slope' | 'mean' | 'share' | 'difference';
  /** The predictor that it belongs to, or the column of the groups. */
  of?: Variable;
  /** The label that it is about, and the one that this is set against. */
  level?: number;
  against?: number;
}

/** Beyond so many groups, each is set only against the first. */
export const MOST_GROUPS_IN_PAIRS = 6;

export function labelled({ name, levels = [] }: Variable, level: number): string {
  return `${name}=${levels[level]}`;
}

export function termsOf({ kind, outcome, predictors }: Sample): Term[] {
  if (kind === 'regression') return [{ name: '(Intercept)', kind: 'intercept' }, ...predictors.flatMap(slopesOf)];
  const average = outcome.levels ? 'share' : 'mean';
  const of = predictors.at(0);
  if (!of?.levels) return [{ name: average, kind: average }];
  const levels = [...of.levels.keys()];
  const differences = (levels.length > MOST_GROUPS_IN_PAIRS ? [0] : levels).flatMap((against) =>
    levels.slice(against + 1).map((level): Term => {
      const name = `${labelled(of, level)} - ${labelled(of, against)}`;
      return { name, kind: 'difference', of, level, against };
    }),
  );
  return [...levels.map((level): Term => ({ name: labelled(of, level), kind: average, of, level })), ...differences];
}

function slopesOf(of: Variable): Term[] {
  if (!of.levels) return [{ name: of.name, kind: 'slope', of }];
  return [...of.levels.keys()]
    .slice(1)
    .map((level) => ({ name: of.isFlag ? of.name : labelled(of, level), kind: 'slope', of, level, against: 0 }));
}

/** In a copy, or else in the rows that are complete as observed. */
export function figuresIn(sample: Sample, copy?: number): Figure[] {
  return sample.kind === 'regression' ? regressionIn(sample, copy).figures : meansIn(sample, copy);
}

function pick(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

function valuesIn({ name, values, copies }: Variable, rows: Int32Array, copy?: number): NamedValues {
  return { name, values: pick(copy === undefined ? values : copies[copy], rows) };
}

function dependenceIn({ dependence }: Sample, rows: Int32Array): Dependence | undefined {
  return dependence && { ...dependence, keys: pick(dependence.keys, rows) };
}

function columnOf({ name, of, level }: Term, rows: Int32Array, copy?: number): NamedValues {
  const { values } = valuesIn(of as Variable, rows, copy);
  return { name, values: level === undefined ? values : values.map((code) => Number(code === level)) };
}

export function regressionIn(sample: Sample, copy?: number): Regression {
  const rows = usableRows(sample, copy);
  const columns = sample.predictors.flatMap(slopesOf).map((term) => columnOf(term, rows, copy));
  const { outcome } = sample;
  return regress(valuesIn(outcome, rows, copy), columns, outcome.levels !== undefined, dependenceIn(sample, rows));
}

/** Each group has its own variance, as in Welch's test. */
function meansIn(sample: Sample, copy?: number): Figure[] {
  const { outcome, dependence, predictors } = sample;
  const all = usableRows(sample, copy);
  const groups = predictors.length > 0 ? valuesIn(predictors[0], all, copy).values : undefined;
  const fitted = (rows: Int32Array, columns: NamedValues[]): Figure =>
    regress(valuesIn(outcome, rows, copy), columns, false, dependenceIn(sample, rows)).figures[columns.length];
  const means: Figure[] = [];
  return termsOf(sample).map((term) => {
    const { name, kind, level = 0, against } = term;
    if (against !== undefined && !dependence) return welch(means[level], means[against]);
    const rows = all.filter((_, i) => !groups || groups[i] === level || groups[i] === against);
    if (against !== undefined) return fitted(rows, [columnOf(term, rows, copy)]);
    if (rows.length < 2)
      throw new InputError(
        `Too few rows: ${groups ? quoted(name) : 'the table'} has ${counted(rows.length, 'value')} of ${quoted(outcome.name)}, and an interval needs at least 2.`,
      );
    const figure = fitted(rows, []);
    if (kind === 'share' && !dependence) figure.variance = (figure.value * (1 - figure.value)) / rows.length;
    return (means[level] = figure);
  });
}

function welch(first: Figure, second: Figure): Figure {
  const variance = first.variance + second.variance;
  const freedom = variance ** 2 / (first.variance ** 2 / first.freedom + second.variance ** 2 / second.freedom);
  return { value: first.value - second.value, variance, freedom: freedom || first.freedom + second.freedom };
}
