// How a file differs from the one that a recipe was made for.
import { counted, listed, quoted } from '../../core/base/wording';
import { aboutNearest } from '../../core/clean/entries';
import { isBlank } from '../../core/table/holes';
import { labelsOf } from '../../core/table/labels';
import type { Column, Table } from '../../core/table/types';
import { findOperation } from '..';
import { stepName, type Expected, type ExpectedColumn, type RecipeStep } from './recipe';

export interface Drift {
  errors: string[];
  warnings: string[];
}

const MOST_LABELS = 50;
/** In shares of the rows. A rise must also be three standard errors, and two cells. */
const LEAST_JUMP = 0.05;
const NOUNS = { number: 'numbers', date: 'dates', label: 'labels', text: 'text', empty: 'nothing' };

/** A column that was told to be numbers or dates, and mostly is not, has become text. */
function typeOf(column: Column, rowCount: number): ExpectedColumn['type'] {
  if (column.holes.length === rowCount) return 'empty';
  if ('mistyped' in column && 2 * column.mistyped.length > rowCount - column.holes.length) return 'text';
  return column.type === 'boolean' ? 'label' : column.type;
}

export function expectedOf({ columns, rowCount }: Table): Expected {
  const entries = columns.map((column): [string, ExpectedColumn] => [
    column.name,
    {
      type: typeOf(column, rowCount),
      missing: Number((column.holes.length / rowCount).toFixed(3)) || undefined,
      labels: 'levels' in column && column.levels.length <= MOST_LABELS ? column.levels.toSorted() : undefined,
    },
  ]);
  return Object.fromEntries(entries);
}

export function driftOf(table: Table, expected: Expected, steps: RecipeStep[]): Drift {
  const drift: Drift = { errors: [], warnings: [] };
  const added = table.columns.map(({ name }) => name).filter((name) => !Object.hasOwn(expected, name));
  for (const [name, before] of Object.entries(expected)) {
    const column = table.columns.find((own) => own.name === name);
    const user = steps.findIndex((step) => !step.off && needs(step, name));
    const report = (fault: string, more = ''): void => {
      if (user < 0) drift.warnings.push(`${fault}.${more}`);
      else drift.errors.push(`${fault}, and ${stepName(steps[user], user)} needs it.${more}`);
    };
    const type = column && typeOf(column, table.rowCount);
    if (!column || !type) report(`${table.name} has no column ${quoted(name)}`, aboutNearest(name, added));
    else if (hasChangedType(before.type, type))
      report(
        `${quoted(name)} held ${NOUNS[before.type]} but holds ${NOUNS[type]} in ${table.name}`,
        exampleOf(table, column),
      );
    else drift.warnings.push(...newLabels(table, column, before, steps), ...jumpInMissing(table, column, before));
  }
  if (added.length > 0)
    drift.warnings.push(`${table.name} has ${counted(added.length, 'new column')}: ${listed(added.map(quoted))}.`);
  return drift;
}

/** Few or many labels are the same thing, and an empty column has no type. */
function hasChangedType(...types: ExpectedColumn['type'][]): boolean {
  const [before, now] = types.map((type) => (type === 'text' ? 'label' : type));
  return before !== now && !types.includes('empty');
}

function exampleOf({ cells, origin, rowCount }: Table, column: Column): string {
  let row = 'mistyped' in column ? (column.mistyped.at(0) ?? 0) : 0;
  while (row < rowCount - 1 && isBlank(column, row)) row++;
  return ` On ${origin.unit} ${cells.line(row)} it says ${quoted(cells.text(row, column.index).trim())}.`;
}

/** Whether an option names the column: by itself, in an entry such as COLUMN:OLD=NEW, or in a filter. */
function needs({ operation, options }: RecipeStep, name: string): boolean {
  const { parameters } = findOperation(operation);
  const escaped = name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const inEntry = new RegExp(`^(\\d+:)?${escaped}\\s*([:=<]|$)`, 'i');
  const inFilter = new RegExp(
    `(^|\\b(and|or)\\s|\\()\\s*["\`]?${escaped}["\`]?\\s*([=<>!]|\\s(is|contains|between|in|not)\\b)`,
    'i',
  );
  return Object.entries(options).some(([option, value]) => {
    if (option === 'where') return inFilter.test(String(value));
    const { type } = parameters[option];
    // A column that was to go anyway is not missed.
    if (option === 'dropColumns' || !['column', 'columns', 'list'].includes(type)) return false;
    const isBare = type !== 'list' || ['on', 'by', 'time', 'units'].includes(option);
    return [value]
      .flat()
      .some(
        (entry) =>
          inEntry.test(String(entry)) && (isBare || /[:=<]/.test(String(entry))) && !['fix', 'ignore'].includes(option),
      );
  });
}

function newLabels(table: Table, column: Column, { labels }: ExpectedColumn, steps: RecipeStep[]): string[] {
  if (!labels) return [];
  const recodes = steps.flatMap(({ off, options }) => (off ? [] : [options.recode ?? []].flat().map(String)));
  const isRecoded = (label: string): boolean => recodes.some((entry) => entry.startsWith(`${column.name}:${label}=`));
  const known = new Set(labels);
  const fresh = labelsOf(table, column).levels.filter((label) => !known.has(label) && !isRecoded(label));
  if (fresh.length === 0) return [];
  return [
    `${quoted(column.name)} has ${counted(fresh.length, 'new label')} in ${table.name}: ${listed(fresh.slice(0, 5).map(quoted), 5, fresh.length)}.`,
  ];
}

function jumpInMissing({ name, rowCount }: Table, column: Column, { missing: before = 0 }: ExpectedColumn): string[] {
  const now = column.holes.length / rowCount;
  const least = Math.max(LEAST_JUMP, 3 * Math.sqrt((before * (1 - before)) / rowCount), 1.5 / rowCount);
  // In a short file, three standard errors would be more than the whole column.
  if (now - before < Math.min(least, 0.5)) return [];
  const [from, to] = [before, now].map((share) => `${Math.round(100 * share)}%`);
  return [`The missing values of ${quoted(column.name)} rose from ${from} to ${to} of the rows in ${name}.`];
}
