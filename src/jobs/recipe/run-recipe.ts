// The worker's side of a recipe. Its files get their names, and its last table is printed, only once every step of every run has succeeded.
import { InputError } from '../../core/base/errors';
import type { Reporter } from '../../core/base/reporter';
import { counted } from '../../core/base/wording';
import { recognize } from '../../core/formats/registry';
import type { Sink } from '../../core/io/byte-writer';
import type { Source } from '../../core/io/source';
import { findOperation } from '../../operations';
import type { OutputFormat } from '../../operations/operation';
import { expectedOf } from '../../operations/recipe/drift';
import { readAsPinned } from '../../operations/recipe/read-source';
import type { Expected } from '../../operations/recipe/recipe';
import { recipeReport, type RunRecord } from '../../operations/recipe/report';
import { refuseOverwriting, STDOUT } from '../guard-sources';
import { htmlPage } from '../html-page';
import type { Assignment, JobResult } from '../job';
import type { Files, Platform } from '../platform';
import { collecting, heldFiles } from './held-files';
import type { RecipePlan } from './plan';
import type { Running } from './run-step';
import { runSteps } from './run-steps';

export async function runRecipe(
  platform: Platform,
  { job, files: written, partialSuffix }: Assignment,
  reporter: Reporter,
): Promise<JobResult> {
  const plan = job.recipe as RecipePlan;
  const held = new Map<string, Buffer[]>();
  const isPrinting = job.destination.kind === 'stdout';
  const printed: { format: OutputFormat; parts: Buffer[]; sink?: Sink }[] = [];
  const files: Files = {
    ...(job.contents ? heldFiles(platform.files, job.contents, held) : platform.files),
    stdout(format) {
      const parts: Buffer[] = [];
      printed.push({ format, parts, sink: isPrinting ? platform.files.stdout(format) : undefined });
      return collecting(parts);
    },
  };
  const open = async (raw: Source): Promise<Source> => {
    for (const file of isPrinting ? [...written, STDOUT] : written) refuseOverwriting(files, [raw.location], file);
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
    records.push(await runSteps(plan, sources, run.steps, expected, running));
    for (const { name } of sources.filter((source) => source.hasChanged?.()))
      reporter.warn(`${name} was changed or removed during the run. The result is of what it held before.`);
  }
  if (job.reportPath !== undefined)
    files.create(
      job.reportPath,
      partialSuffix,
    )(Buffer.from(await htmlPage(recipeReport(plan.name, plan.version, records), platform.asset)));
  for (const { parts, sink } of printed) if (sink) for (const part of parts) sink(part);
  const fileCount = written.length + held.size;
  const steps = counted(plan.recipe.steps.filter(({ off }) => !off).length, 'step');
  return {
    outcome: {
      summary: `Ran ${steps} on ${records.length > 1 ? counted(records.length, 'file') : records[0].source}${fileCount > 0 ? `, and wrote ${counted(fileCount, 'file')}` : ''}.`,
    },
    files: new Map(Array.from(held, ([uri, parts]) => [uri, Buffer.concat(parts)])),
    printed: isPrinting ? [] : printed.map(({ format, parts }) => ({ format, bytes: Buffer.concat(parts) })),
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
  if (!ownSource || !files.identityOf(ownSource) || !first || runs.every(isOwn)) return undefined;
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
