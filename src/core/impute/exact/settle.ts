// Makes the models' estimates obey the rules.
import { greatest, least, mean, rollup } from 'd3-array';
import { describeFormula } from '../../structure/describe';
import type { Dependency } from '../../structure/relations/dependencies';
import { columnsOf, hidesSignOf, roundingOf, type Formula } from '../../structure/relations/formula';
import type { NumberColumn } from '../../table/types';
import type { Reason } from '../auto/estimate';
import { reconcile, type Guess } from './reconcile';
import type { Rules } from './rules';
import { describeDependency, reasonOf, onGrid, Solver, valuesByKey } from './solve';
import { set, type WorkingCells, type WorkingCopy } from './working-copy';

/** For each variable by its id, and each of its estimated rows: the deviation. */
export type Deviations = Map<number, Map<number, number>>;

/**
 * `working` has the estimates in its open cells. Afterwards `deviations` has what the rules leave of each. Of draws, one
 * stands for all rows of a key, since their mean would vary too little.
 */
export function settle(
  working: WorkingCopy,
  known: WorkingCopy,
  rules: Rules,
  deviations: Deviations,
  areDraws: boolean,
): void {
  const guessedRows = (id: number): number[] =>
    [...(deviations.get(id)?.keys() ?? [])].filter((row) => !working.cells(id).reasons.has(row));
  for (const dependency of rules.dependencies) {
    const rows = guessedRows(dependency.column.index);
    if (rows.length > 0) settleDependency(working, valuesByKey(known, dependency), dependency, rows, areDraws);
  }
  for (const rule of rules.conditions) {
    const reason = reasonOf(rule);
    const guessed: Reason = reason.kind === 'exact' ? { ...reason, kind: 'fitted' } : reason;
    for (const row of guessedRows(rule.id))
      if (rule.levels.includes(working.cells(rule.on).values[row]))
        set(working.cells(rule.id), row, rule.constant, guessed);
  }
  const columns = [...new Set(rules.formulas.flatMap(columnsOf))];
  const guessedIn = new Map<number, NumberColumn[]>();
  for (const column of columns)
    for (const row of guessedRows(column.index)) guessedIn.set(row, [...(guessedIn.get(row) ?? []), column]);
  if (guessedIn.size === 0) return;
  const settler = new FormulaSettler(working, rules.formulas, deviations);
  for (const [row, guessed] of guessedIn) settler.settleRow(row, guessed);
}

function settleDependency(
  working: WorkingCopy,
  byKey: Map<number, number>,
  dependency: Dependency,
  rows: number[],
  areDraws: boolean,
): void {
  const [keys, target] = [working.cells(dependency.key.index).values, working.cells(dependency.column.index)];
  const reason: Reason = { kind: 'fitted', text: describeDependency(dependency) };
  const agreed = (own: number[]): number => {
    const values = own.map((row) => target.values[row]);
    if (areDraws) return values[0];
    if (target.variable.levelCount === 0) return mean(values) ?? NaN;
    return (
      greatest(
        rollup(values, ({ length }) => length, Number),
        ([, count]) => count,
      )?.[0] ?? NaN
    );
  };
  const withKey = rows.filter((row) => !Number.isNaN(keys[row]));
  const guesses = rollup(withKey, agreed, (row) => keys[row]);
  for (const row of withKey) set(target, row, byKey.get(keys[row]) ?? guesses.get(keys[row]) ?? NaN, reason);
}

class FormulaSettler {
  private readonly solvers: Map<Formula, Map<NumberColumn, Solver>>;
  private readonly reasons: Map<Formula, Reason>;

  constructor(
    private readonly working: WorkingCopy,
    private readonly formulas: Formula[],
    private readonly deviations: Deviations,
  ) {
    const solversOf = (formula: Formula): Map<NumberColumn, Solver> =>
      new Map(
        columnsOf(formula)
          .filter((column) => !hidesSignOf(formula, column))
          .map((column) => [column, new Solver(working, formula, column)]),
      );
    this.solvers = new Map(formulas.map((formula) => [formula, solversOf(formula)]));
    this.reasons = new Map(
      formulas.map((formula) => [formula, { kind: 'fitted', text: describeFormula(formula).slice(0, -1) }]),
    );
  }

  settleRow(row: number, guessed: NumberColumn[]): void {
    const cellsOf = ({ index }: NumberColumn): WorkingCells => this.working.cells(index);
    const holding = this.formulas.filter(
      (formula) =>
        columnsOf(formula).some((column) => guessed.includes(column)) &&
        // A known square would pull a guess to the nearer root, and make it look sure.
        (guessed.includes(formula.result) || !guessed.some((column) => hidesSignOf(formula, column))) &&
        columnsOf(formula).every((column) => Number.isFinite(cellsOf(column).values[row])),
    );
    const open = guessed.filter((column) => holding.some((formula) => columnsOf(formula).includes(column)));
    const guesses = new Map(
      open.map((column): [number, Guess] => {
        const { values, variable } = cellsOf(column);
        const isPositive = (variable.traits?.bounds[0] ?? -1) >= 0;
        const deviation = Math.max(this.deviations.get(column.index)?.get(row) || 0, roundingOf(column));
        const value = isPositive ? Math.max(values[row], roundingOf(column) / 2) : values[row];
        return [column.index, { value, deviation, isPositive }];
      }),
    );
    const kept = reconcile(holding, guesses, (id) => this.working.cells(id).values[row]);
    open.forEach((column, i) => {
      const { value, deviation } = guesses.get(column.index) as Guess;
      const formula = holding.find((one) => columnsOf(one).includes(column)) as Formula;
      set(cellsOf(column), row, value, this.reasons.get(formula) as Reason);
      // The guesses of one row err together, so they confirm each other less than independent ones would.
      const left = deviation * Math.min(1, kept[i] * Math.sqrt(open.length));
      // A rounded value may have been anywhere in its last digit.
      const blur = (this.solvers.get(formula)?.get(column)?.slackAt(row, value) || 0) / Math.sqrt(3);
      this.deviations.get(column.index)?.set(row, Math.max(roundingOf(column), left, Math.min(deviation, blur)));
    });
    this.roundRow(row, holding, new Set(open), guesses);
  }

  /** Rounds the surest guess, and solves for what follows, until none is left: so the row adds up as it is written. */
  private roundRow(row: number, holding: Formula[], open: Set<NumberColumn>, guesses: Map<number, Guess>): void {
    const openIn = (formula: Formula): NumberColumn[] => columnsOf(formula).filter((column) => open.has(column));
    const stepsOf = (column: NumberColumn): number => (guesses.get(column.index)?.deviation ?? 0) / roundingOf(column);
    while (open.size > 0) {
      const solvable = holding.find((formula) => openIn(formula).length === 1);
      const terms = [...open].filter((column) => !holding.some(({ result }) => result === column));
      const column = solvable ? openIn(solvable)[0] : (least(terms.length > 0 ? terms : open, stepsOf) as NumberColumn);
      const { values, variable } = this.working.cells(column.index);
      const solved = solvable && this.solvers.get(solvable)?.get(column)?.valueAt(row);
      const isSound =
        solved !== undefined && Number.isFinite(solved) && solved >= (variable.traits?.bounds[0] ?? -Infinity);
      values[row] = isSound ? solved : onGrid(values[row], column);
      open.delete(column);
    }
  }
}
