// The findings in plain words.
import { groups, max } from 'd3-array';
import { counted, formatBriefly, formatCount, listed, listedNames, quoted, shortened } from '../base/wording';
import { labelsOf } from '../table/labels';
import type { Column, Table } from '../table/types';
import { DAY, HOUR, MINUTE } from '../values/calendar';
import { formatDate } from '../values/format-date';
import { shownTime } from '../values/write-date';
import { describeBlanks, describeNonRecords, groupBlanks } from './blanks/describe-blanks';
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
const namesOf = (columns: Column[]): string => listedNames(columns, MOST_LISTED);
const isOrAre = (columns: Column[]): string => (columns.length === 1 ? 'is' : 'are');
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
    ...as('condition', describeConditions(structure)),
    ...as('order', describeOrders(structure)),
    ...as('inequality', [describeInequalities(structure)]),
    ...as('circle', describeCircles(structure)),
    ...as('role', describeRivalRoles(structure)),
  ];
}

/** One sentence for all the columns of which `say` says the same. It gives what follows "is" or "are". */
function saidOfEach(columns: Column[], say: (column: Column) => string | false | undefined): string[] {
  return groups(columns, say).flatMap(([said, own]) => (said ? `${namesOf(own)} ${isOrAre(own)} ${said}` : []));
}

function describeRivalRoles({ table, options, fullRoleOf }: Structure): string[] {
  return saidOfEach(table.columns, (column) => {
    const rival = column.type === 'number' && !options.roles && rivalRoleOf(table, column, fullRoleOf(column));
    return rival && `taken for a ${fullRoleOf(column)}, but could be a ${rival}.`;
  });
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

function describeCircles({ table, circleOf }: Structure): string[] {
  return saidOfEach(table.columns, (column) => {
    const circle = column.type === 'number' && circleOf(column);
    return circle && `circular: ${circle.start + circle.period} is ${circle.start} again.`;
  });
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

/** One sentence for each thing that the table is about. Its other names, and the keys below it, are part of that. */
function describeDependencies(dependencies: Dependency[]): string[] {
  const byKey = new Map(groups(dependencies, ({ key }) => key));
  const reachOf = (key: Column): Set<Column> => {
    const reached = new Set([key]);
    for (const one of reached) for (const { column } of byKey.get(one) ?? []) reached.add(column);
    return reached;
  };
  const reaches = new Map(Array.from(byKey.keys(), (key) => [key, reachOf(key)]));
  const leadsTo = (from: Column, to: Column): boolean => reaches.get(from)?.has(to) ?? false;
  const keys = [...byKey.keys()];
  // Of keys that determine each other, the first speaks for all.
  const tops = keys.filter((key, at) =>
    keys.every((other, place) => !leadsTo(other, key) || (leadsTo(key, other) && place >= at)),
  );
  return tops.map((top) => {
    const columns = [...reachOf(top)].slice(1).sort((a, b) => a.index - b.index);
    const others = keys.filter((key) => key !== top && leadsTo(top, key));
    const own = dependencies.filter(({ key }) => leadsTo(top, key));
    const most = max(own, ({ exceptions }) => exceptions) ?? 0;
    const unless = own.length > 1 && most > 0 ? `, each in all but at most ${counted(most, 'row')}` : except(most);
    const [twins, lower] = [true, false].map((isTwin) => others.filter((key) => leadsTo(key, top) === isTwin));
    const subject = listedNames([top, ...twins], MOST_LISTED).replace(/" and (?=")/, '" or ');
    const rest = columns.filter((column) => !twins.includes(column));
    const further = lower.length > 0 ? ` Some of these also follow from ${namesOf(lower)}.` : '';
    if (rest.length === 0) return `${namesOf([top, ...twins])} match one to one${unless}.`;
    return `Each ${subject} has one ${namesOf(rest)}${unless}.${further}`;
  });
}

/** `"has_car" is "no"`. */
export function describeSwitch({ cells }: Table, { on, exampleRows }: Condition): string {
  const values = exampleRows.map((row) => quoted(cells.text(row, on.index).trim()));
  return `${quoted(on.name)} is ${values.join(' or ')}`;
}

function valueUnder({ cells }: Table, { column, constantRow }: Condition): string {
  if (constantRow === undefined) return 'empty';
  return column.type === 'number' ? '0' : quoted(cells.text(constantRow, column.index).trim());
}

export function describeCondition(table: Table, condition: Condition): string {
  return `${quoted(condition.column.name)} is ${valueUnder(table, condition)} wherever ${describeSwitch(table, condition)}`;
}

/** One sentence for each switch. */
function describeConditions(structure: Structure): string[] {
  const { table } = structure;
  const keysOf = (one: Column): Column[] =>
    structure.dependencies().flatMap(({ key, column }) => (column === one ? key : []));
  // The rows of one shop agree in its town and its owner, which says nothing about towns and owners.
  const isOfOneKey = ({ column, on, constantRow }: Condition): boolean =>
    constantRow !== undefined && keysOf(column).some((key) => keysOf(on).includes(key));
  const conditions = structure.conditions().filter((condition) => !isOfOneKey(condition));
  return groups(conditions, (condition) => describeSwitch(table, condition)).map(([where, own]) => {
    const values = new Map(own.map((condition) => [condition.column, valueUnder(table, condition)]));
    return `${listed(
      saidOfEach([...values.keys()], (column) => values.get(column)),
      3,
    )} wherever ${where}.`;
  });
}

/** One sentence for each scale, though not every column need have all its labels. */
function describeOrders({ table, orderOf }: Structure): string[] {
  const orders = table.columns.flatMap((column) => {
    const order = orderOf(column);
    const { levels = [] } = order ? labelsOf(table, column) : {};
    return order ? { column, labels: order.map((code) => shortened(levels[code])) } : [];
  });
  const scales = orders.map(({ labels }) => labels).sort((a, b) => b.length - a.length);
  const scaleOf = (labels: string[]): string[] =>
    scales.find((scale) => scale.filter((label) => labels.includes(label)).join('\n') === labels.join('\n')) ?? labels;
  return groups(orders, ({ labels }) => scaleOf(labels)).map(([labels, own]) => {
    const shown =
      labels.length > MOST_LISTED ? [...labels.slice(0, MOST_LISTED - 2), '…', labels[labels.length - 1]] : labels;
    return `${namesOf(own.map(({ column }) => column))} ${own.length === 1 ? 'has' : 'have'} an order: ${shown.join(', ')}.`;
  });
}
