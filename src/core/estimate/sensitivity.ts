// A tipping point analysis: imputed values are shifted, as if they were missing not at random, until a conclusion changes.
import { mean, median } from 'd3-array';
import { InputError } from '../base/errors';
import { formatAmount } from '../base/wording';
import { momentsOf } from '../math/moments';
import { Random } from '../math/random';
import { pooledInferences, type Analysis, type Inference } from './analyse';
import { imputedRows, variablesOf, type Sample, type Variable } from './sample';
import { labelled, type Term } from './terms';

/** Some imputed values that are shifted together. */
export interface Scenario {
  variable: Variable;
  /** "y", or "y where arm=b". */
  name: string;
  /** The observed values' standard deviation, or for yes and no one unit of log odds. */
  unit: number;
  /** For each copy. */
  rows: Int32Array[];
}

export interface Tipping {
  term: number;
  /** The scenario that needs the least shift; if none changes the conclusion, the one that moves the estimate most. */
  scenario: Scenario;
  /** In the scenario's units. Unset if the conclusion holds up to `FURTHEST`. */
  shift?: number;
  /** The estimate at each shift that was tried, ascending. */
  path: (Inference & { shift: number })[];
}

export const FURTHEST = 3;
const STEPS = [0.25, 0.5, 1, 1.5, 2, FURTHEST];
const HALVINGS = 8;

/** 1 or -1 if the interval lies above or below zero, and else 0. */
export const conclusionOf = ({ low, high }: Inference): number => Number(low > 0) - Number(high < 0);

/** One for each slope and difference, or for a lone mean. None if no imputed value can be shifted. */
export function tippingPoints(analysis: Analysis, seed: number, onProgress: (share: number) => void): Tipping[] {
  const { sample, terms, pooled } = analysis;
  const tried = new Map<string, Inference[] | undefined>();
  const shiftedBy = (scenario: Scenario, shift: number): Inference[] | undefined => {
    const key = `${shift} ${scenario.name}`;
    if (!tried.has(key)) tried.set(key, inferencesIfAny(shifted(sample, scenario, shift, seed)));
    return tried.get(key);
  };
  const follow = (term: number, scenario: Scenario): Tipping => {
    const changes = (shift: number): boolean => {
      const found = shiftedBy(scenario, shift)?.[term];
      return found !== undefined && conclusionOf(found) !== conclusionOf(pooled[term]);
    };
    const crossings = [-1, 1].flatMap((side) => {
      const step = STEPS.findIndex((size) => changes(side * size));
      if (step < 0) return [];
      let [holds, fails] = [side * (step > 0 ? STEPS[step - 1] : 0), side * STEPS[step]];
      for (let round = 0; round < HALVINGS; round++) {
        const middle = (holds + fails) / 2;
        if (changes(middle)) fails = middle;
        else holds = middle;
      }
      return [fails];
    });
    const shift = crossings.sort((a, b) => Math.abs(a) - Math.abs(b)).at(0);
    const shifts = new Set([0, shift ?? 0, ...STEPS, ...STEPS.map((size) => -size)]);
    const path = [...shifts]
      .sort((a, b) => a - b)
      .flatMap((at) => {
        const found = (at === 0 ? pooled : shiftedBy(scenario, at))?.[term];
        return found ? [{ ...found, shift: at }] : [];
      });
    return { term, scenario, shift, path };
  };
  const swingOf = ({ path }: Tipping): number => momentsOf(Float64Array.from(path, ({ value }) => value)).deviation;
  return terms.flatMap((term, index) => {
    onProgress(index / terms.length);
    if (term.kind !== 'slope' && term.kind !== 'difference' && !(term.kind === 'mean' && !term.of)) return [];
    return scenariosFor(analysis, term)
      .map((scenario) => follow(index, scenario))
      .sort((a, b) => Math.abs(a.shift ?? Infinity) - Math.abs(b.shift ?? Infinity) || swingOf(b) - swingOf(a))
      .slice(0, 1);
  });
}

/** A far shift may separate the outcome, or empty a group. */
function inferencesIfAny(sample: Sample): Inference[] | undefined {
  try {
    return pooledInferences(sample);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const canBeShifted = ({ levels }: Variable): boolean => !levels || levels.length === 2;

/**
 * Each column's imputed values as a whole. A shift of all leaves a contrast nearly as it is, so there are also the
 * outcome's on each side of the term, and the term's own on each side of the outcome.
 */
function scenariosFor({ sample, rows: all }: Analysis, { of, level, against }: Term): Scenario[] {
  const { outcome } = sample;
  const scenario = (variable: Variable, { text, holds }: Side): Scenario => ({
    variable,
    name: variable.name + (text && ` where ${text}`),
    unit: variable.levels ? 1 : momentsOf(variable.values).deviation,
    rows: variable.copies.map((_, copy) => imputedRows(variable, all).filter((row) => holds(row, copy))),
  });
  return [
    ...variablesOf(sample).map((variable) => scenario(variable, { text: '', holds: () => true })),
    ...(of ? sidesOf(of, [against ?? 0, level ?? 1]).map((side) => scenario(outcome, side)) : []),
    ...(of ? sidesOf(outcome, [0, 1]).map((side) => scenario(of, side)) : []),
  ].filter(({ variable, rows }) => canBeShifted(variable) && rows.some(({ length }) => length > 0));
}

interface Side {
  text: string;
  holds(row: number, copy: number): boolean;
}

function sidesOf(variable: Variable, levels: number[]): Side[] {
  const { name, values, copies } = variable;
  if (variable.levels)
    return levels.map((level) => ({
      text: labelled(variable, level),
      holds: (row, copy) => copies[copy][row] === level,
    }));
  const middle = median(values) ?? NaN;
  return [
    { text: `${name} ≤ ${formatAmount(middle)}`, holds: (row, copy) => copies[copy][row] <= middle },
    { text: `${name} > ${formatAmount(middle)}`, holds: (row, copy) => copies[copy][row] > middle },
  ];
}

/** Of the second label among a scenario's imputed values, once their odds are multiplied by e to the `shift`. */
export function shareAfter({ variable, rows }: Scenario, shift: number): number {
  const drawn = rows.flatMap((own, copy) => Array.from(own, (row) => variable.copies[copy][row]));
  const share = mean(drawn) ?? NaN;
  return (share * Math.exp(shift)) / (1 - share + share * Math.exp(shift));
}

function shifted(sample: Sample, scenario: Scenario, shift: number, seed: number): Sample {
  const { variable, rows, unit } = scenario;
  const [before, after] = variable.levels ? [0, shift].map((by) => shareAfter(scenario, by)) : [0, 0];
  const turned = shift > 0 ? (after - before) / (1 - before) : 1 - after / before;
  const copies = variable.copies.map((values, copy) => {
    // The same numbers at every shift, so that a larger one turns the same cells and more.
    const random = new Random(seed, copy);
    const own = values.slice();
    for (const row of rows[copy]) {
      if (!variable.levels) own[row] += shift * unit;
      else if (random.next() < turned) own[row] = Number(shift > 0);
    }
    return own;
  });
  const swapped = (one: Variable): Variable => (one === variable ? { ...one, copies } : one);
  return { ...sample, outcome: swapped(sample.outcome), predictors: sample.predictors.map(swapped) };
}
