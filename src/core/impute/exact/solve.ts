import { greatest } from 'd3-array';
import { quoted } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import { describeEquation } from '../../structure/describe';
import type { Dependency } from '../../structure/relations/dependencies';
import {
  columnsOf,
  evaluate,
  hidesSignOf,
  roundingOf,
  slopeOf,
  solvedFor,
  type Formula,
} from '../../structure/relations/formula';
import type { NumberColumn } from '../../table/types';
import type { Reason } from '../auto/estimate';
import type { ConditionRule, Rules } from './rules';
import { isOpen, isSure, set, type WorkingCells, type WorkingCopy } from './working-copy';

/** A solution that rounding could put off by more of the column's deviation is left to the models. */
const MOST_SLACK = 0.1;
/** A rule that more of the rows break gives no exact value. */
const MOST_EXCEPTIONS = 0.001;
/** The share of cells that may be empty or 0 although the condition does not hold. */
const MOST_LOOKALIKES = 0.1;

/** Fills what the rules settle, again and again. A solution that rounding blurs waits until no sharper one is left. */
export function solveExactly(working: WorkingCopy, { formulas, dependencies, conditions, grid }: Rules): void {
  for (const { id, values } of grid) {
    const reason: Reason = { kind: 'exact', text: 'the even step of the times' };
    for (const [row, value] of values) set(working.cells(id), row, value, reason);
  }
  for (const formula of formulas) leaveUndefined(working, formula);
  const solvers = formulas.flatMap((formula) =>
    columnsOf(formula)
      .filter((column) => working.cells(column.index).open.length > 0 && !hidesSignOf(formula, column))
      .map((column) => new Solver(working, formula, column)),
  );
  const levels = [0, 10, 100, Infinity];
  for (let level = 0; level < levels.length;) {
    const counts = [
      ...conditions.map((rule) => applyCondition(working, rule) + inferSwitch(working, rule)),
      ...dependencies.map((dependency) => applyDependency(working, dependency)),
      ...solvers.map((solver) => solver.solveAll(levels[level])),
    ];
    level = counts.some((count) => count > 0) ? 0 : level + 1;
  }
}

/** Zero has no logarithm, unless the table's other rows give it one. */
function leaveUndefined(working: WorkingCopy, { kind, result, terms: [{ column }], constant }: Formula): void {
  if (kind !== 'logarithm') return;
  const [target, { values }] = [working.cells(result.index), working.cells(column.index)];
  const rows = range(values.length).filter((row) => values[row] + constant <= 0);
  const reason: Reason = { kind: 'undefined', text: `${quoted(column.name)} has no logarithm there` };
  if (rows.every((row) => isOpen(target, row))) for (const row of rows) set(target, row, NaN, reason);
}

/** For a rule's fills: by kind, the reason that they share. */
function reasonsBy(text: string): Record<'exact' | 'rough' | 'likely', Reason> {
  return { exact: { kind: 'exact', text }, rough: { kind: 'rough', text }, likely: { kind: 'likely', text } };
}

export function onGrid(value: number, { style }: NumberColumn): number {
  return style.decimals > 15 ? value : Number(value.toFixed(style.decimals));
}

/** One formula, turned to give one of its columns. */
export class Solver {
  private readonly reasons: ReturnType<typeof reasonsBy>;
  private readonly equation: ReturnType<typeof solvedFor>;
  private readonly terms: WorkingCells[];
  private readonly target: WorkingCells;
  private mostSlack?: number;

  constructor(
    working: WorkingCopy,
    private readonly formula: Formula,
    private readonly column: NumberColumn,
  ) {
    this.equation = solvedFor(formula, column);
    this.terms = this.equation.terms.map((term) => working.cells(term.column.index));
    this.target = working.cells(column.index);
    this.reasons = reasonsBy(describeEquation(this.equation));
  }

  /** Not finite if a term is missing, or the row divides by zero. */
  valueAt(row: number): number {
    return onGrid(this.unroundedAt(row), this.column);
  }

  /** Sets the cells that rounding puts off by at most so many of their own steps. Returns how many. */
  solveAll(steps: number): number {
    const { target, column } = this;
    const own = roundingOf(column) * (1 + 1e-6);
    this.mostSlack ??= MOST_SLACK * momentsOf(target.values).deviation;
    const limit = Math.max(own, Math.min(2 * steps * own, this.mostSlack || Infinity));
    let count = 0;
    for (const row of target.open) {
      const value = isOpen(target, row) ? this.valueAt(row) : NaN;
      const slack = Number.isFinite(value) ? this.slackAt(row, value) : NaN;
      if (!(slack <= limit)) continue;
      // Rounded parts may leave a little less than nothing.
      const [least, most] = target.variable.traits?.bounds ?? [-Infinity, Infinity];
      const bounded = Math.min(most, Math.max(least, value));
      const offset = Math.abs(this.unroundedAt(row) - value);
      // If the column was rounded like the others, all that rounding leaves open must be written alike. If the result
      // was computed from it as it is written, it is enough that no other such value fits.
      const isPinned = slack + offset <= (this.formula.hasRoundedTerms ? own : 2 * own * (1 - 1e-4));
      const reason = this.reasons[!this.isCertainAt(row) ? 'likely' : isPinned ? 'exact' : 'rough'];
      set(target, row, Math.abs(bounded - value) <= slack + own ? bounded : value, reason);
      if (!isPinned) target.slack.set(row, slack + offset);
      count++;
    }
    return count;
  }

  private unroundedAt(row: number): number {
    return evaluate(this.equation, (term) => this.terms[term].values[row]);
  }

  /** Up to rounding. */
  private isCertainAt(row: number): boolean {
    const { exceptions, rows } = this.formula;
    return (
      exceptions <= MOST_EXCEPTIONS * rows &&
      this.terms.every((cells) => isSure(cells, row) || cells.reasons.get(row)?.kind === 'rough')
    );
  }

  /** How far the rounding of the other cells may put the solution off. */
  slackAt(row: number, value: number): number {
    const { formula, equation } = this;
    return equation.terms.reduce((sum, { column }, term) => {
      const cells = this.terms[term];
      const isRounded = formula.hasRoundedTerms || column === formula.result;
      const slack = (cells.slack.get(row) ?? 0) + (isRounded ? roundingOf(column) : 0);
      return slack > 0 ? sum + slack * Math.abs(slopeOf(equation, term, value, cells.values[row]) || 0) : sum;
    }, 0);
  }
}

/** Each key's commonest value in the rows to learn from. */
export function valuesByKey(working: WorkingCopy, { key, column, exceptions }: Dependency): Map<number, number> {
  const [keys, values] = [key, column].map(({ index }) => working.cells(index).values);
  const firsts = new Map<number, number>();
  const counts = new Map<number, Map<number, number>>();
  for (let row = 0; row < working.data.learnRows; row++) {
    if (Number.isNaN(keys[row] + values[row])) continue;
    if (!firsts.has(keys[row])) firsts.set(keys[row], values[row]);
    if (exceptions === 0) continue;
    const own = counts.get(keys[row]) ?? new Map<number, number>();
    counts.set(keys[row], own.set(values[row], 1 + (own.get(values[row]) ?? 0)));
  }
  for (const [value, own] of counts) firsts.set(value, greatest(own, ([, count]) => count)?.[0] ?? NaN);
  return firsts;
}

export function describeDependency({ key }: Dependency): string {
  return `the other rows with the same ${quoted(key.name)}`;
}

function applyDependency(working: WorkingCopy, dependency: Dependency): number {
  const target = working.cells(dependency.column.index);
  const rows = target.open.filter((row) => isOpen(target, row));
  if (rows.length === 0) return 0;
  const [key, byKey] = [working.cells(dependency.key.index), valuesByKey(working, dependency)];
  const found = rows.filter((row) => byKey.has(key.values[row]));
  if (found.length === 0) return 0;
  const known = range(working.data.learnRows).filter((row) => !Number.isNaN(key.values[row] + target.values[row]));
  const doubtful = known.filter((row) => !isSure(target, row) || target.values[row] !== byKey.get(key.values[row]));
  const doubtfulKeys = new Set(Array.from(doubtful, (row) => key.values[row]));
  const holds = dependency.exceptions <= MOST_EXCEPTIONS * (known.length - byKey.size);
  const { exact, likely } = reasonsBy(describeDependency(dependency));
  for (const row of found) {
    const isCertain = holds && isSure(key, row) && !doubtfulKeys.has(key.values[row]);
    set(target, row, byKey.get(key.values[row]) ?? NaN, isCertain ? exact : likely);
  }
  return found.length;
}

export function reasonOf({ constant, text, where }: ConditionRule): Reason {
  return Number.isNaN(constant)
    ? { kind: 'not applicable', text: where }
    : { kind: 'exact', text: `the rule that ${text}` };
}

function applyCondition(working: WorkingCopy, rule: ConditionRule): number {
  const [target, on, reason] = [working.cells(rule.id), working.cells(rule.on), reasonOf(rule)];
  const rows = target.open.filter((row) => isOpen(target, row) && rule.levels.includes(on.values[row]));
  const unsure = reason.kind === 'exact' ? reasonsBy(reason.text).likely : reason;
  for (const row of rows) set(target, row, rule.constant, isSure(on, row) ? reason : unsure);
  return rows.length;
}

/** A car that has an age exists, and one without hardly does: a hole in the switch can often be read off. */
function inferSwitch(working: WorkingCopy, { id, on, levels, constant, text }: ConditionRule): number {
  const [{ values }, target] = [working.cells(id), working.cells(on)];
  const rows = target.open.filter((row) => isOpen(target, row));
  if (rows.length === 0) return 0;
  const looksOff = (row: number): boolean => Object.is(values[row] + 0, constant);
  const elsewhere = range(working.data.learnRows).filter(
    (row) => target.values[row] >= -Infinity && !levels.includes(target.values[row]),
  );
  const others = new Set(Array.from(elsewhere, (row) => target.values[row]));
  const lookalikes = elsewhere.filter(looksOff).length;
  const switchedOff = range(working.data.learnRows).filter((row) => levels.includes(target.values[row])).length;
  // A rare level explains few of the zeros. The models see a zero too, but not a blank, so that need only be likelier.
  const isTelling =
    lookalikes <= MOST_LOOKALIKES * elsewhere.length &&
    lookalikes <= (Number.isNaN(constant) ? 1 : MOST_LOOKALIKES) * switchedOff;
  const [sure, likely] = (['exact', 'fitted'] as const).map((kind) => ({ kind, text: `the rule that ${text}` }));
  const off = rows.filter((row) => looksOff(row) && levels.length === 1 && isTelling);
  const onward = rows.filter((row) => !looksOff(row) && !Number.isNaN(values[row]) && others.size === 1);
  for (const row of off) set(target, row, levels[0], lookalikes === 0 && !Number.isNaN(constant) ? sure : likely);
  for (const row of onward) set(target, row, target.values[elsewhere[0]], sure);
  return off.length + onward.length;
}
