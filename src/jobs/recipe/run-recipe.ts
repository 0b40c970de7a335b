// The worker's side of a recipe. Its files get their names, and its last table is printed, only once every step of every run has succeeded.
import { InputError } from '../../core/base/errors';
import type { Reporter } from '../../core/base/reporter';
import { option, withFlags } from '../../core/base/option-names';
import type { Values } from '../../core/base/option-values';
import { counted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { recognize } from '../../core/formats/registry';
import type { Source } from '../../core/io/source';
import { findOperation } from '../../operations';
import { driftOf, expectedOf } from '../../operations/recipe/drift';
import { readAsPinned } from '../../operations/recipe/read-source';
import { SOURCE, stepName, type Expected } from '../../operations/recipe/recipe';
import { firstRows, recipeReport, type RunRecord } from '../../operations/recipe/report';
import { failureOf, JobError } from '../failure';
import { refuseOverwriting, STDOUT } from '../guard-sources';
import { htmlPage } from '../html-page';
import type { Assignment, JobResult } from '../job';
import type { Files, Platform } from '../platform';
import type { RecipePlan } from './plan';
import { runStep, type Running } from './run-step';

export async function runRecipe(
  platform: Platform,
  { job, files: written, partialSuffix }: Assignment,
  reporter: Reporter,
): Promise<JobResult> {
  const plan = job.recipe as RecipePlan;
  const printed: (() => void)[] = [];
  const files: Files = {
    ...platform.files,
    stdout(format) {
      const sink = platform.files.stdout(format);
      return (bytes) => void printed.push(sink.bind(undefined, Buffer.from(bytes)));
    },
  };
  const open = async (raw: Source): Promise<Source> => {
    for (const file of [...written, STDOUT]) refuseOverwriting(files, [raw.location], file);
    raw.warnings?.forEach(reporter.warn);
    return recognize({ ...raw, cacheKey: {}, warn: reporter.warn });
  };
  // A table that steps join in is read once for all runs.
  const attached = new Map<string, Promise<Source>>();
  const attachment = (path: string): Promise<Source> =>
    attached.get(path) ?? (attached.set(path, open(files.open(path))), attachment(path));
  const running: Running = {
    platform: { ...platform, files },
    partialSuffix,
    threads: platform.threads(job.threads),
    attachment,
    reporter,
    wantsViews: job.reportPath !== undefined,
  };

  const expected = plan.recipe.expect ?? (await ownExpectations(plan, files, open));
  const records: RunRecord[] = [];
  for (const run of plan.runs) {
    const sources = await Promise.all(
      run.sources.flatMap((path) => files.openFolder(path) ?? files.open(path)).map(open),
    );
    records.push(await runOn(plan, sources, run.steps, expected, running));
    for (const { name } of sources.filter((source) => source.hasChanged?.()))
      reporter.warn(`${name} was changed or removed during the run. The result is of what it held before.`);
  }
  if (job.reportPath !== undefined)
    files.create(
      job.reportPath,
      partialSuffix,
    )(Buffer.from(await htmlPage(recipeReport(plan.name, plan.version, records), platform.asset)));
  for (const print of printed) print();
  const steps = counted(plan.recipe.steps.filter(({ off }) => !off).length, 'step');
  return {
    outcome: {
      summary: `Ran ${steps} on ${records.length > 1 ? counted(records.length, 'file') : records[0].source}, and wrote ${counted(written.length, 'file')}.`,
    },
  };
}

/** A recipe that was written by hand expects what its own source has. */
async function ownExpectations(
  { recipe, ownSource, runs }: RecipePlan,
  files: Files,
  open: (raw: Source) => Promise<Source>,
): Promise<Expected | undefined> {
  const first = recipe.steps.find(({ off }) => !off);
  const isOwn = ({ sources }: RecipePlan['runs'][number]): boolean =>
    files.identityOf(sources[0]) === files.identityOf(ownSource ?? '');
  if (!ownSource || !first || runs.every(isOwn)) return undefined;
  // Prose and baskets may have no columns at all.
  const { input, parameters } = findOperation(first.operation);
  if (input !== 'table' && !Object.keys(first.options).some((name) => parameters[name].type.startsWith('column')))
    return undefined;
  try {
    return expectedOf(readAsPinned(await open(files.open(ownSource)), recipe.read).table);
  } catch (error) {
    // What is wrong with last month's file need not stop this month's.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function runOn(
  plan: RecipePlan,
  sources: Source[],
  paths: RecipePlan['runs'][number]['steps'],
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
      if (!warned.has(text)) running.reporter.warn(`${label}: ${entry.warnings[entry.warnings.push(text) - 1]}`);
      warned.add(text);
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
    const isShown = running.wantsViews && result.table && (index === printedIndex || operation.resultTable);
    Object.assign(entry, {
      saved,
      summary: withFlags(result.summary),
      view: result.view,
      rows: isShown ? firstRows(result.table as NonNullable<typeof result.table>) : undefined,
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
