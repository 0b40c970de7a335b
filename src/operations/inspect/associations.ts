// Which columns go together, by the measures that choose a plot.
import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { quoted } from '../../core/base/wording';
import type { Association, FirstLook, Target } from '../../core/inspect/first-look';
import type { MissingColumn } from '../../core/inspect/missing-pattern';
import { indexIn } from '../../core/math/sorted';
import { explainedAmount, explainedClasses, isAmount, type Explained } from '../../core/plot/choose/explained';
import { variableOf, type Variable } from '../../core/plot/choose/variable';
import { columnsOf } from '../../core/structure/relations/formula';
import { spreadRows } from '../../core/structure/sample';
import { structureOf } from '../../core/structure/structure';
import type { Column, Table } from '../../core/table/types';
import { describeAmount, describeClasses, describeMissing, type Sample } from './describe-association';

const SAMPLE = { cells: 400_000, fewestRows: 500, mostRows: 20_000 };
const MOST = { pairSteps: 20_000_000, pairs: 3, missingColumns: 10 };
/** A weaker association may be beyond chance, and is still not worth a sentence. */
const NOTABLE = 0.05;
/** Two columns that explain so much of each other are one thing twice. */
const TWICE = 0.97;
const FEWEST_MISSING = 10;

/** Smaller groups, on average, are more like names than classes, and would explain anything. */
const SMALLEST_GROUPS = 4;

const isUsable = (variable: Variable): boolean =>
  isAmount(variable) || (variable.isGroup && variable.count <= Math.max(3, variable.order.length / SMALLEST_GROUPS));

export class Associations {
  private readonly sample: Sample;
  private readonly variables: Variable[];

  constructor(private readonly table: Table) {
    const count = Math.min(
      SAMPLE.mostRows,
      Math.max(SAMPLE.fewestRows, Math.floor(SAMPLE.cells / table.columns.length)),
    );
    const rows = spreadRows(table.rowCount, count);
    this.sample = { table, rows };
    this.variables = table.columns.map((column) => variableOf(table, column, rows)).filter(isUsable);
  }

  /** Every column that goes with this one beyond chance. */
  with({ index, name }: Column): Target {
    const target = this.variables.find(({ column }) => column.index === index);
    if (!target)
      throw new InputError(
        `${option('target')} needs numbers that vary or labels that recur, and ${quoted(name)} has neither.`,
      );
    const others = this.variables.filter((other) => other !== target);
    const associations = others
      .flatMap((by) => {
        const explained = this.explained(target, by, others.length);
        return explained ? this.described(target, by, explained) : [];
      })
      .sort((a, b) => b.share - a.share);
    return { column: target.column, associations, tried: others.length, rowCount: this.sample.rows.length };
  }

  /** The strongest pairs that share no column. */
  pairs(): FirstLook['pairs'] {
    const variables = this.variables.slice(0, Math.ceil(Math.sqrt((2 * MOST.pairSteps) / this.sample.rows.length)));
    const tests = (variables.length * (variables.length - 1)) / 2;
    const isKnown = this.knownRelations();
    const found = variables.flatMap((first, at) =>
      variables.slice(at + 1).flatMap((second) => {
        // A time or a group explains, and an amount is explained.
        const pull = (one: Variable): number => 4 * Number(one.isMeasure) - 8 * Number(one.isTime) + one.outcome;
        const [target, by] = pull(first) > pull(second) ? [first, second] : [second, first];
        const explained = target.isTime || isKnown(first, second) ? undefined : this.explained(target, by, tests);
        return explained && explained.share >= NOTABLE ? { target, by, explained } : [];
      }),
    );
    const interest = ({ target, explained: { share } }: (typeof found)[number]): number =>
      (share > TWICE ? 0.5 : share) * (target.outcome > 0 ? 2 : 1);
    const [pairs, named] = [[] as NonNullable<FirstLook['pairs']>, new Set<Variable>()];
    for (const { target, by, explained } of found.sort((a, b) => interest(b) - interest(a))) {
      if (named.has(target) || named.has(by) || pairs.length === MOST.pairs) continue;
      named.add(target).add(by);
      pairs.push({ of: target.column, ...this.described(target, by, explained) });
    }
    return pairs;
  }

  /**
   * By column index: what best tells where its values are missing. Such values are missing at random, given that.
   * `missing` is of the table as it was read, which has this one's rows at `sourceRows`.
   */
  missingGiven(missing: MissingColumn[], sourceRows: Int32Array): Map<number, Association> {
    const { sample, variables } = this;
    const tried = missing.slice(0, MOST.missingColumns);
    const given = new Map<number, Association>();

    for (const { column, rows } of tried) {
      const codes = sample.rows.map((row) => Number(indexIn(rows, sourceRows[row]) >= 0));
      if (codes.filter(Boolean).length < FEWEST_MISSING) continue;
      const isMissing = { codes, count: 2 };
      const best = variables
        .filter((by) => by.column.index !== column.index)
        .map((by) => ({ by, share: explainedClasses(isMissing, by, tried.length * variables.length)?.share ?? 0 }))
        .sort((a, b) => b.share - a.share)
        .at(0);
      if (!best || best.share < NOTABLE) continue;
      const how = describeMissing(sample, column.name, isMissing, best.by);
      given.set(column.index, { column: best.by.column, share: best.share, how });
    }
    return given;
  }

  private explained(target: Variable, by: Variable, tests: number): Explained | undefined {
    return isAmount(target) ? explainedAmount(target, by, tests) : explainedClasses(target, by, tests);
  }

  private described(target: Variable, by: Variable, explained: Explained): Association {
    const how = isAmount(target)
      ? describeAmount(this.sample, target, by, explained)
      : describeClasses(this.sample, target, by);
    return { column: by.column, share: explained.share, how };
  }

  /** Whether a formula, a key or a condition already says how two columns go together. */
  private knownRelations(): (a: Variable, b: Variable) => boolean {
    const structure = structureOf(this.table);
    const dependencies = structure.dependencies();
    const sets = [
      ...structure.formulas().map(columnsOf),
      ...dependencies.map(({ key }) => [key, ...dependencies.flatMap((own) => (own.key === key ? own.column : []))]),
      ...structure.conditions().map(({ column, on }) => [column, on]),
      structure.across()?.columns ?? [],
    ].map((columns) => new Set<Column>(columns));
    return (a, b) => sets.some((set) => set.has(a.column) && set.has(b.column));
  }
}
