// A piece of work as plain data, and the ways to change its steps.
import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { formatSetEntry, parseSetEntry, type SetEntry } from '../../core/clean/set-entry';
import { listOf } from '../../operations/column-entries';
import { FROM_SOURCE, inputsOfSteps, isView } from '../../operations/recipe/flow';
import { SOURCE, type Expected, type RecipeStep } from '../../operations/recipe/recipe';
import type { Target } from '../request';

/** Its options name files by URI. */
export interface WorkStep extends RecipeStep {
  /** If this is the id of an earlier result, the step has that result's options, until it `isDetached`. */
  id: string;
  isDetached?: boolean;
}

export interface Work {
  target: Target;
  /** Unless the work `isPinned`, only what the file's entry lacks, such as the sheet. */
  read: Values;
  isPinned?: boolean;
  expect?: Expected;
  steps: WorkStep[];
}

export interface StoredSteps {
  steps: WorkStep[];
  /** Those that made the result's bytes. */
  ran: WorkStep[];
}

/** A recipe's steps get the same ids after a reload, so that its panels find them again. */
export function newStepId(operation: string, used: (string | undefined)[]): string {
  return unusedName((count) => `${operation} step${count}`, used);
}

export function recipeStepOf({ operation, options, as, from, off, save, report, log }: WorkStep): RecipeStep {
  return { operation, options, as, from, off, save, report, log };
}

export function lastTableStep(steps: readonly RecipeStep[]): number {
  return steps.findLastIndex((step) => !step.off && !isView(step));
}

/** Whether two lists of steps give the same tables. */
export function makeSameTables(...lists: [WorkStep[], WorkStep[]]): boolean {
  const [one, other] = lists.map((steps) => {
    const inputs = inputsOfSteps(steps);
    const facts = steps.flatMap((step, index) =>
      step.off || isView(step) ? [] : [[step.id, Object.entries(step.options).sort(), steps[inputs[index]]?.id]],
    );
    return JSON.stringify(facts);
  });
  return one === other;
}

/** Whether it does nothing but set cells, as typing does. */
export function isEdit({
  operation,
  options: { fix, set, ...others },
}: Pick<RecipeStep, 'operation' | 'options'>): boolean {
  const hasOthers = Object.entries(others).some(([name, value]) => name !== 'ignore' && value !== undefined);
  return operation === 'clean' && String(fix) === 'none' && set !== undefined && !hasOthers;
}

/** The options of an edit, with this cell set too. */
export function withCell(options: Values, column: string, text: string, row: Omit<SetEntry, 'cell'>): Values {
  const others = listOf(options.set).filter((own) => {
    const entry = parseSetEntry(own);
    return !(entry?.row === row.row && entry.fingerprint === row.fingerprint && entry.cell.startsWith(`${column}=`));
  });
  return { ...options, fix: ['none'], set: [...others, formatSetEntry({ ...row, cell: `${column}=${text}` })] };
}

/**
 * Adds a step that takes the table of the step at `input`. An edit comes next, so that the later steps take it up, and
 * so does a view. Anything else comes last, and leaves the other steps their tables.
 */
export function withStep(steps: WorkStep[], input: number, step: WorkStep): WorkStep[] {
  const inputs = inputsOfSteps(steps);
  let place = isEdit(step) || isView(step) ? input + 1 : steps.length;
  while (isView(step) && place < steps.length && isView(steps[place]) && inputs[place + 1] === input) place++;
  if (inputsOfSteps(steps.slice(0, place)).at(-1) !== input) return withStepLast(steps, input, step);
  if (!isEdit(step) || input === FROM_SOURCE) return steps.toSpliced(place, 0, step);
  // Whatever saves or takes that table is to have it with the edit.
  const { as, save, ...edited } = steps[input];
  return steps.toSpliced(input, 1, edited, { ...step, as, save });
}

export function withStepLast(steps: WorkStep[], input: number, step: WorkStep): WorkStep[] {
  if (inputsOfSteps(steps).at(-1) === input) return [...steps, step];
  const [named, from] = withName(steps, input);
  return [...named, { ...step, from }];
}

export function withoutStep(steps: WorkStep[], index: number): WorkStep[] {
  if (steps.length === 1) throw new UsageError('The only step cannot be deleted. Close the editor instead.');
  const [{ as, save }, input] = [steps[index], inputsOfSteps(steps)[index]];
  const isNamed = as !== undefined && steps.some(({ from }) => from === as);
  const [named, from] = isNamed ? withName(steps, input) : [steps];
  const kept = named.map((step, at) => ({
    ...step,
    ...(isNamed && step.from === as && { from }),
    ...(at === input && isEdit(steps[index]) && { save: step.save ?? save }),
  }));
  return kept.toSpliced(index, 1);
}

export function withStepMoved(steps: WorkStep[], index: number, place: number): WorkStep[] {
  const moved = steps.toSpliced(index, 1).toSpliced(place, 0, steps[index]);
  const isEarly = ({ from = SOURCE }: WorkStep, at: number): boolean =>
    from !== SOURCE && !moved.slice(0, at).some(({ as }) => as === from);
  if (moved.some(isEarly)) throw new UsageError('A step cannot come before the one that it starts from.');
  return moved;
}

function withName(steps: WorkStep[], index: number): [steps: WorkStep[], name: string] {
  if (index === FROM_SOURCE) return [steps, SOURCE];
  const {
    operation,
    as = unusedName(
      (count) => `${operation}${count}`,
      steps.map((step) => step.as),
    ),
  } = steps[index];
  return [steps.with(index, { ...steps[index], as }), as];
}

/** `spell` gets '', then '-2', and so on. */
export function unusedName(spell: (count: string) => string, used: (string | undefined)[]): string {
  for (let count = 1; ; count++) {
    const name = spell(count === 1 ? '' : `-${count}`);
    if (!used.includes(name)) return name;
  }
}

/** Gives steps that were read from a file the ids of those that they were, as far as that can be told. */
export function withIds(steps: RecipeStep[], before: WorkStep[] = []): WorkStep[] {
  const used = before.map(({ id }) => id);
  const fresh = ({ operation }: RecipeStep): string => (used[used.length] = newStepId(operation, used));
  const free = new Set(before);
  const take = (isIt: (old: WorkStep) => boolean): string | undefined => {
    const old = [...free].find(isIt);
    return old && free.delete(old) ? old.id : undefined;
  };
  const textOf = ({ operation, options }: RecipeStep): string =>
    JSON.stringify([operation, Object.entries(options).sort()]);
  const unchanged = steps.map((step) => take((old) => textOf(old) === textOf(step)));
  return steps.map((step, index) => ({
    ...step,
    id: unchanged[index] ?? take(({ operation }) => operation === step.operation) ?? fresh(step),
  }));
}

/** The table of an earlier step knows its own sheet. */
export const withoutSheet = (options: Values): Values =>
  Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'sheet'));
