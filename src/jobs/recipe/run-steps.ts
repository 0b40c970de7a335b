import { InputError } from '../../core/base/errors';
import { option, withFlags } from '../../core/base/option-names';
import type { Values } from '../../core/base/option-values';
import { counted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import type { Source } from '../../core/io/source';
import { findOperation } from '../../operations';
import { driftOf } from '../../operations/recipe/drift';
import { readAsPinned } from '../../operations/recipe/read-source';
import { SOURCE, stepName, type Expected } from '../../operations/recipe/recipe';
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
      ? checkedReading(plan, sources[0], expected)
      : { read: plan.recipe.read, drift: [] };
  drift.forEach(running.reporter.warn);

  const named = new Map<string, readonly Data[]>([[SOURCE, sources]]);
  let last: readonly Data[] = sources;
  const isActive = steps.map(({ off }) => !off);
  const printedIndex = steps.findLastIndex(({ operation, off }) => !off && !findOperation(operation).isViewOnly);
  const record: RunRecord = { source, read, drift, steps: [] };
  const warned = new Set(drift);
  const noted = new Set<string>();
  const note = (text: string): void => {
    if (!noted.has(text)) running.reporter.note(text);
    noted.add(text);
  };
  for (const [index, step] of steps.entries()) {
    const inputs = step.from === undefined ? last : (named.get(step.from) ?? last);
    // A step that is switched off hands on what it would have taken.
    if (step.as !== undefined) named.set(step.as, inputs);
    const entry: RunRecord['steps'][number] = { step, saved: [], warnings: [] };
    record.steps.push(entry);
    if (step.off) continue;

    const operation = findOperation(step.operation);
    const passesInputOn = Boolean(operation.isViewOnly ?? operation.hasPage ?? operation.isReport);
    const label = `${plan.runs.length > 1 ? `${source}, ` : ''}${stepName(step, index)}`.replace(/^step/, 'Step');
    const warn = (text: string): void => {
      if (warned.has(text)) return;
      warned.add(text);
      entry.warnings.push(text);
      running.reporter.warn(`${label}: ${text}`);
    };
    const isNeeded = step.as !== undefined || (!passesInputOn && isActive.includes(true, index + 1));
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
    if (data && step.as !== undefined) named.set(step.as, [data]);
    last = passesInputOn || !data ? inputs : [data];
  }
  return record;
}

function checkedReading(
  { recipe, isStrict }: RecipePlan,
  source: Source,
  expected: Expected,
): { read: Values; drift: string[] } {
  const { table, read } = readAsPinned(source, recipe.read, expected);
  const { errors, warnings } = driftOf(table, expected, recipe.steps);
  if (errors.length > 0) throw new InputError(errors.join(' '));
  if (isStrict && warnings.length > 0)
    throw new InputError(`${warnings.join(' ')} Without ${option('strict')}, that is only a warning.`);
  return { read, drift: warnings };
}
