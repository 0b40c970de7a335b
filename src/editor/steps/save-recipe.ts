import { Uri, window, workspace } from 'vscode';
import { UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { findOperation } from '../../operations';
import { withFiles } from '../../operations/parameter';
import { FROM_SOURCE, inputsOfSteps } from '../../operations/recipe/flow';
import { recipeText, splitRead, type Pinned, type Recipe } from '../../operations/recipe/recipe';
import { withNameField, withoutEnding } from '../../operations/output-name';
import { toUri } from '../command-arguments';
import { notify } from '../messages';
import { isRecipe } from '../places';
import { nameOf } from '../request';
import { givenOrActive, resultFor } from '../results/active-result';

import { uriOfResult, type Result } from '../results/result';
import { exists, freeUriBeside, putInPlace, refuseSource } from '../results/save';
import type { Services } from '../services';
import { hashOf } from '../sources/hash';
import { optionsOf } from '../sources/reading';
import { storeRequest } from '../state/stored-request';
import type { OpenWork } from './open-work';
import { pathIn, uriPlaces, withViewSaved } from './recipe-files';
import { asStep, requestOf } from './step-request';
import { lastTableStep, recipeStepOf, type Work, type WorkStep } from './work';

const ENDING = '.quern.json';

/** A work, with what is known of each step's run. */
interface Made {
  work: Work;
  pins: (Pinned | undefined)[];
  open?: OpenWork;
}

/** Resolves to the recipe's file. */
export async function saveAsRecipe(services: Services, given: unknown, options: unknown): Promise<Uri | undefined> {
  const made = await madeIn(services, given);
  if (!made) return void notify('information', 'No result or panel is open. Right-click a file and choose Quern.');
  const { work, open } = made;
  const [source] = work.target.uris;
  if (work.target.selections) throw new UsageError('A recipe reads whole files, and this was made of a selection.');
  if (['untitled', 'quern-result'].includes(source.scheme))
    throw new UsageError(`Save ${nameOf(source)} first: a recipe can name only files.`);
  const { output } = (options ?? {}) as { output?: unknown };
  const uri = output === undefined ? await askForFile(services, source) : toUri(output, 'output');
  if (!uri) return undefined;
  if (!isRecipe(uri)) throw new UsageError(`A recipe's name ends in ${ENDING}, unlike ${nameOf(uri)}.`);
  for (const step of work.steps) refuseSource(services.host, uri, requestOf(work, step));
  await putInPlace(services.host, new TextEncoder().encode(recipeText(await recipeOf(services, made, uri))), uri);
  window.setStatusBarMessage(`Quern: saved ${nameOf(uri)}`, 5000);
  if (work.steps.some(({ off, options: { where = '' } }) => !off && /@line\b/i.test(String(where))))
    notify(
      'warning',
      'A step takes rows by their line numbers, which in another file are other rows. Edit its filter.',
    );
  if (output !== undefined) return uri;
  await services.tables.show(uri);
  void compare(services, uri, open?.resultOf(work.steps[lastTableStep(work.steps)]?.id));
  return uri;
}

async function madeIn(services: Services, given: unknown): Promise<Made | undefined> {
  const { works, results, activePanel } = services;
  const uri = givenOrActive(given);
  const own = uri && results.find(uri);
  const shown = own ? undefined : activePanel;
  // A result's report or chart stands for the result.
  const isOfPanel = ({ request }: Result): boolean =>
    JSON.stringify(request) === JSON.stringify(shown && storeRequest(shown.request));
  const result = own ?? (shown ? results.all().find(isOfPanel) : resultFor(services, given));
  const panel = result ? undefined : shown;
  const open = result ? works.ofResult(result) : panel && works.ofView(panel.request);
  if (open) {
    await open.idle();
    const { work } = open;
    const pinsOf = async (one?: Result): Promise<Pinned | undefined> =>
      one && (await results.detailsOf(one)).outcome.pinned;
    return { work, open, pins: await Promise.all(work.steps.map(({ id }) => pinsOf(open.resultOf(id)))) };
  }
  if (!panel) return undefined;
  const { operation, target, isPinned, options: all } = asStep(panel.request, panel.outcome);
  const { read, options } = splitRead(all);
  const steps = [{ id: operation.id, operation: operation.id, options }];
  return { work: { target, read, isPinned, steps }, pins: [panel.outcome?.pinned] };
}

async function askForFile(services: Services, source: Uri): Promise<Uri | undefined> {
  const defaultUri = await freeUriBeside(services, source, withoutEnding(nameOf(source)) + ENDING);
  const chosen = await window.showSaveDialog({ title: 'Save as Recipe', defaultUri });
  if (!chosen || isRecipe(chosen)) return chosen;
  // The dialog has not asked about this name.
  const completed = chosen.with({ path: chosen.path.replace(/(\.quern)?(\.json)?$/i, ENDING) });
  if (await exists(completed)) throw new UsageError(`${nameOf(completed)} exists. Type its whole name to replace it.`);
  return completed;
}

async function recipeOf(services: Services, { work, pins, open }: Made, uri: Uri): Promise<Recipe> {
  const [inputs, last] = [inputsOfSteps(work.steps), lastTableStep(work.steps)];
  const first = work.steps.findIndex((_, index) => inputs[index] === FROM_SOURCE && pins[index]);
  // Without a run to go by, the recipe still gets what the user has said about the file.
  const corrected = async (step: WorkStep): Promise<Values> => optionsOf(services, requestOf(work, step));
  const { read, expect } = pins[first] ?? { read: splitRead(await corrected(work.steps[0])).read };
  const sourceName = nameOf(work.target.uris[0]);
  const steps: WorkStep[] = [];
  for (const [index, step] of work.steps.entries()) {
    const ofSource = inputs[index] === FROM_SOURCE ? splitRead(await corrected(step)).options : {};
    const options = { ...ofSource, ...step.options, ...pins[index]?.options };
    const { saved } =
      (index === last && open?.resultId ? services.memory.results.get(open.resultId) : open?.resultOf(step.id)) ?? {};
    const way =
      saved && (uriPlaces.wayBelow(String(Uri.joinPath(uri, '..')), saved.uri) ?? uriPlaces.nameOf(saved.uri));
    const save =
      step.save ?? (way ? withNameField(way, sourceName) : index === last ? open?.usualSave(step.id) : undefined);
    const located = withFiles(findOperation(step.operation).parameters, options, (file) => pathIn(uri, file));
    steps.push(withViewSaved({ ...step, options: located, save }, steps));
  }
  const sources = work.target.uris.map((file) => pathIn(uri, file.toString()));
  return { sources, read, expect, steps: steps.map(recipeStepOf) };
}

/** A pinned guess, such as a type, holds for every step, while each result had been read anew. */
async function compare(services: Services, uri: Uri, before: Result | undefined): Promise<void> {
  const recipe = services.works.ofRecipe(await workspace.openTextDocument(uri));
  await recipe.idle();
  const { steps } = recipe.work;
  const now = recipe.run?.failure ? undefined : recipe.resultOf(steps[lastTableStep(steps)]?.id);
  if (!before || !now) return;
  const [one, other] = await Promise.all(
    [before, now].map(async (own) => hashOf(await workspace.fs.readFile(uriOfResult(own)))),
  );
  if (one !== other)
    notify(
      'warning',
      `${nameOf(uri)} gives another table than ${before.name}. Either its source has changed, or a guess that is pinned under "read" does not suit a later step.`,
    );
}
