import { option, withFlags } from '../../core/base/option-names';
import { counted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import type { Source } from '../../core/io/source';
import { findOperation } from '../../operations';
import { FROM_SOURCE, inputsOfSteps, stepsBefore } from '../../operations/recipe/flow';
import { checkedReading } from '../../operations/recipe/read-source';
import { stepName, type Expected } from '../../operations/recipe/recipe';
import { firstRows, type RunRecord } from '../../operations/recipe/report';
import { failureOf, JobError } from '../failure';
import type { RecipePlan, StepPaths } from './plan';
import { runStep, type Running } from './run-step';

/** A recipe on one file: its drift, and then each step. */
export async function runSteps(
  plan: RecipePlan,
  sources: Source[],
  paths: StepPaths[],
  expected: Expected | undefined,
  running: Running,
): Promise<RunRecord> {
  const { steps } = plan.recipe;
  const source = sources.length > 1 ? counted(sources.length, 'file') : sources[0].name;
  const { read, drift } =
    expected && sources.length === 1
      ? checkedReading(plan.recipe, sources[0], expected, plan.isStrict)
      : { read: plan.recipe.read, drift: [] };
  drift.forEach(running.reporter.warn);

  const takes = inputsOfSteps(steps);
  const isTakenAfter = (input: number, index: number): boolean =>
    steps.some(({ off }, later) => later > index && !off && takes[later] === input);
  const held = new Map<number, readonly Data[]>([[FROM_SOURCE, sources]]);
  const printedIndex = steps.findLastIndex(({ operation, off }) => !off && !findOperation(operation).isViewOnly);
  const record: RunRecord = { source, read, drift, steps: [] };
  const warned = new Set(drift);
  const noted = new Set<string>();
  const note = (text: string): void => {
    if (!noted.has(text)) running.reporter.note(text);
    noted.add(text);
  };
  for (const [index, step] of steps.entries()) {
    const entry: RunRecord['steps'][number] = { step, saved: [], warnings: [] };
    record.steps.push(entry);
    if (step.off) continue;

    const operation = findOperation(step.operation);
    const inputs = held.get(takes[index]) ?? sources;
    if (!isTakenAfter(takes[index], index)) held.delete(takes[index]);
    const label = `${plan.runs.length > 1 ? `${source}, ` : ''}${stepName(step, index)}`.replace(/^step/, 'Step');
    const warn = (text: string): void => {
      if (warned.has(text)) return;
      warned.add(text);
      entry.warnings.push(text);
      running.reporter.warn(`${label}: ${text}`);
    };
    const caution = operation.cautionAfter?.(stepsBefore(steps, index));
    if (caution) warn(caution);
    const isNeeded = isTakenAfter(index, index);
    const isPrinted = index === printedIndex && step.save === undefined;
    const task = {
      step,
      paths: paths[index],
      inputs,
      read: inputs === sources ? read : undefined,
      isNeeded,
      isPrinted,
      label,
      note,
      warn,
    };
    const { result, data } = await runStep(task, running).catch((error: unknown) => {
      const failure = failureOf(error);
      throw new JobError({ ...failure, message: `${label}: ${failure.message}` });
    });
    running.reporter.note(`${label}: ${result.summary}`);
    if (result.hasFailed)
      throw new JobError({
        kind: 'failed check',
        message: `${label}: ${result.summary} As ${option('failOn')} asks, nothing was written.`,
      });
    const saved = [paths[index].save, paths[index].report, paths[index].log].flatMap((path) =>
      path ? running.platform.files.nameOf(path) : [],
    );
    const shown = running.wantsViews && (index === printedIndex || operation.resultTable) ? result.table : undefined;
    Object.assign(entry, {
      saved,
      summary: withFlags(result.summary),
      view: result.view,
      rows: shown && firstRows(shown),
    });
    if (isNeeded) held.set(index, data ? [data] : inputs);
  }
  return record;
}
