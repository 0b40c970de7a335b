import { greatest } from 'd3-array';
import { quoted } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import { describeFormula } from '../../structure/describe';
import { columnsOf, evaluate, roundingOf, slopeOf, solvedFor, type Identity } from '../../structure/relations/identity';
import type { Lookup } from '../../structure/relations/lookups';
import type { NumberColumn } from '../../table/types';
import type { Ground } from '../auto/estimate';
import type { ConditionRule, Rules } from './rules';
import { isOpen, set, type Line, type Sheet } from './sheet';

/** A solution that rounding could put off by more of the column's deviation is left to the models. */
const MOST_SLACK = 0.1;
/** A solution that rounding could put off by more of its own steps is not called exact. */
const MOST_EXACT_STEPS = 2;
/** The share of cells that may be empty or 0 although the condition does not hold. */
const MOST_LOOKALIKES = 0.1;

/** Fills what the rules settle, again and again. A solution that rounding blurs waits until no sharper one is left. */
export function solveExactly(sheet: Sheet, { identities, lookups, conditions, grid }: Rules): void {
  for (const { id, values } of grid) {
    const ground: Ground = { kind: 'exact', text: 'the even step of the times' };
    for (const [row, value] of values) set(sheet.line(id), row, value, ground);
  }
  const solvers = identities.flatMap((identity) =>
    columnsOf(identity)
      .filter(({ index }) => sheet.line(index).open.length > 0)
      .map((column) => new Solver(sheet, identity, column)),
  );
  const levels = [0, 10, 100, Infinity];
  for (let level = 0; level < levels.length;) {
    const counts = [
      ...conditions.map((rule) => applyCondition(sheet, rule) + inferSwitch(sheet, rule)),
      ...lookups.map((lookup) => applyLookup(sheet, lookup)),
      ...solvers.map((solver) => solver.solveAll(levels[level])),
    ];
    level = counts.some((count) => count > 0) ? 0 : level + 1;
  }
}

export function onGrid(value: number, { style }: NumberColumn): number {
  return style.decimals > 15 ? value : Number(value.toFixed(style.decimals));
}

/** One identity, turned to give one of its columns. */
export class Solver {
  private readonly grounds: Record<'exact' | 'rough', Ground>;
  private readonly formula: ReturnType<typeof solvedFor>;
  private readonly terms: Line[];
  private readonly target: Line;
  private mostSlack?: number;

  constructor(
    sheet: Sheet,
    private readonly identity: Identity,
    private readonly column: NumberColumn,
  ) {
    this.formula = solvedFor(identity, column);
    this.terms = this.formula.terms.map((term) => sheet.line(term.column.index));
    this.target = sheet.line(column.index);
    const text = describeFormula(this.formula);
    this.grounds = { exact: { kind: 'exact', text }, rough: { kind: 'rough', text } };
  }

  /** Not finite if a term is missing, or the row divides by zero. */
  valueAt(row: number): number {
    return onGrid(
      evaluate(this.formula, (term) => this.terms[term].values[row]),
      this.column,
    );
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
      const ground = this.grounds[slack > 2 * MOST_EXACT_STEPS * own ? 'rough' : 'exact'];
      set(target, row, Math.abs(bounded - value) <= slack + own ? bounded : value, ground);
      if (slack > own) target.slack.set(row, slack);
      count++;
    }
    return count;
  }

  private slackAt(row: number, value: number): number {
    const { identity, formula } = this;
    return formula.terms.reduce((sum, { column }, term) => {
      const line = this.terms[term];
      const isRounded = identity.hasRoundedTerms || column === identity.result;
      const slack = (line.slack.get(row) ?? 0) + (isRounded ? roundingOf(column) : 0);
      return slack > 0 ? sum + slack * Math.abs(slopeOf(formula, term, value, line.values[row]) || 0) : sum;
    }, 0);
  }
}

/** Each key's commonest value in the rows to learn from. */
export function valuesByKey(sheet: Sheet, { key, column, exceptions }: Lookup): Map<number, number> {
  const [keys, values] = [key, column].map(({ index }) => sheet.line(index).values);
  const firsts = new Map<number, number>();
  const counts = new Map<number, Map<number, number>>();
  for (let row = 0; row < sheet.data.learnRows; row++) {
    if (Number.isNaN(keys[row] + values[row])) continue;
    if (!firsts.has(keys[row])) firsts.set(keys[row], values[row]);
    if (exceptions === 0) continue;
    const own = counts.get(keys[row]) ?? new Map<number, number>();
    counts.set(keys[row], own.set(values[row], 1 + (own.get(values[row]) ?? 0)));
  }
  for (const [value, own] of counts) firsts.set(value, greatest(own, ([, count]) => count)?.[0] ?? NaN);
  return firsts;
}

export function describeLookup({ key }: Lookup): string {
  return `the other rows with the same ${quoted(key.name)}`;
}

function applyLookup(sheet: Sheet, lookup: Lookup): number {
  const target = sheet.line(lookup.column.index);
  const rows = target.open.filter((row) => isOpen(target, row));
  if (rows.length === 0) return 0;
  const [keys, byKey] = [sheet.line(lookup.key.index).values, valuesByKey(sheet, lookup)];
  const ground: Ground = { kind: 'exact', text: describeLookup(lookup) };
  const found = rows.filter((row) => byKey.has(keys[row]));
  for (const row of found) set(target, row, byKey.get(keys[row]) ?? NaN, ground);
  return found.length;
}

export function groundOf({ constant, text, where }: ConditionRule): Ground {
  return Number.isNaN(constant)
    ? { kind: 'not applicable', text: where }
    : { kind: 'exact', text: `the rule that ${text}` };
}

function applyCondition(sheet: Sheet, rule: ConditionRule): number {
  const [target, on, ground] = [sheet.line(rule.id), sheet.line(rule.on), groundOf(rule)];
  const rows = target.open.filter((row) => isOpen(target, row) && rule.levels.includes(on.values[row]));
  for (const row of rows) set(target, row, rule.constant, ground);
  return rows.length;
}

/** A car that has an age exists, and one without hardly does: a hole in the switch can often be read off. */
function inferSwitch(sheet: Sheet, { id, on, levels, constant, text }: ConditionRule): number {
  const [{ values }, target] = [sheet.line(id), sheet.line(on)];
  const rows = target.open.filter((row) => isOpen(target, row));
  if (rows.length === 0) return 0;
  const looksOff = (row: number): boolean => Object.is(values[row] + 0, constant);
  const elsewhere = range(sheet.data.learnRows).filter(
    (row) => target.values[row] >= -Infinity && !levels.includes(target.values[row]),
  );
  const others = new Set(Array.from(elsewhere, (row) => target.values[row]));
  const lookalikes = elsewhere.filter(looksOff).length / elsewhere.length;
  const [sure, likely] = (['exact', 'fitted'] as const).map((kind) => ({ kind, text: `the rule that ${text}` }));
  const off = rows.filter((row) => looksOff(row) && levels.length === 1 && lookalikes <= MOST_LOOKALIKES);
  const onward = rows.filter((row) => !looksOff(row) && !Number.isNaN(values[row]) && others.size === 1);
  for (const row of off) set(target, row, levels[0], lookalikes === 0 && !Number.isNaN(constant) ? sure : likely);
  for (const row of onward) set(target, row, target.values[elsewhere[0]], sure);
  return off.length + onward.length;
}
