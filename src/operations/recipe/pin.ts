// A single run as a recipe, with those guesses pinned that say what the file is. Those that depend on its size are made anew.
import type { Values } from '../../core/base/option-values';
import type { Table } from '../../core/table/types';
import { isDefaultMarker } from '../../core/values/missing';
import { listOf } from '../column-entries';
import type { Operation } from '../operation';
import type { StepResult } from '../step';
import { expectedOf } from './drift';
import { readParameters, recipeText, splitRead, type Pinned, type Recipe } from './recipe';

/** The encoding, the delimiter and the lines around the table are plain to see in each file, and a sheet may be named for its month. */
const PINNED_READING = ['decimal', 'dateOrder', 'header', 'headerRows', 'types', 'roles', 'time', 'units'];

/** `draft` has the run's sources and its one step, as they were given. */
export function pinnedText(draft: Recipe, operation: Operation, result: StepResult): string {
  const [step] = draft.steps;
  const { options, ...ofSource } = pinnedRun(operation, step.options, result);
  return recipeText({ ...draft, ...ofSource, steps: [{ ...step, options }] });
}

export function pinnedRun(
  operation: Operation,
  options: Values,
  { chosen, read: table, repeatable }: StepResult,
): Pinned {
  // A join's keys are a list, since they may be pairs.
  const isPinned = (name: string): boolean => {
    if (Object.hasOwn(readParameters, name)) return PINNED_READING.includes(name);
    const { type, isReading, isHidden } = operation.parameters[name];
    if (isHidden) return false;
    return isReading === true || type === 'column' || type === 'columns' || name === operation.variant || name === 'on';
  };
  const guesses = Object.fromEntries(Object.entries(chosen).filter(([name]) => isPinned(name)));
  // A terminal gives each switch that is on by default as if it had been typed.
  const given = Object.entries(options).filter(
    ([name, value]) => value !== true || operation.parameters[name].default !== true,
  );
  const all: Values = { ...guesses, ...Object.fromEntries(given), ...repeatable };
  if (guesses.header) all.header = guesses.header === 'none' ? 'none' : 'yes';
  // One "maybe" among yes and no is a new label, and no reason to stop.
  if (guesses.types) all.types = listOf(guesses.types).filter((entry) => !entry.endsWith('=boolean'));
  for (const [name, entries] of Object.entries(table ? markersOf(table) : {}))
    if (entries.length > 0 && Object.hasOwn(operation.parameters, name))
      all[name] = [...new Set([...listOf(all[name]), ...entries])];

  const parts = splitRead(Object.fromEntries(Object.entries(all).filter(([, value]) => String(value ?? '') !== '')));
  return {
    read: parts.read,
    options: { ...parts.options, ...emptyOnes(options) },
    expect: table && expectedOf(table.selectedFrom?.table ?? table),
  };
}

/** An empty text or list that was given may mean something. */
const emptyOnes = (options: Values): Values =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => String(value) === ''));

/** The codes that the reader took for missing by itself, and the usual ones that it took for labels. */
function markersOf({ columns }: Table): { missing: string[]; notMissing: string[] } {
  return {
    missing: columns.flatMap(({ name, markers }) =>
      [...markers.keys()].filter((marker) => !isDefaultMarker(marker)).map((marker) => `${name}=${marker}`),
    ),
    notMissing: columns.flatMap((column) =>
      'levels' in column ? column.levels.filter(isDefaultMarker).map((label) => `${column.name}=${label}`) : [],
    ),
  };
}
