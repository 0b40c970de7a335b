// Runs a recipe from the editor as the terminal does: the same job, which writes all of its files or none.
import { FileType, Uri, workspace } from 'vscode';
import { version } from '../../../package.json';
import { InputError, UsageError } from '../../core/base/errors';
import { isBinaryName } from '../../core/formats/export-formats';
import type { Input, JobEvent, JobResult } from '../../jobs/job';
import { filesOfPlan, type RecipePlan } from '../../jobs/recipe/plan';
import { planPaths } from '../../jobs/recipe/plan-paths';
import { recipeJob } from '../../jobs/recipe/recipe-job';
import { findOperation } from '../../operations';
import { parseRecipe } from '../../operations/recipe/parse';
import { isOnDisk } from '../places';
import { nameOf } from '../request';
import { editorEncoding } from '../results/result';
import { exists, putInPlace } from '../results/save';
import type { Services } from '../services';
import { threadCount } from '../settings';
import { inputAt, inputsOf, openDocumentAt, refuseGone, statOf } from '../sources/inputs';
import { uriPlaces } from './recipe-files';

export interface Replay {
  recipe: Uri;
  /** In place of its source. */
  files: Uri[];
  output?: Uri;
  report?: Uri;
  isStrict: boolean;
}

export interface Replayed extends Pick<JobResult, 'printed'> {
  summary: string;
  written: Uri[];
}

export async function replay(
  services: Services,
  { recipe: uri, files, output, report, isStrict }: Replay,
  control: { onEvent(event: JobEvent): void; signal: AbortSignal },
): Promise<Replayed> {
  const { host, shutdown } = services;
  await refuseGone(uri);
  // What the editor shows is what runs, saved or not.
  const text = openDocumentAt(uri)?.isDirty ? openDocumentAt(uri)?.getText() : undefined;
  const recipe = parseRecipe(nameOf(uri), text ?? new TextDecoder().decode(await workspace.fs.readFile(uri)));
  const disk = [uri, ...files, output ?? uri, report ?? uri].every((one) => isOnDisk(host, one))
    ? host.disk
    : undefined;
  const located = (one: Uri): string => (disk ? one.fsPath : one.toString());
  const uriAt = (location: string): Uri => (disk ? Uri.file(location) : Uri.parse(location));
  const outputs = { folder: output && located(output), report: report && located(report) };
  const paths = planPaths(disk?.places ?? uriPlaces, located(uri), recipe, files.map(located), outputs);
  const plan: RecipePlan = { name: nameOf(uri), recipe, isStrict, version, ...paths };
  const written = [...filesOfPlan(plan), ...(outputs.report === undefined ? [] : [outputs.report])].map(uriAt);

  const inputs = plan.runs.flatMap(({ sources, steps }) => [
    ...sources,
    ...steps.flatMap(({ attachments }) => Object.values(attachments)),
  ]);
  const unsaved = [...inputs.map(uriAt), ...written].find((one) => openDocumentAt(one)?.isDirty);
  if (unsaved)
    throw new InputError(`${nameOf(unsaved)} has changes that are not saved. Save or revert it, and run again.`);
  for (const file of disk ? [] : written) await refuseLinks(output ?? Uri.joinPath(uri, '..'), file);
  const contents = disk ? undefined : await contentsOf(services, plan, inputs);
  const job = {
    ...recipeJob(plan, { kind: 'panel' }, outputs.report, contents),
    threads: threadCount(),
  };
  const result = await host.runJob(job, { ...control, signal: AbortSignal.any([shutdown, control.signal]) });
  for (const [location, bytes] of result.files ?? []) await putInPlace(host, bytes, Uri.parse(location));
  const made = await Promise.all(written.map(exists));
  return {
    summary: result.outcome?.summary ?? '',
    printed: result.printed,
    written: written.filter((_, index) => made[index]),
  };
}

async function contentsOf(
  { host }: Services,
  { recipe, runs, ownSource }: RecipePlan,
  needed: string[],
): Promise<Map<string, Input[]>> {
  const operation = findOperation(recipe.steps[0].operation);
  const isSource = (location: string): boolean => runs.some(({ sources }) => sources.includes(location));
  const earlier = ownSource !== undefined && !recipe.expect && (await exists(Uri.parse(ownSource))) ? [ownSource] : [];
  const contents = new Map<string, Input[]>();
  for (const location of new Set([...needed, ...earlier])) {
    const uri = Uri.parse(location);
    if (!(await exists(uri))) continue;
    // Only a source can be a folder.
    const { inputs } = isSource(location)
      ? await inputsOf(host, { operation, target: { uris: [uri] }, options: {} })
      : { inputs: [await inputAt(host, uri, {})] };
    contents.set(location, inputs);
  }
  return contents;
}

/** Such a file system does not tell where a link leads. */
async function refuseLinks(folder: Uri, file: Uri): Promise<void> {
  for (let part = file; uriPlaces.wayBelow(folder.toString(), part.toString()); part = Uri.joinPath(part, '..')) {
    if (((await statOf(part))?.type ?? 0) & FileType.SymbolicLink)
      throw new UsageError(
        `${nameOf(part)} is a link, which may lead out of the recipe's folder. Save the result elsewhere.`,
      );
  }
}

/** Undefined for a format that is no text. */
export async function printedText({
  format,
  bytes,
}: NonNullable<JobResult['printed']>[number]): Promise<string | undefined> {
  if (isBinaryName(`.${format.extension}`)) return undefined;
  return workspace.decode(bytes, { encoding: editorEncoding(format.copyOf?.encoding.name ?? 'utf-8') });
}
