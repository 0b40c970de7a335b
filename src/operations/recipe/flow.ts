// Which table each step of a recipe takes.
import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { listed } from '../../core/base/wording';
import { findOperation } from '..';
import type { Operation } from '../operation';
import { laidOverReading, readingOptionsIn } from '../reading-options';
import { SOURCE, type RecipeStep } from './recipe';

/** In the place of a step's index. */
export const FROM_SOURCE = -1;

/** Its result is a plot or a page, and no table or text. */
export function isView({ operation }: Pick<RecipeStep, 'operation'>): boolean {
  const { isViewOnly, hasPage } = findOperation(operation);
  return Boolean(isViewOnly ?? hasPage);
}

/** For each step, and last for one that would follow them, the index of the step whose result it takes. */
export function inputsOfSteps(steps: readonly RecipeStep[]): number[] {
  const named = new Map([[SOURCE, FROM_SOURCE]]);
  let last = FROM_SOURCE;
  const inputs = steps.map((step, index) => {
    const input = step.from === undefined ? last : (named.get(step.from) ?? last);
    // A step that is switched off hands on what it would have taken.
    if (step.as !== undefined) named.set(step.as, step.off || isView(step) ? input : index);
    if (!step.off) last = isView(step) || findOperation(step.operation).isReport ? input : index;
    return input;
  });
  return [...inputs, last];
}

/** The steps whose tables led to the input of the one at `index`, the last first. */
export function stepsBefore(steps: readonly RecipeStep[], index: number): RecipeStep[] {
  const input = inputsOfSteps(steps)[index];
  return input === FROM_SOURCE ? [] : [steps[input], ...stepsBefore(steps, input)];
}

/** The options of a step that reads the source. */
export function optionsOnSource({ parameters }: Operation, read: Values, options: Values): Values {
  const all = Object.entries({ ...read, ...options, ...laidOverReading(read, options) });
  return Object.fromEntries(all.filter(([name, value]) => value !== undefined && Object.hasOwn(parameters, name)));
}

/** For a step that takes the table of an earlier one. */
export function refuseLateReading(options: Values): void {
  const late = Object.keys(readingOptionsIn(options)).map((name) => `"${name}"`);
  if (late.length > 0)
    throw new UsageError(
      `It takes the table of an earlier step, so ${listed(late)} comes too late. Move that to "read".`,
    );
}
