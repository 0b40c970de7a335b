// The work behind a result. Its steps are the runs that led to it, until the user has changed them.
import type { Values } from '../../core/base/option-values';
import { findOperation } from '../../operations';
import { splitRead } from '../../operations/recipe/recipe';
import { stillValid } from '../options';
import { uriOfResult, type Result } from '../results/result';
import { restoreRequest } from '../state/stored-request';
import { lastTableStep, makeSameTables, withoutSheet, withStepLast, type Work, type WorkStep } from './work';
import type { WorkServices } from './work-services';

type Known = Pick<WorkServices, 'memory' | 'results'>;

export function workOf(services: Known, result: Result): Work {
  const { target, options, isPinned } = restoreRequest((services.results.lineOf(result).at(-1) ?? result).request);
  return { target, read: splitRead(options).read, isPinned, steps: stepsOf(services, result) };
}

/** A workbook that is a result has its source's other sheets too. */
export function readsItsTable(
  { readings }: Known['memory'],
  result: Result,
  { sheet = result.reading.sheet }: Values,
): boolean {
  const file = uriOfResult(result).toString();
  const first = readings.sheetKey(file, result.reading.sheet) || readings.sheetKey(result.request.uris[0], undefined);
  return sheet === result.reading.sheet || readings.sheetKey(file, sheet) === first;
}

export function isMadeByItsSteps(services: Known, result: Result): boolean {
  const stored = services.memory.steps.get(result.id);
  return !stored || makeSameTables(stored.ran, stepsOf(services, result));
}

/** The steps that made its bytes. */
export function ranSteps(services: Known, result: Result): WorkStep[] {
  return services.memory.steps.get(result.id)?.ran ?? stepsOf(services, result);
}

function stepsOf(services: Known, result: Result, seen: string[] = []): WorkStep[] {
  const { memory, results } = services;
  const stepsBefore = (other: Result | undefined): WorkStep[] =>
    other && other.id !== result.id && !seen.includes(other.id) ? stepsOf(services, other, [...seen, result.id]) : [];
  const stored = memory.steps.get(result.id)?.steps;
  if (stored)
    return stored.map((step) => {
      const followed = step.isDetached ? [] : stepsBefore(memory.results.get(step.id));
      const { options } = followed.find(({ id }) => id === step.id) ?? step;
      return { ...step, options: stillValid(findOperation(step.operation), options) };
    });

  const { operation, target, options } = restoreRequest(result.request);
  const parent = results.lineOf(result).at(1);
  const [wanted, ran] = [stepsBefore(parent), memory.steps.get(parent?.id ?? '')?.ran];
  const before = ran && !makeSameTables(ran, wanted) ? ran : wanted;
  const step = { id: result.id, operation: operation.id };
  if (before.length === 0) return [{ ...step, options: splitRead(options).options }];
  // What was said of the earlier result's columns would be lost when that step runs again.
  const corrections = stillValid(operation, memory.readings.correctionsOf(target.uris[0].toString(), options.sheet));
  return withStepLast(before, lastTableStep(before), {
    ...step,
    options: withoutSheet({ ...corrections, ...options }),
  });
}
