import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { keyInName } from '../names/hints';
import { isQuantity, namesRows } from '../structure/roles/role';
import { structureOf } from '../structure/structure';
import { countLevels, labelsOf } from '../table/labels';
import type { Column, Labels, Table } from '../table/types';
import { spansOfAnswers } from '../values/open-ends';
import type { Dataset, Variable } from './dataset';

/** 'model' columns predict each other. 'passive' ones can be filled but predict nothing. The rest say why they cannot be filled. */
export type Role = 'model' | 'passive' | 'free text' | 'dates' | 'identifiers' | 'no values';

export function roleOf(table: Table, column: Column): Role {
  switch (column.type) {
    case 'empty':
      return 'no values';
    case 'text':
      return 'free text';
    case 'date':
      return 'dates';
    case 'number': {
      if (['key', 'identifier', 'row-number'].includes(structureOf(table).roleOf(column))) return 'identifiers';
      const first = column.values.find((value) => Number.isFinite(value));
      if (first === undefined) return 'no values';
      return column.values.some((value) => value !== first && Number.isFinite(value)) ? 'model' : 'passive';
    }
    default: {
      const { length } = column.levels;
      return length === 1 || neverRepeats(table, column) ? 'passive' : 'model';
    }
  }
}

/** Such labels name their rows, so one row's is no guess at another's. */
export function neverRepeats({ rowCount }: Table, column: Column): boolean {
  return 'levels' in column && column.levels.length > 2 && column.levels.length === rowCount - column.holes.length;
}

/** Codes are labels. A row's own number may lie between those of its neighbours. */
function mayBeAveraged(table: Table, column: Column): boolean {
  if (column.type !== 'number') return false;
  const role = structureOf(table).roleOf(column);
  return isQuantity(role) || (namesRows(role) && keyInName(column.name) !== undefined);
}

/** A column of the table to fill, as a variable whose first rows come from the table to learn from. */
export interface Binding {
  column: Column;
  /** The column of that name in the table to learn from; usually the same one. */
  model: Column;
  variable: Variable;
  /** The rows to fill, ascending. */
  rows: Int32Array;
  /** For labels: a row of the table to learn from that has each level. */
  exampleRows?: Int32Array;
}

export interface Tables {
  table: Table;
  /** The table to learn from, if it is another. Its rows come first in the dataset. */
  fitOn?: Table;
}

export function bind(
  { table, fitOn }: Tables,
  column: Column,
  model: Column,
  rows: Int32Array,
  asLabels = model.type !== 'date' && !mayBeAveraged(fitOn ?? table, model),
): Binding {
  const offset = fitOn?.rowCount ?? 0;
  const wanted = offset === 0 ? rows : rows.map((row) => row + offset);
  if ('values' in model && !asLabels) {
    const values = fitOn ? stacked(model.values, numbersOf(table, column, model, fitOn)) : model.values;
    const hasInfinity = [column, model].some(
      (either) => either.type === 'number' && either.max - either.min === Infinity,
    );
    const finite = hasInfinity ? values.map((value) => (Number.isFinite(value) ? value : NaN)) : values;
    return { column, model, rows, variable: { values: finite, levelCount: 0, wanted } };
  }

  const labels = labelsOf(fitOn ?? table, model);
  const counts = countLevels(labels);
  const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const codeOfText = new Map(ranked.map((level, code) => [labels.levels[level], code]));
  // A label that the table to learn from lacks says nothing, like a hole.
  const recode = ({ codes, levels }: Labels): Float64Array => {
    const codeOfLevel = levels.map((text) => codeOfText.get(text) ?? NaN);
    return Float64Array.from(codes, (level) => (level < 0 ? NaN : codeOfLevel[level]));
  };
  const own = recode(labels);
  const exampleRows = new Int32Array(ranked.length);
  for (let row = own.length - 1; row >= 0; row--) if (own[row] >= 0) exampleRows[own[row]] = row;
  const values = fitOn ? stacked(own, recode(labelsOf(table, column))) : own;
  const answers = spansOfAnswers(labels.levels);
  const order = answers && structureOf(fitOn ?? table).orderOf(model);
  const scale = order?.filter((level) => answers?.[level]).map((level) => ranked.indexOf(level));
  return { column, model, rows, exampleRows, variable: { values, levelCount: ranked.length, scale, wanted } };
}

export function datasetOf({ table, fitOn }: Tables, bindings: Binding[]): Dataset {
  return {
    rows: table.rowCount + (fitOn?.rowCount ?? 0),
    learnRows: (fitOn ?? table).rowCount,
    variables: bindings.map(({ variable }) => variable),
  };
}

function stacked(first: Float64Array, second: Float64Array): Float64Array {
  const values = new Float64Array(first.length + second.length);
  values.set(first);
  values.set(second, first.length);
  return values;
}

function numbersOf(table: Table, column: Column, model: Column, fitOn: Table): Float64Array {
  if ('values' in column && column.type === model.type) return column.values;
  if (column.type === 'empty') return new Float64Array(table.rowCount).fill(NaN);
  throw new InputError(
    `${quoted(column.name)} holds numbers in ${fitOn.name} but not in ${table.name}. Set ${option('types')} to read it as numbers in both.`,
  );
}
