// Each term's estimate, pooled over the imputations and from the complete rows alone.
import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { counted, formatCount, listed, quoted } from '../base/wording';
import { momentsOf } from '../math/moments';
import { pool, pValueOf, reachOf, type Figure, type Pooled } from '../math/pooling';
import { imputedRows, usableRows, variablesOf, type Sample } from './sample';
import { figuresIn, labelled, termsOf, type Term } from './terms';

export interface Inference extends Pooled {
  /** Of the 95% interval. NaN, like `p`, where the rows have no spread to go by. */
  low: number;
  high: number;
  p: number;
}

export interface Analysis {
  sample: Sample;
  terms: Term[];
  pooled: Inference[];
  /** From the complete rows, or why they give nothing. */
  complete: Inference[] | string;
  /** Those that were analysed, in the first copy. */
  rows: Int32Array;
  completeRows: Int32Array;
  /** 0 if no value of the analysis was imputed. */
  imputations: number;
}

export function analyse(sample: Sample, onProgress?: (share: number) => void): Analysis {
  const [terms, rows, completeRows] = [termsOf(sample), usableRows(sample, 0), usableRows(sample)];
  refuseUninformed(sample, terms, rows);
  const { length } = sample.outcome.copies;
  const alone = length > 1 ? fromCompleteRows(sample) : undefined;
  if (typeof alone === 'string') refuseMaskedFault(sample, rows, completeRows, alone);
  const pooled = pooledInferences(sample, onProgress);
  const complete = alone ?? pooled;
  return { sample, terms, pooled, complete, rows, completeRows, imputations: length > 1 ? length : 0 };
}

export function pooledInferences(sample: Sample, onProgress?: (share: number) => void): Inference[] {
  const { copies } = sample.outcome;
  return inferences(
    sample,
    copies.map((_, copy) => (onProgress?.(copy / copies.length), figuresIn(sample, copy))),
  );
}

function fromCompleteRows(sample: Sample): Inference[] | string {
  try {
    return inferences(sample, [figuresIn(sample)]);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** A few unlikely draws can hide separation or collinearity, and the estimate would then be of those draws. */
function refuseMaskedFault(sample: Sample, rows: Int32Array, completeRows: Int32Array, fault: string): void {
  if (sample.kind === 'means') return;
  const withOutcome = rows.length - imputedRows(sample.outcome, rows).length;
  if (withOutcome === completeRows.length) throw new InputError(fault);
  // Each predictor alone, in all the rows that have it. It throws if even those fail.
  for (const predictor of sample.predictors) figuresIn({ ...sample, predictors: [predictor] });
}

function inferences(sample: Sample, byCopy: Figure[][]): Inference[] {
  // Maximum likelihood on one table has normal errors.
  const isNormal = byCopy.length === 1 && sample.outcome.levels !== undefined && !sample.dependence;
  return termsOf(sample).map(({ kind }, term) => {
    const pooled = pool(byCopy.map((figures) => figures[term]));
    const { value, variance, freedom: ofRows } = pooled;
    const own = { ...pooled, freedom: isNormal ? Infinity : ofRows };
    const reach = reachOf(own.freedom);
    if (kind === 'share')
      return { ...own, ...wilson(value, (value * (1 - value)) / variance || ofRows + 1, reach), p: NaN };
    const width = variance > 0 ? reach * Math.sqrt(variance) : NaN;
    return { ...own, low: value - width, high: value + width, p: pValueOf(own) };
  });
}

/** It stays within 0 and 1. `size` is the number of independent, complete rows that would be as precise. */
function wilson(share: number, size: number, reach: number): { low: number; high: number } {
  const pull = reach ** 2 / size;
  const width = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4);
  const endAt = (side: number): number => (share + pull / 2 + side * width) / (1 + pull);
  return { low: share > 0 ? endAt(-1) : 0, high: share < 1 ? endAt(1) : 1 };
}

/** Imputation fills whatever is asked of it, so what the observed values cannot tell is refused here. */
function refuseUninformed(sample: Sample, terms: Term[], rows: Int32Array): void {
  const { outcome, predictors, kind } = sample;
  const needed = 1 + (kind === 'regression' ? terms.length : 1);
  for (const { name, values } of variablesOf(sample)) {
    const { count, min, max } = momentsOf(Float64Array.from(rows, (row) => values[row]));
    if (count < needed)
      throw new InputError(
        `Too few rows: this estimate needs at least ${needed} with a known ${quoted(name)}, and ${count === 1 ? 'there is 1' : `there are ${formatCount(count)}`}.`,
      );
    if (min === max && (predictors.length > 0 || !outcome.levels))
      throw new InputError(
        `${quoted(name)} is the same in all ${counted(count, 'usable row')}, so nothing can be estimated from it.`,
      );
  }
  const known = rows.filter((row) => !Number.isNaN(outcome.values[row]));
  for (const predictor of predictors) {
    const { levels = [], values, name } = predictor;
    const seen = new Set(Array.from(known, (row) => values[row]));
    const unseen = [...levels.keys()].filter((level) => !seen.has(level));
    if (unseen.length === 0 && seen.size > Number(seen.has(NaN))) continue;
    const which =
      unseen.length > 0 ? listed(unseen.map((level) => quoted(labelled(predictor, level)))) : `a known ${quoted(name)}`;
    throw new InputError(
      `No row with ${which} has a known ${quoted(outcome.name)}, so an estimate would rest on imputed values alone. Leave that column out, or those rows with ${option('where')}.`,
    );
  }
}
