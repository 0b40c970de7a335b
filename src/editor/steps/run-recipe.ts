// The commands that run steps again: a recipe into its files, and a result's steps into a new result.
import { commands, Uri, ViewColumn, window, workspace } from 'vscode';
import { InputError, UsageError } from '../../core/base/errors';
import { withFlags } from '../../core/base/option-names';
import type { Values } from '../../core/base/option-values';
import { counted, listed } from '../../core/base/wording';
import { cancelledError } from '../../jobs/failure';
import type { JobEvent } from '../../jobs/job';
import { FILE_TYPES } from '../../operations/file-types';
import { isProgramOptions, toUri } from '../command-arguments';
import { inert, notify } from '../messages';
import { optionsWhere } from '../options';
import { isRecipe } from '../places';
import { nameOf } from '../request';
import { givenOrActive, resultFor } from '../results/active-result';
import { keepCopy } from '../results/keep';
import { uriOfResult, type Result } from '../results/result';
import { folderOf } from '../results/save';
import { showResult } from '../results/show';
import { summaryOf, type Summary } from '../run-request';
import type { Services } from '../services';
import { withProgressNotice } from '../worker-job';
import { stepTitle } from './describe-steps';
import { printedText, replay, type Replay, type Replayed } from './replay';
import { lastTableStep } from './work';
import type { StepsRun } from './work-services';

/** What Run Recipe resolves to. */
export interface RecipeSummary extends Pick<Summary, 'summary' | 'notes' | 'warnings'> {
  files: Uri[];
}

function programOptions(given: unknown): Omit<Replay, 'recipe'> | undefined {
  if (!isProgramOptions(given)) return undefined;
  const { files = [], output, report, strict = false, ...others } = given;
  const unknown = Object.keys(others);
  if (unknown.length > 0)
    throw new UsageError(`A recipe is run with files, output, report and strict, not ${listed(unknown)}.`);
  if (typeof strict !== 'boolean') throw new UsageError('strict must be true or false.');
  return {
    files: [files].flat().map((file) => toUri(file, 'files')),
    output: output === undefined ? undefined : toUri(output, 'output'),
    report: report === undefined ? undefined : toUri(report, 'report'),
    isStrict: strict,
  };
}

async function recipeFor(given: unknown): Promise<Uri | undefined> {
  const uri = typeof given === 'string' ? toUri(given, 'The first argument') : givenOrActive(given);
  if (isRecipe(uri)) return uri;
  return (
    await window.showOpenDialog({ title: 'Choose a recipe', openLabel: 'Choose', filters: { Recipe: ['json'] } })
  )?.[0];
}

export async function runRecipe(
  services: Services,
  given: unknown,
  options: unknown,
): Promise<RecipeSummary | undefined> {
  const recipe = await recipeFor(given);
  const scripted = programOptions(options);
  return recipe && runAndTell(services, { recipe, files: [], isStrict: false, ...scripted }, scripted !== undefined);
}

export async function runOnAnotherFile(
  services: Services,
  given: unknown,
  options: unknown,
): Promise<RecipeSummary | Summary | undefined> {
  const scripted = programOptions(options);
  const result = isRecipe(givenOrActive(given)) || typeof given === 'string' ? undefined : resultFor(services, given);
  const uri = result ? uriOfResult(result) : await recipeFor(given);
  if (!uri) return undefined;
  const dialog = {
    title: 'Run on Another File',
    openLabel: 'Run',
    defaultUri: folderOf(services, uri),
    canSelectMany: !result,
  };
  const files = scripted?.files.length ? scripted.files : await window.showOpenDialog(dialog);
  if (!files) return undefined;
  if (!result)
    return runAndTell(services, { recipe: uri, isStrict: false, ...scripted, files }, scripted !== undefined);
  if (files.length > 1) throw new UsageError("A result's steps take one other file. Save them as a recipe for more.");
  return runStepsOn(services, result, files[0]);
}

async function runAndTell(services: Services, asked: Replay, isScripted: boolean): Promise<RecipeSummary> {
  const { log } = services;
  const [notes, warnings]: string[][] = [[], []];
  log.info(`Run ${nameOf(asked.recipe)} ${asked.files.map(nameOf).join(' ')}`);
  const replayed = await withProgressNotice(`Run ${nameOf(asked.recipe)}`, (signal, onProgress) => {
    const onEvent = (event: JobEvent): void => {
      if (event.type === 'progress') return onProgress(event.step, event.share);
      (event.type === 'note' ? notes : warnings).push(withFlags(event.text));
      log[event.type === 'note' ? 'info' : 'warn'](withFlags(event.text));
    };
    return replay(services, asked, { onEvent, signal });
  });
  const { summary, written } = replayed;
  log.info(summary);
  if (!isScripted) await tell(services, replayed, warnings);
  return { summary, notes, warnings, files: written };
}

async function tell(services: Services, { summary, written, printed = [] }: Replayed, given: string[]): Promise<void> {
  const texts = (await Promise.all(printed.map(printedText))).filter((text) => text !== undefined);
  const warnings =
    texts.length < printed.length
      ? ['The last table has no file, and is no text. Give its step one with Save To.', ...given]
      : given;
  for (const content of texts)
    await window.showTextDocument(await workspace.openTextDocument({ content }), { preview: false });
  const names = written.length > 0 ? `${summary.replace(/\.$/, '')}: ${listed(written.map(nameOf))}.` : summary;
  const more = warnings.length > 1 && `(${counted(warnings.length - 1, 'more warning')} in the details.)`;
  notify(warnings.length > 0 ? 'warning' : 'information', [names, warnings.at(0), more].filter(Boolean).join(' '), {
    ...(written.length > 0 && { Open: () => openOneOf(services, written) }),
    Details: () => services.log.show(true),
  });
}

async function openOneOf({ tables }: Services, files: Uri[]): Promise<void> {
  const items = files.map((uri) => ({ label: inert(nameOf(uri)), uri }));
  const { uri } =
    (items.length > 1 ? await window.showQuickPick(items, { placeHolder: 'Choose a result' }) : items[0]) ?? {};
  if (!uri) return;
  const isTable = [...FILE_TYPES.delimited, 'xlsx', 'parquet', 'jsonl', 'arff'].some((ending) =>
    uri.path.endsWith(`.${ending}`),
  );
  await (isTable ? tables.show(uri) : commands.executeCommand('vscode.open', uri));
}

async function runStepsOn(services: Services, made: Result, file: Uri): Promise<Summary | undefined> {
  const { results, memory, works } = services;
  const open = works.ofResult(made);
  await open.idle();
  const { read, steps: own, isPinned } = open.work;
  const guarded = async (id: string): Promise<Values> => {
    const result = open.resultOf(id);
    return optionsWhere(
      (result && (await results.detailsOf(result)).outcome.pinned?.options) ?? {},
      (name) => name === 'set',
    );
  };
  const steps = await Promise.all(
    own.map(async (step) => ({ ...step, isDetached: true, options: { ...step.options, ...(await guarded(step.id)) } })),
  );
  const sheet = memory.readings.chosenSheet(file.toString());
  // How one file is read says nothing of another, unless a recipe has pinned it.
  const run: StepsRun = {
    work: { target: { uris: [file] }, read: isPinned ? read : { sheet }, isPinned, steps },
    results: new Map(),
    drift: [],
  };
  await withProgressNotice(`Run on ${nameOf(file)}`, async (signal, onProgress) => {
    await services.steps.run(run, { signal, onProgress: (_, text) => onProgress(text, undefined) });
    if (signal.aborted) throw cancelledError();
  });
  const failed = steps.findIndex(({ id }) => id === run.failure?.step);
  const last = memory.results.get(run.results.get(steps[lastTableStep(steps)]?.id) ?? '');
  const place = failed < 0 ? '' : `Step ${failed + 1} (${stepTitle(steps[failed])}): `;
  if (!last) throw new InputError(place + (run.failure?.message ?? 'All steps are switched off.'));
  const result = await keepCopy(services, last);
  memory.steps.set(result.id, { steps, ran: steps });
  await showResult(result, ViewColumn.Active);
  return summaryOf({ result, finished: await results.detailsOf(result) });
}
