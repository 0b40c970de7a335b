// The findings in plain words.
import { counted, formatBriefly, formatCount, listed, quoted, shortened } from '../base/wording';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import { DAY, HOUR, MINUTE } from '../values/calendar';
import { formatDate } from '../values/format-date';
import { shownTime } from '../values/write-date';
import { describeBlanks, describeNonRecords, groupBlanks } from './blanks/describe-blanks';
import type { Circle } from './circles';
import type { Condition } from './relations/conditions';
import type { Dependency } from './relations/dependencies';
import { columnsOf, type Equation, type Formula } from './relations/formula';
import { formulaText } from './relations/formula-text';
import { chainsOf, type Inequality } from './relations/inequalities';
import { rivalRoleOf } from './roles/number-role';
import type { Structure } from './structure';
import type { AbsentSteps } from './time/absent-steps';
import type { HeaderAxis } from './time/across';
import type { Cycle } from './time/periods';
import type { Step } from './time/step';
import type { TimeAxis, Entities } from './time/time-axis';

export interface Finding {
  kind:
    | 'time'
    | 'units'
    | 'across'
    | 'order'
    | 'lookup'
    | 'identity'
    | 'condition'
    | 'blanks'
    | 'inequality'
    | 'circle'
    | 'role';
  text: string;
}

const MOST_LISTED = 8;
const namesOf = (columns: Column[]): string =>
  listed(
    columns.map(({ name }) => quoted(name)),
    MOST_LISTED,
  );
const except = (exceptions: number): string => (exceptions > 0 ? `, in all but ${counted(exceptions, 'row')}` : '');

export function describeStructure(structure: Structure): Finding[] {
  const { table } = structure;
  const [time, entities, across] = [structure.time(), structure.entities(), structure.across()];
  const absent = structure.absentSteps();
  const as = (kind: Finding['kind'], texts: (string | undefined)[]): Finding[] =>
    texts.flatMap((text) => (text ? [{ kind, text }] : []));
  return [
    ...as('time', [
      time && describeTime(time, structure.step(), structure.periods()),
      absent && `${describeAbsentSteps(table, absent)}.`,
    ]),
    ...as('units', [entities && describeEntities(entities, time)]),
    ...as('across', [across && describeAcross(across)]),
    ...as('blanks', describeAllBlanks(structure)),
    ...as('identity', structure.formulas().map(describeFormula)),
    ...as('lookup', describeDependencies(structure.dependencies())),
    ...as(
      'condition',
      structure.conditions().map((condition) => `${describeCondition(table, condition)}.`),
    ),
    ...as(
      'order',
      table.columns.map((column) => describeOrder(table, column, structure.orderOf(column))),
    ),
    ...as('inequality', [describeInequalities(structure)]),
    ...as(
      'circle',
      table.columns.map((column) => describeCircle(column, structure.circleOf(column))),
    ),
    ...as(
      'role',
      table.columns.map((column) => describeRivalRole(structure, column)),
    ),
  ];
}

function describeRivalRole({ table, options, fullRoleOf }: Structure, column: Column): string | undefined {
  const rival = column.type === 'number' && !options.roles && rivalRoleOf(table, column, fullRoleOf(column));
  return rival ? `${quoted(column.name)} is taken for a ${fullRoleOf(column)}, but could be a ${rival}.` : undefined;
}

/** "Monthly", "Every 15 minutes". */
export function describeStep({ scale }: TimeAxis, { unit, size, isRegular }: Step): string {
  if (!isRegular) return 'At uneven intervals';
  if (unit === 'weekday') return 'On weekdays';
  if (unit === 'own' && scale !== 'year') return `In steps of ${formatBriefly(size)}`;
  const calendar: [number, string, string][] = [
    [12, 'year', 'Yearly'],
    [3, 'quarter', 'Quarterly'],
    [1, 'month', 'Monthly'],
  ];
  const clock: typeof calendar = [
    [7 * DAY, 'week', 'Weekly'],
    [DAY, 'day', 'Daily'],
    [HOUR, 'hour', 'Hourly'],
    [MINUTE, 'minute', 'Every minute'],
    [1000, 'second', 'Every second'],
    [1, 'millisecond', 'Every millisecond'],
  ];
  const length = unit === 'own' ? 12 * size : size;
  const [whole, noun, adverb] =
    (unit === 'millisecond' ? clock : calendar).find(([part]) => length % part === 0) ?? clock[5];
  return length === whole ? adverb : `Every ${counted(length / whole, noun)}`;
}

export function showTime({ scale, columns: [first] }: TimeAxis, time: number): string {
  if (scale === 'year' || scale === 'number') return formatBriefly(time, 6);
  const text = formatDate(first.type === 'date' ? shownTime(time, first.style) : time);
  if (scale === 'clock') return text.slice(11, 16) || '00:00';
  return scale === 'yearless' ? text.slice(5) : text;
}

function describeCycles(cycles: Cycle[]): string {
  const adjectives = { day: 'daily', week: 'weekly', year: 'yearly' };
  const named = cycles.flatMap(({ name }) => (name ? [`a ${adjectives[name]}`] : []));
  const others = cycles.filter(({ name }) => !name).map(({ length }) => `a cycle of ${formatBriefly(length)} steps`);
  return listed([...(named.length > 0 ? [`${listed(named)} cycle`] : []), ...others]);
}

/** The first and last time, both to the same depth. */
function showSpan(time: TimeAxis, { first, last, unit }: Step): string[] {
  const texts = [first, last].map((moment) => showTime(time, moment));
  if (time.scale !== 'date') return texts;
  const depth = last - first > 3 * 365 * DAY ? 4 : unit === 'month' ? 7 : last - first > 2 * DAY ? 10 : undefined;
  const longest = Math.max(...texts.map(({ length }) => length));
  return texts.map((text) => `${text} 00:00:00`.slice(0, depth ?? longest));
}

function describeTime(time: TimeAxis, step: Step | undefined, cycles: Cycle[]): string {
  const by = `by ${namesOf(time.columns)}`;
  if (!step) return `One moment only (${by}).`;
  const [from, to] = showSpan(time, step);
  const pace = time.isSeries ? describeStep(time, step) : 'Dated rows, several to a time';
  return `${pace}, ${from} to ${to}${cycles.length > 0 ? `, with ${describeCycles(cycles)}` : ''} (${by}).`;
}

export function describeAbsentSteps({ cells }: Table, { count, gaps, longest }: AbsentSteps): string {
  const after = `after line ${cells.line(longest.afterRow)}`;
  const where =
    gaps === 1 ? after : `in ${counted(gaps, 'gap')}, the longest of ${formatCount(longest.count)} ${after}`;
  return `${counted(count, 'time step has', 'time steps have')} no row, ${where}`;
}

function describeAllBlanks(structure: Structure): string[] {
  const { nonRecords, columns } = structure.blanks();
  // A condition has its own finding, and what the user has set is no finding.
  const found = [...columns].filter(
    ([column]) => !structure.treatmentOf(column) && !structure.isEmptyByCondition(column),
  );
  return [
    ...nonRecords.map((rows) => describeNonRecords(structure.table, rows)),
    ...groupBlanks(found).map(describeBlanks),
  ].map((text) => `${text}.`);
}

export function describeInequality({ lower, upper }: Inequality): string {
  return describeChain([lower, upper]);
}

function describeChain(columns: Column[]): string {
  return columns.map(({ name }) => shortened(name)).join(' ≤ ');
}

function describeInequalities(structure: Structure): string | undefined {
  // That a part is at most its total goes without saying, and that one year tops the last is a trend.
  const isImplied = ({ lower, upper }: Inequality): boolean =>
    structure.across()?.columns.includes(lower) ||
    structure
      .formulas()
      .some((formula) => [lower, upper].every((one) => columnsOf(formula).some((term) => term === one)));
  const chains = chainsOf(
    structure.inequalities().filter((inequality) => inequality.isProven && !isImplied(inequality)),
  );
  return chains.length > 0 ? `In every row, ${listed(chains.map(describeChain), 3)}.` : undefined;
}

function describeCircle({ name, type }: Column, circle: Circle | undefined): string | undefined {
  if (!circle || type !== 'number') return undefined;
  return `${quoted(name)} is circular: ${circle.start + circle.period} is ${circle.start} again.`;
}

function describeEntities({ columns, count }: Entities, time: TimeAxis | undefined): string {
  return `${time ? counted(count, 'series', 'series') : counted(count, 'entity', 'entities')}, one for each ${namesOf(columns)}.`;
}

function describeAcross({ columns, scale }: HeaderAxis): string {
  const what = { year: 'Years', date: 'Dates', month: 'Months', step: 'Times', number: 'Numbers' }[scale];
  const [from, to] = [columns[0], columns[columns.length - 1]].map(({ name }) => shortened(name));
  return `${what} across the header, ${from} to ${to}: each row is a ${scale === 'number' ? 'curve' : 'series'}.`;
}

/** The right-hand side. */
export function describeEquation(equation: Equation): string {
  return formulaText(equation, ({ name }) => shortened(name));
}

export function describeFormula(formula: Formula): string {
  const { result, kind, terms, constant, hasRoundedTerms, exceptions } = formula;
  const isWhole = kind === 'sum' && constant !== 0 && terms.every(({ weight }) => weight === -1);
  const parts = [result, ...terms.map(({ column }) => column)].sort((a, b) => a.index - b.index);
  const equation = isWhole
    ? `${parts.map(({ name }) => shortened(name)).join(' + ')} = ${constant}`
    : `${shortened(result.name)} = ${describeEquation(formula)}`;
  return `${equation}${hasRoundedTerms ? ', up to rounding' : ''}${except(exceptions)}.`;
}

function describeDependencies(dependencies: Dependency[]): string[] {
  const exact = dependencies.filter(({ exceptions }) => exceptions === 0);
  const keys = [...new Set(exact.map(({ key }) => key))];
  return [
    ...keys.map(
      (key) =>
        `Each ${quoted(key.name)} has one ${namesOf(exact.filter((dependency) => dependency.key === key).map(({ column }) => column))}.`,
    ),
    ...dependencies
      .filter(({ exceptions }) => exceptions > 0)
      .map(
        ({ key, column, exceptions }) =>
          `Each ${quoted(key.name)} has one ${quoted(column.name)}${except(exceptions)}.`,
      ),
  ];
}

/** `"has_car" is "no"`. */
export function describeSwitch({ cells }: Table, { on, exampleRows }: Condition): string {
  const values = exampleRows.map((row) => quoted(cells.text(row, on.index).trim()));
  return `${quoted(on.name)} is ${values.join(' or ')}`;
}

export function describeCondition(table: Table, condition: Condition): string {
  const { column, constantRow } = condition;
  const what =
    constantRow === undefined
      ? 'empty'
      : column.type === 'number'
        ? '0'
        : quoted(table.cells.text(constantRow, column.index).trim());
  return `${quoted(column.name)} is ${what} wherever ${describeSwitch(table, condition)}`;
}

function describeOrder(table: Table, column: Column, order: number[] | undefined): string | undefined {
  if (!order) return undefined;
  const { levels } = labelsOf(table, column);
  const labels = order.map((code) => shortened(levels[code]));
  const shown =
    labels.length > MOST_LISTED ? [...labels.slice(0, MOST_LISTED - 2), '…', labels[labels.length - 1]] : labels;
  return `${quoted(column.name)} has an order: ${shown.join(', ')}.`;
}
