import { InputError } from '../base/errors';
import { once } from '../base/once';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { findColumn } from '../table/find-column';
import type { StructureOptions } from '../table/structure-options';
import type { Column, DateColumn, NumberColumn, Table } from '../table/types';
import { isBlankAlike } from './blanks/evidence';
import { findBlanks } from './blanks/find-blanks';
import { formulaWhereBlank } from './blanks/formula-where-blank';
import { givenTreatments } from './blanks/given';
import type { OtherFindings } from './blanks/judge-columns';
import type { Blanks, Treatment } from './blanks/meaning';
import { findCircle, givenCircles, type Circle } from './circles';
import { isNone, readGiven, saysNone } from './options';
import { tally } from './relations/check-formula';
import { conditionOf, findConditions, type Condition } from './relations/conditions';
import { findDependencies, dependencyOf, type Dependency } from './relations/dependencies';
import { findFormulas } from './relations/find-formulas';
import { columnsOf, isPlainSum, type Formula } from './relations/formula';
import { parseEquation } from './relations/formula-text';
import { findInequalities, givenInequalities, type Inequality } from './relations/inequalities';
import { findOrder, givenOrders } from './roles/label-order';
import { isQuantity, type Role } from './roles/role';
import { findRole, givenRoles } from './roles/roles';
import { findAbsentSteps, type AbsentSteps } from './time/absent-steps';
import { findHeaderAxis, type HeaderAxis } from './time/across';
import { findTimeAxis, givenEntities } from './time/find-axis';
import { calendarCycles, findPeriods, givenPeriods, type Period } from './time/periods';
import { findStep, type Step } from './time/step';
import type { TimeAxis, Entities } from './time/time-axis';

/** A key may decide a few labels by chance where a blank is one more, as with a mark for each country. */
const FEWEST_DETERMINED_LABELS = 9;

function perColumn<Value>(
  compute: (column: Column) => Value,
): ((column: Column) => Value) & { known: ReadonlyMap<Column, Value> } {
  const known = new Map<Column, Value>();
  const valueOf = (column: Column): Value => {
    if (!known.has(column)) known.set(column, compute(column));
    return known.get(column) as Value;
  };
  return Object.assign(valueOf, { known });
}

/** What a table's columns mean, and how they hang together. Each finding is made when it is first asked for. */
export class Structure {
  private readonly givenRole: ReturnType<typeof givenRoles>;
  private readonly givenOrder: ReturnType<typeof givenOrders>;
  private readonly givenCircle: ReturnType<typeof givenCircles>;
  /** What the user wants done with a column's blanks, if they have said. */
  readonly treatmentOf: (column: Column) => Treatment | undefined;

  constructor(
    readonly table: Table,
    readonly options: StructureOptions = {},
  ) {
    this.givenRole = givenRoles(table, options.roles);
    this.givenOrder = givenOrders(table, options.labelOrder);
    this.givenCircle = givenCircles(table, options.circular);
    this.treatmentOf = givenTreatments(table, options.blanks);
    // A wrong option is an error even in a job that would not have asked.
    if (options.time ?? options.units) this.entities();
    if (options.periods) this.periods();
    if (options.lookups) this.dependencies();
    if (options.identities) this.formulas();
    if (options.conditions) this.conditions();
    if (options.inequalities) this.inequalities();
  }

  /** By the column's own values and name. */
  readonly roleOf = perColumn(
    (column): Role => this.givenRole(column) ?? findRole(this.table, column, () => this.orderOf(column) !== undefined),
  );

  /** The same, with what the other findings add: plain numbers may turn out to be the time, or the key of an entity. */
  readonly fullRoleOf = perColumn((column): Role => {
    const role = this.roleOf(column);
    if (this.givenRole(column)) return role;
    if (column.type === 'number' && this.time()?.columns.includes(column)) return 'time';
    return this.entities()?.columns.includes(column) && (column.type === 'number' || role === 'label') ? 'key' : role;
  });

  /** The codes of a column's levels from the lowest to the highest, if its labels have an order. */
  readonly orderOf = perColumn((column): number[] | undefined => {
    const given = this.givenOrder(column);
    return given === undefined ? findOrder(this.table, column) : given || undefined;
  });

  /** The time that runs down the rows. */
  readonly time = once((): TimeAxis | undefined => findTimeAxis(this.table, this.options, this.roleOf));

  readonly entities = once(
    (): Entities | undefined => this.time()?.entities ?? givenEntities(this.table, this.options),
  );

  readonly step = once((): Step | undefined => {
    const time = this.time();
    return time && findStep(time);
  });

  /** Each row's time in steps from the first; NaN where it has none. */
  readonly positions = once((): Float64Array | undefined => {
    const step = this.step();
    return step && this.time()?.values.map((time) => step.positionOf(time));
  });

  readonly absentSteps = once((): AbsentSteps | undefined => {
    const [time, step] = [this.time(), this.step()];
    return time && step && findAbsentSteps(time, step, this.positions() as Float64Array);
  });

  /** The user says that neither a column nor the order of the rows tells the time. */
  isTimeOff(): boolean {
    return this.options.time !== undefined && saysNone(this.table, this.options.time);
  }

  /** The axis that runs across the header. */
  readonly across = once((): HeaderAxis | undefined => {
    const axis = findHeaderAxis(this.table);
    return this.isTimeOff() && axis?.scale !== 'number' ? undefined : axis;
  });

  readonly periods = once((): Period[] => {
    const [time, step, { periods }] = [this.time(), this.step(), this.options];
    if (periods?.length) return givenPeriods(periods, time && step ? calendarCycles(time, step) : []);
    return time?.isSeries && step ? findPeriods(time, step, this.positions() as Float64Array, this.measures()) : [];
  });

  readonly formulas = once((): Formula[] => {
    const { entries, isOpen } = readGiven(this.table, 'identities', 'COLUMN=FORMULA', this.options.identities);
    const given = entries.map(({ column, text }) => {
      const equation = parseEquation(this.table, column, text);
      const [strict, loose] = [false, true].map((hasRoundedTerms) =>
        tally(equation, hasRoundedTerms, undefined, false),
      );
      return loose.exceptions < strict.exceptions ? loose : strict;
    });
    const columns = this.quantities().filter(
      (column) => this.roleOf(column) !== 'flag' || this.table.columns.length < 50,
    );
    // A straight line over the years is a trend, and need not go on.
    const isTrend = (formula: Formula): boolean =>
      columnsOf(formula).some((column) => this.fullRoleOf(column) === 'time') && !isPlainSum(formula);
    const isWanted = (formula: Formula): boolean => isOpen(formula.result) && !isTrend(formula);
    return [...given, ...(columns.some(isOpen) ? findFormulas(columns, isWanted) : [])];
  });

  readonly dependencies = once((): Dependency[] => {
    const { table } = this;
    const { entries, isOpen } = readGiven(table, 'lookups', 'COLUMN=KEY', this.options.lookups);
    // A conversion says more than a table of its values.
    const isComputed = ({ key, column }: Dependency): boolean =>
      key.type === 'number' &&
      column.type === 'number' &&
      this.formulas().some(
        (formula) => formula.terms.length === 1 && [key, column].every((one) => columnsOf(formula).includes(one)),
      );
    return [
      ...entries.map(({ column, text }) => dependencyOf(table, findColumn(table, text), column)),
      ...findDependencies(table, this.roleOf, isOpen).filter((dependency) => !isComputed(dependency)),
    ];
  });

  readonly conditions = once((): Condition[] => {
    const { table } = this;
    const { entries, isOpen } = readGiven(table, 'conditions', 'COLUMN=OTHER', this.options.conditions);
    const given = entries.map(({ column, text }) => {
      const condition = conditionOf(table, column, findColumn(table, text));
      if (condition) return condition;
      throw new InputError(
        `${option('conditions')} names ${quoted(column.name)}, but at no value of ${quoted(text)} is it always empty or always 0.`,
      );
    });
    // A sensor that never reported, or a year before records began, leaves a gap and no condition.
    const isSwitch = (column: Column): boolean => !['key', 'time'].includes(this.fullRoleOf(column));
    const isDetermined = ({ column, on, constantRow }: Condition): boolean =>
      constantRow !== undefined &&
      this.dependencies().some((dependency) =>
        [column, on].every((one) => one === dependency.key || one === dependency.column),
      );
    const isOverruled = ({ column, constantRow }: Condition): boolean =>
      constantRow === undefined && this.treatmentOf(column) === 'missing';
    const found = findConditions(table, this.roleOf, isOpen, isSwitch);
    return [...given, ...found.filter((condition) => !isDetermined(condition) && !isOverruled(condition))];
  });

  isEmptyByCondition(column: Column): boolean {
    return this.conditions().some((condition) => condition.column === column && condition.constantRow === undefined);
  }

  readonly inequalities = once((): Inequality[] => {
    const { given, isOff } = givenInequalities(this.table, this.options.inequalities);
    const hasOrder = (column: Column): column is NumberColumn | DateColumn =>
      column.type === 'date' ||
      (column.type === 'number' && ['measure', 'count', 'time'].includes(this.roleOf(column)));
    const isNew = (found: Inequality): boolean =>
      !given.some(({ lower, upper }) => [lower, upper].every((one) => one === found.lower || one === found.upper));
    return [...given, ...(isOff ? [] : findInequalities(this.table.columns.filter(hasOrder)).filter(isNew))];
  });

  /** Set if the column's values come round again. The hour of a time axis runs on into the next day instead. */
  readonly circleOf = perColumn((column): Circle | undefined => {
    const given = this.givenCircle(column);
    if (given !== undefined) return given || undefined;
    const circle = isQuantity(this.roleOf(column)) ? findCircle(column) : undefined;
    return circle && !this.time()?.columns.includes(column) && !this.across()?.columns.includes(column)
      ? circle
      : undefined;
  });

  /** What the blanks mean, by the values alone: `treatmentOf` overrules it column by column, and "none" altogether. */
  readonly blanks = once((): Blanks => {
    if (this.options.blanks?.some(isNone)) return { nonRecords: [], columns: new Map() };
    const { isOpen, entries } = readGiven(this.table, 'conditions', 'COLUMN=OTHER', this.options.conditions);
    const appliesAlways = ({ index }: Column): boolean =>
      !isOpen(this.table.columns[index]) && !entries.some(({ column }) => column.index === index);
    // A condition that was set for these rows need not hold in others.
    const structureIn = (table: Table): Structure =>
      table === this.table ? this : new Structure(table, { ...this.options, conditions: undefined });
    return findBlanks(this.table, (table) => ({ ...structureIn(table).findingsForBlanks(), appliesAlways }));
  });

  private findingsForBlanks(): Omit<OtherFindings, 'appliesAlways'> {
    return {
      roleOf: this.roleOf,
      namesSeriesOrTime: (column) => ['key', 'time'].includes(this.fullRoleOf(column)),
      isInFormula: (column) =>
        column.type === 'number' && this.formulas().some((formula) => columnsOf(formula).includes(column)),
      isDetermined: (column) =>
        (!('levels' in column) || column.levels.length >= FEWEST_DETERMINED_LABELS) &&
        this.dependencies().some((dependency) => dependency.column === column && !isBlankAlike(dependency.key, column)),
      formulaWhereBlank: (column) => formulaWhereBlank(this.table, column, this.quantities()),
      seriesAcross: (column) => (this.across()?.columns.includes(column) ? this.across()?.columns : undefined),
    };
  }

  /** The columns of numbers that vary and may be computed with. */
  private quantities(): NumberColumn[] {
    return this.table.columns.filter(
      (column): column is NumberColumn =>
        column.type === 'number' && column.max > column.min && isQuantity(this.roleOf(column)),
    );
  }

  /** Those of them that were observed, and do not say when or of whom. */
  measures(): NumberColumn[] {
    return this.quantities().filter((column) => !['time', 'key'].includes(this.fullRoleOf(column)));
  }
}

export function structureOf(table: Table): Structure {
  // A copy of a table has the findings of the original in this field, which are not its own.
  if (table.structure?.table !== table) table.structure = new Structure(table, table.structureOptions);
  return table.structure as Structure;
}
