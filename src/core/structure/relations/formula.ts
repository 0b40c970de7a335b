import type { NumberColumn } from '../../table/types';

export interface Term {
  column: NumberColumn;
  /** A factor in a sum, a power in a product. */
  weight: number;
}

/** A sum: result = constant + Σ weight × column. A product: result = constant × Π column ^ weight. */
export interface Equation {
  kind: 'sum' | 'product';
  result: NumberColumn;
  terms: Term[];
  constant: number;
}

export interface Formula extends Equation {
  /** The terms were rounded after the result was computed. Otherwise only the result is rounded. */
  hasRoundedTerms: boolean;
  /** How many rows have all its columns, and how many of those break it. */
  rows: number;
  exceptions: number;
}

export function columnsOf({ result, terms }: Equation): NumberColumn[] {
  return [result, ...terms.map(({ column }) => column)];
}

/** Whether it only adds and subtracts. */
export function isPlainSum({ kind, terms }: Equation): boolean {
  return kind === 'sum' && terms.every(({ weight }) => Math.abs(weight) === 1);
}

export function isMean({ kind, terms, constant }: Equation): boolean {
  const isShare = ({ weight }: Term): boolean => Math.abs(weight * terms.length - 1) < 1e-9;
  return kind === 'sum' && constant === 0 && terms.length > 1 && terms.every(isShare);
}

/** The same relation with another of its columns as the result. */
export function solvedFor(equation: Equation, wanted: NumberColumn): Equation {
  const { kind, result, terms, constant } = equation;
  const own = terms.find(({ column }) => column === wanted)?.weight;
  if (own === undefined) return equation;
  const others = terms
    .filter(({ column }) => column !== wanted)
    .map(({ column, weight }) => ({ column, weight: -weight / own }));
  return {
    kind,
    result: wanted,
    terms: [{ column: result, weight: 1 / own }, ...others].sort((a, b) => a.column.index - b.column.index),
    constant: kind === 'sum' ? -constant / own + 0 : constant ** (-1 / own),
  };
}

/** The result, from the value of each term in turn. */
export function evaluate({ kind, terms, constant }: Equation, valueOf: (term: number) => number): number {
  let result = constant;
  for (let i = 0; i < terms.length; i++) {
    if (kind === 'sum') result += terms[i].weight * valueOf(i);
    else result *= valueOf(i) ** terms[i].weight;
  }
  return result;
}

/** How far a value may be from the one that was rounded to it. */
export function roundingOf({ style }: NumberColumn): number {
  return 0.5 * 10 ** -style.decimals;
}

/** How much the result moves for each unit that a term does. */
export function slopeOf({ kind, terms }: Equation, term: number, result: number, value: number): number {
  return kind === 'sum' ? terms[term].weight : (terms[term].weight * result) / value;
}
