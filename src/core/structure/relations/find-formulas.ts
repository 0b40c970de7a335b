import type { NumberColumn } from '../../table/types';
import { spreadRows } from '../sample';
import { bestForm } from './best-form';
import { evidenceFor, hasFewExceptions, holdsIn, tally } from './check-formula';
import { findTransforms } from './find-transforms';
import { columnsOf, roundingOf, type Equation, type Formula } from './formula';
import { proposeEquations, type LinearKind as Kind, type Proposal } from './propose-formulas';

/** The chance that a table without any formula is said to have one. */
const FALSE_ALARMS = 1e-5;
const MOST = { rows: 1000, together: 40, fittedRows: 120, forTriples: 40, formulas: 200 };
/** A fit needs so many more rows than it has columns. */
const SPARE_ROWS = 6;
/** In a wider table, only near neighbours are searched, and on fewer rows. */
const WIDE = { columns: 200, together: 14 };

/** Sums, products and logarithms that hold among these columns, up to rounding. */
export function findFormulas(columns: NumberColumn[], isWanted: (formula: Formula) => boolean): Formula[] {
  if (columns.length < 2) return [];
  const sample = spreadRows(columns[0].values.length, MOST.rows);
  const found = new Map<string, Formula>();
  // These come first, since over a narrow range a line nearly fits them too.
  const reach = columns.length > WIDE.columns ? WIDE.together : columns.length;
  for (const formula of findTransforms(columns, sample, reach, FALSE_ALARMS).slice(0, MOST.formulas))
    found.set(keyOf(formula), formula);
  const accepts = ({ equation, fitted }: Proposal): boolean => {
    if (found.has(keyOf(equation))) return true;
    const form = found.size < MOST.formulas ? bestForm(equation, sample) : undefined;
    if (!form) return false;
    const formula = completed(form, columns, sample);
    // Each term was picked from all the columns, with either sign.
    const needed = (formula.terms.length + 1) * Math.log(2 * columns.length) - Math.log(FALSE_ALARMS);
    if (evidenceFor(formula, sample, fitted) < needed) return false;
    found.set(keyOf(formula), formula);
    return true;
  };
  for (const kind of ['sum', 'product'] as const) {
    const usable = kind === 'sum' ? columns : columns.filter((column) => isSeldomZero(column, sample));
    for (const [set, rows] of columnSets(kind, usable, sample)) {
      for (const block of blocksOf(rows, set.length, columns.length > WIDE.columns))
        proposeEquations(kind, set, block, accepts);
    }
  }
  return independent([...found.values()].filter(isWanted))
    .map((formula) =>
      sample.length < formula.result.values.length
        ? tally(formula, formula.hasRoundedTerms, undefined, false)
        : formula,
    )
    .filter(hasFewExceptions)
    .sort((a, b) => a.result.index - b.result.index);
}

export function keyOf(equation: Equation): string {
  return columnsOf(equation)
    .map(({ index }) => index)
    .sort((a, b) => a - b)
    .join();
}

function isSeldomZero({ values }: NumberColumn, sample: Int32Array): boolean {
  const rows = sample.subarray(0, 100);
  return rows.reduce((zeros, row) => zeros + +(values[row] === 0), 0) <= 0.8 * rows.length;
}

function isUsable(kind: Kind, value: number): boolean {
  return Number.isFinite(value) && (kind === 'sum' || value !== 0);
}

/**
 * Columns to search together, with the rows that have them all: runs of neighbours, as long as enough rows are whole.
 * Where holes keep the runs short, likely triples from anywhere follow.
 */
function* columnSets(kind: Kind, columns: NumberColumn[], sample: Int32Array): Generator<[NumberColumn[], number[]]> {
  const isWide = columns.length > WIDE.columns;
  const all = Array.from(isWide ? sample.filter((_, i) => i % Math.ceil(sample.length / 100) === 0) : sample);
  const having = (rows: number[], { values }: NumberColumn): number[] =>
    rows.filter((row) => isUsable(kind, values[row]));
  let runs = 0;
  for (let start = 0, end = 0; end < columns.length; start += Math.max(1, (end - start) >> 1), runs++) {
    let rows = all;
    for (end = start; end < columns.length && end - start < (isWide ? WIDE.together : MOST.together); end++) {
      const fewer = having(rows, columns[end]);
      if (end > start && fewer.length <= end - start + SPARE_ROWS) break;
      rows = fewer;
    }
    if (end - start > 1) yield [columns.slice(start, end), rows];
  }
  if (runs === 1 || columns.length > MOST.forTriples) return;
  for (const triple of likelyTriples(kind, columns, all)) yield [triple, triple.reduce(having, all)];
}

/** A mistyped value spoils the fit that it is in, so a large block of rows is followed by two small ones. */
function blocksOf(rows: number[], width: number, isWide: boolean): number[][] {
  const small = width + 2 * SPARE_ROWS;
  const every = (count: number, offset: number): number[] =>
    Array.from({ length: count }, (_, i) => rows[Math.floor((i * rows.length) / count) + offset]);
  if (rows.length <= width + 2) return [];
  if (isWide) return [every(Math.min(rows.length, small), 0)];
  return [
    every(Math.min(rows.length, MOST.fittedRows), 0),
    ...(rows.length >= 2 * small ? [every(small, 0), every(small, 1)] : []),
  ];
}

/** Those in which one column is the sum of the others, or in proportion to their product, on the first rows that tell. */
function* likelyTriples(kind: Kind, columns: NumberColumn[], rows: number[]): Generator<NumberColumn[]> {
  for (const result of columns) {
    for (let first = 0; first < columns.length; first++) {
      for (let second = first + 1; second < columns.length; second++) {
        const [a, b] = [columns[first], columns[second]];
        if (a !== result && b !== result && looksRelated(kind, result, a, b, rows)) yield [a, b, result];
      }
    }
  }
}

function looksRelated(kind: Kind, result: NumberColumn, a: NumberColumn, b: NumberColumn, rows: number[]): boolean {
  let [hits, misses, ratio] = [0, 0, NaN];
  for (let i = 0; i < rows.length && misses < 2 && hits < 6; i++) {
    const [x, y, z] = [a.values[rows[i]], b.values[rows[i]], result.values[rows[i]]];
    if (!isUsable(kind, x * y * z)) continue;
    if (kind === 'product' && Number.isNaN(ratio)) ratio = z / (x * y);
    else if (
      kind === 'product'
        ? Math.abs(z / (x * y) / ratio - 1) < 0.005 + roundingOf(result) / Math.abs(z)
        : Math.abs(x + y - z) <= 3 * roundingOf(result)
    )
      hits++;
    else misses++;
  }
  return misses < 2 && hits > 2;
}

/** A term that is nearly always zero is missed by a fit on some rows, and shows as exceptions. */
function completed(formula: Formula, columns: NumberColumn[], sample: Int32Array): Formula {
  if (formula.kind !== 'sum' || formula.exceptions === 0) return formula;
  const broken = sample.filter((row) => holdsIn(formula, formula.hasRoundedTerms, row) === false);
  for (const column of columns.filter((other) => !columnsOf(formula).includes(other))) {
    for (const weight of [1, -1]) {
      const longer = {
        ...formula,
        terms: [...formula.terms, { column, weight }].sort((a, b) => a.column.index - b.column.index),
      };
      if (!broken.some((row) => holdsIn(longer, formula.hasRoundedTerms, row))) continue;
      const tallied = tally(longer, formula.hasRoundedTerms, sample);
      if (hasFewExceptions(tallied) && tallied.exceptions < formula.exceptions)
        return completed(tallied, columns, sample);
    }
  }
  return formula;
}

/** Without those that follow from shorter ones. */
export function independent(formulas: Formula[]): Formula[] {
  const reduced: { kind: Equation['kind']; pivot: NumberColumn; weights: Map<NumberColumn, number> }[] = [];
  return formulas
    .toSorted((a, b) => a.terms.length - b.terms.length || a.exceptions - b.exceptions)
    .filter(({ kind, result, terms }) => {
      const weights = new Map([[result, -1], ...terms.map(({ column, weight }) => [column, weight] as const)]);
      for (const earlier of reduced.filter((other) => other.kind === kind)) {
        const factor = (weights.get(earlier.pivot) ?? 0) / (earlier.weights.get(earlier.pivot) ?? 1);
        for (const [column, weight] of factor === 0 ? [] : earlier.weights)
          weights.set(column, (weights.get(column) ?? 0) - factor * weight);
      }
      const pivot = [...weights].find(([, weight]) => Math.abs(weight) > 1e-3)?.[0];
      if (pivot) reduced.push({ kind, pivot, weights });
      return pivot !== undefined;
    });
}
