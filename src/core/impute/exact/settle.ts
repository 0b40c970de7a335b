// Makes the models' estimates obey the rules.
import { greatest, least, mean, rollup } from 'd3-array';
import { describeIdentity } from '../../structure/describe';
import { columnsOf, roundingOf, type Identity } from '../../structure/relations/identity';
import type { Lookup } from '../../structure/relations/lookups';
import type { NumberColumn } from '../../table/types';
import type { Ground } from '../auto/estimate';
import { reconcile, type Guess } from './reconcile';
import type { Rules } from './rules';
import { set, type Line, type Sheet } from './sheet';
import { describeLookup, groundOf, onGrid, Solver, valuesByKey } from './solve';

/** For each variable by its id, and each of its estimated rows: the deviation. */
export type Deviations = Map<number, Map<number, number>>;

/**
 * `sheet` has the estimates in its open cells. Afterwards `deviations` has what the rules leave of each. Of draws, one
 * stands for all rows of a key, since their mean would vary too little.
 */
export function settle(sheet: Sheet, known: Sheet, rules: Rules, deviations: Deviations, areDraws: boolean): void {
  const guessedRows = (id: number): number[] =>
    [...(deviations.get(id)?.keys() ?? [])].filter((row) => !sheet.line(id).grounds.has(row));
  for (const lookup of rules.lookups) {
    const rows = guessedRows(lookup.column.index);
    if (rows.length > 0) settleLookup(sheet, valuesByKey(known, lookup), lookup, rows, areDraws);
  }
  for (const rule of rules.conditions) {
    const ground = groundOf(rule);
    const guessed: Ground = ground.kind === 'exact' ? { ...ground, kind: 'fitted' } : ground;
    for (const row of guessedRows(rule.id))
      if (rule.levels.includes(sheet.line(rule.on).values[row])) set(sheet.line(rule.id), row, rule.constant, guessed);
  }
  const columns = [...new Set(rules.identities.flatMap(columnsOf))];
  const guessedIn = new Map<number, NumberColumn[]>();
  for (const column of columns)
    for (const row of guessedRows(column.index)) guessedIn.set(row, [...(guessedIn.get(row) ?? []), column]);
  if (guessedIn.size === 0) return;
  const settler = new IdentitySettler(sheet, rules.identities, deviations);
  for (const [row, guessed] of guessedIn) settler.settleRow(row, guessed);
}

function settleLookup(
  sheet: Sheet,
  byKey: Map<number, number>,
  lookup: Lookup,
  rows: number[],
  areDraws: boolean,
): void {
  const [keys, target] = [sheet.line(lookup.key.index).values, sheet.line(lookup.column.index)];
  const ground: Ground = { kind: 'fitted', text: describeLookup(lookup) };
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
  for (const row of withKey) set(target, row, byKey.get(keys[row]) ?? guesses.get(keys[row]) ?? NaN, ground);
}

class IdentitySettler {
  private readonly solvers: Map<Identity, Map<NumberColumn, Solver>>;
  private readonly grounds: Map<Identity, Ground>;

  constructor(
    private readonly sheet: Sheet,
    private readonly identities: Identity[],
    private readonly deviations: Deviations,
  ) {
    const solversOf = (identity: Identity): Map<NumberColumn, Solver> =>
      new Map(columnsOf(identity).map((column) => [column, new Solver(sheet, identity, column)]));
    this.solvers = new Map(identities.map((identity) => [identity, solversOf(identity)]));
    this.grounds = new Map(
      identities.map((identity) => [identity, { kind: 'fitted', text: describeIdentity(identity).slice(0, -1) }]),
    );
  }

  settleRow(row: number, guessed: NumberColumn[]): void {
    const lineOf = ({ index }: NumberColumn): Line => this.sheet.line(index);
    const holding = this.identities.filter(
      (identity) =>
        columnsOf(identity).some((column) => guessed.includes(column)) &&
        columnsOf(identity).every((column) => Number.isFinite(lineOf(column).values[row])),
    );
    const open = guessed.filter((column) => holding.some((identity) => columnsOf(identity).includes(column)));
    const guesses = new Map(
      open.map((column): [number, Guess] => {
        const { values, variable } = lineOf(column);
        const isPositive = (variable.traits?.bounds[0] ?? -1) >= 0;
        const deviation = Math.max(this.deviations.get(column.index)?.get(row) || 0, roundingOf(column));
        const value = isPositive ? Math.max(values[row], roundingOf(column) / 2) : values[row];
        return [column.index, { value, deviation, isPositive }];
      }),
    );
    const kept = reconcile(holding, guesses, (id) => this.sheet.line(id).values[row]);
    open.forEach((column, i) => {
      const { value, deviation } = guesses.get(column.index) as Guess;
      const identity = holding.find((one) => columnsOf(one).includes(column)) as Identity;
      set(lineOf(column), row, value, this.grounds.get(identity) as Ground);
      // The guesses of one row err together, so they confirm each other less than independent ones would.
      this.deviations
        .get(column.index)
        ?.set(row, Math.max(roundingOf(column), deviation * Math.min(1, kept[i] * Math.sqrt(open.length))));
    });
    this.roundRow(row, holding, new Set(open), guesses);
  }

  /** Rounds the surest guess, and solves for what follows, until none is left: so the row adds up as it is written. */
  private roundRow(row: number, holding: Identity[], open: Set<NumberColumn>, guesses: Map<number, Guess>): void {
    const openIn = (identity: Identity): NumberColumn[] => columnsOf(identity).filter((column) => open.has(column));
    const stepsOf = (column: NumberColumn): number => (guesses.get(column.index)?.deviation ?? 0) / roundingOf(column);
    while (open.size > 0) {
      const solvable = holding.find((identity) => openIn(identity).length === 1);
      const terms = [...open].filter((column) => !holding.some(({ result }) => result === column));
      const column = solvable ? openIn(solvable)[0] : (least(terms.length > 0 ? terms : open, stepsOf) as NumberColumn);
      const { values, variable } = this.sheet.line(column.index);
      const solved = solvable && this.solvers.get(solvable)?.get(column)?.valueAt(row);
      const isSound =
        solved !== undefined && Number.isFinite(solved) && solved >= (variable.traits?.bounds[0] ?? -Infinity);
      values[row] = isSound ? solved : onGrid(values[row], column);
      open.delete(column);
    }
  }
}
