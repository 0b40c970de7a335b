import type { NumberColumn } from '../../table/types';

export interface Term {
  column: NumberColumn;
  /** A power in a product, and else a factor. */
  weight: number;
}

/**
 * A sum: result = constant + Σ weight × column. A product: result = constant × Π column ^ weight.
 * The others have one term. A logarithm: result = weight × ln(column + constant). An exponential:
 * result = exp(weight × column) + constant.
 */
export interface Equation {
  kind: 'sum' | 'product' | 'logarithm' | 'exponential';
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
  if (kind === 'logarithm' || kind === 'exponential') {
    const inverse = kind === 'logarithm' ? 'exponential' : 'logarithm';
    return { kind: inverse, result: wanted, terms: [{ column: result, weight: 1 / own }], constant: -constant + 0 };
  }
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

/** Whether the equation leaves the sign of this term open, as a square does. */
export function hidesSignOf({ kind, terms }: Equation, column: NumberColumn): boolean {
  return kind === 'product' && column.min < 0 && terms.some((term) => term.column === column && term.weight % 2 === 0);
}

/** The result, from the value of each term in turn. */
export function evaluate({ kind, terms, constant }: Equation, valueOf: (term: number) => number): number {
  if (kind === 'logarithm') return terms[0].weight * Math.log(valueOf(0) + constant);
  if (kind === 'exponential') return Math.exp(terms[0].weight * valueOf(0)) + constant;
  let result = constant;
  for (let i = 0; i < terms.length; i++) {
    if (kind === 'sum') result += terms[i].weight * valueOf(i);
    else result *= raised(valueOf(i), terms[i].weight);
  }
  return result;
}

/** A negative number has a cube root, which the operator denies. */
function raised(value: number, power: number): number {
  return value < 0 && Math.abs(Math.abs(1 / power) - 3) < 1e-5 ? -((-value) ** power) : value ** power;
}

/** How far a value may be from the one that was rounded to it. */
export function roundingOf({ style }: NumberColumn): number {
  return 0.5 * 10 ** -style.decimals;
}

/** How much the result moves for each unit that a term does. */
export function slopeOf({ kind, terms, constant }: Equation, term: number, result: number, value: number): number {
  const { weight } = terms[term];
  if (kind === 'sum') return weight;
  if (kind === 'product') return (weight * result) / value;
  return kind === 'logarithm' ? weight / (value + constant) : weight * (result - constant);
}
