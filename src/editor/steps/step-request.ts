import { findOperation } from '../../operations';
import { optionsOnSource } from '../../operations/recipe/flow';
import type { Outcome } from '../../operations/operation';
import { optionsWhere } from '../options';
import type { Request } from '../request';
import { uriOfResult, type Result } from '../results/result';
import type { Work, WorkStep } from './work';

/** `input` is the table that the step takes, unless that is the source. */
export function requestOf(work: Work, step: Pick<WorkStep, 'operation' | 'options'>, input?: Result): Request {
  const [operation, { isPinned }] = [findOperation(step.operation), work];
  if (input) return { operation, target: { uris: [uriOfResult(input)] }, options: step.options, isPinned };
  return { operation, target: work.target, options: optionsOnSource(operation, work.read, step.options), isPinned };
}

/** A view's step keeps the columns and the kind that were drawn, whoever chose them. */
export function asStep(request: Request, outcome: Outcome | undefined): Request {
  // What is ignored is looked up for each run.
  const pinned = optionsWhere(outcome?.pinned?.options ?? {}, (name) => name !== 'ignore');
  return { ...request, options: { ...request.options, ...pinned } };
}
