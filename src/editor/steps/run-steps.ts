// Makes the table after each step of a work. A step whose input and options are as before is not run again.
import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { failureOf } from '../../jobs/failure';
import { findOperation } from '../../operations';
import { FROM_SOURCE, inputsOfSteps, isView, refuseLateReading } from '../../operations/recipe/flow';
import { withLabels, withShare } from '../messages';
import { areSame } from '../options';
import type { Request } from '../request';
import { deliver, showInPlace } from '../results/deliver';
import { keepCopy } from '../results/keep';
import { uriOfResult, type Origin, type Result } from '../results/result';
import type { Services } from '../services';
import { inputAt, refuseGone, withSelectionsFound } from '../sources/inputs';
import { originOf } from '../sources/source-state';
import { restoreRequest, storeRequest } from '../state/stored-request';
import { keptWorker, runInWorker } from '../worker-job';
import { requestOf } from './step-request';
import type { Work, WorkStep } from './work';
import type { Running, StepRunner, StepsRun } from './work-services';

export function stepRunner(services: Services): StepRunner {
  return {
    run: (run, running) => runSteps(services, run, running),
    keepCopy: (made, replacing) => keepCopy(services, made, replacing),
    async showInstead(result, replacing) {
      services.tables.handOver(uriOfResult(replacing), uriOfResult(result));
      await showInPlace(services, result, restoreRequest(result.request), { replacing });
    },
  };
}

async function runSteps(services: Services, run: StepsRun, running: Running): Promise<void> {
  const { steps } = run.work;
  const inputs = inputsOfSteps(steps);
  let step: WorkStep | undefined;
  try {
    const [made, stand] = [[] as Result[], standingTables(services, run.work, running.before)];
    if (running.before && stand.size > 0)
      Object.assign(run, { work: { ...run.work, read: running.before.work.read }, drift: running.before.drift });
    else await readSource(services, run, running);
    for (const [index, next] of steps.entries()) {
      if (next.off || isView(next)) continue;
      step = next;
      const input = inputs[index] === FROM_SOURCE ? undefined : made[inputs[index]];
      const standing = stand.get(step.id);
      if (standing) {
        made[index] = standing.id === running.replaced ? await services.results.copyAsStep(standing) : standing;
        run.results.set(step.id, made[index].id);
        continue;
      }
      if (input?.table && run.work.isPinned) refuseLateReading(step.options);
      const request = await withSelectionsFound(requestOf(run.work, step, input));
      const origin = { ...(await originOf(services, request)), parent: input?.id };
      made[index] =
        (await madeBefore(services, step, request, origin, running)) ??
        (await runStep(services, step, request, origin, running));
      run.results.set(step.id, made[index].id);
    }
  } catch (error) {
    const { message, stack } = failureOf(error);
    if (stack) services.log.error(stack);
    run.failure = { step: step?.id, message: withLabels(message, findOperation(step?.operation ?? 'inspect')) };
  }
}

/** By step, the tables of an earlier run that no change to the steps has touched. */
function standingTables({ memory }: Services, { steps }: Work, before?: StepsRun): Map<string, Result> {
  const earlier = before?.work.steps ?? [];
  const [inputs, earlierInputs] = [inputsOfSteps(steps), inputsOfSteps(earlier)];
  const stand = new Map<string, Result>();
  for (const [index, { id, options, off }] of steps.entries()) {
    const [result, was] = [
      memory.results.get(before?.results.get(id) ?? ''),
      earlier.findIndex((step) => step.id === id),
    ];
    // A saved file may have been edited.
    if (off || !result || result.saved || !areSame(options, earlier[was].options)) continue;
    const [input, earlierInput] = [steps[inputs[index]], earlier[earlierInputs[was]]] as (WorkStep | undefined)[];
    if (input?.id === earlierInput?.id && (!input || stand.has(input.id))) stand.set(id, result);
  }
  return stand;
}

async function readSource(services: Services, run: StepsRun, { signal, onProgress }: Running): Promise<void> {
  const { target, read, steps, expect } = run.work;
  if (target.uris.length === 0) throw new UsageError('The recipe has no "source". Choose Run on Another File.');
  await refuseGone(target.uris[0]);
  if (!expect || target.uris.length > 1) return;
  onProgress(undefined, 'Reading');
  const [worker, input] = [keptWorker(services), await inputAt(services.host, target.uris[0], read)];
  const fitting = await worker
    .call<{ read: Values; drift: string[] }>(
      { kind: 'drift', input, recipe: { read, steps }, expected: expect },
      { signal },
    )
    .finally(() => worker.stop());
  Object.assign(run, { work: { ...run.work, read: fitting.read }, drift: fitting.drift });
}

/** A result that has a tab may change at any time, so it is copied, unless the step is meant to follow it. */
async function madeBefore(
  { results }: Services,
  step: WorkStep,
  request: Request,
  origin: Origin,
  { replaced }: Running,
): Promise<Result | undefined> {
  const stored = storeRequest(request);
  const twins: Result[] = [];
  for (const result of results.all())
    if (result.key === origin.key && (await results.findIntact(uriOfResult(result)))) twins.push(result);
  const fitting = twins.filter(
    ({ id, parent, request: { uris }, renamedFrom }) =>
      id !== replaced && parent === origin.parent && uris.join() === stored.uris.join() && !renamedFrom,
  );
  const found = fitting.find(({ id }) => id === step.id) ?? fitting.find(({ isStep }) => isStep);
  if (found || twins.length === 0) return found;
  return results.copyAsStep(twins[0], { ...origin, request: stored, renamedFrom: undefined });
}

async function runStep(
  services: Services,
  step: WorkStep,
  request: Request,
  origin: Origin,
  { signal, onProgress }: Running,
): Promise<Result> {
  const report = (text: string, share?: number): void => onProgress(step.id, withShare(text, share));
  report('Starting');
  const { finished, result } = await deliver(services, request, { isStep: true }, async (destination) => ({
    ...(await runInWorker(services, request, destination, { signal, onProgress: report })),
    ...origin,
  }));
  if (!result) throw new UsageError(`It gives nothing to go on with. ${finished.outcome?.summary ?? ''}`);
  return result;
}
