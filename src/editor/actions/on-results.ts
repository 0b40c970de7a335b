// The commands on a result. Each takes the URI of one, and otherwise goes by the active tab.
import { TabInputCustom, TabInputText, Uri, ViewColumn, commands, window } from 'vscode';
import { failureOf } from '../../jobs/failure';
import { inert, notify } from '../messages';
import { describeRequest, nameOf } from '../request';
import { givenOrActive, resultFor } from '../results/active-result';
import { saveAsChosen } from '../results/deliver';
import { earlierChangeOf, sourceChangeOf } from '../results/outdated';
import { openTabs } from '../results/placement';
import { showDiffOf, showReportOf } from '../results/report';
import { unsavedUriOf, uriOfResult, type Result } from '../results/result';
import { exists, folderOf, putInPlace } from '../results/save';
import { closeTabsOf, showResult } from '../results/show';
import { runWithPrompts, summaryOf } from '../run-request';
import type { Services } from '../services';
import { isGone } from '../sources/inputs';
import { restoreRequest } from '../state/stored-request';

function noneHas(what: string): undefined {
  notify('information', `No open result ${what}.`);
  return undefined;
}

export async function showReport(services: Services, uri: unknown): Promise<void> {
  const result = resultFor(services, uri, ({ hasView }) => hasView);
  return result ? showReportOf(services, result) : noneHas('has a report, a chart or an explorer');
}

export async function compareWithSource(services: Services, uri: unknown): Promise<void> {
  const result = resultFor(services, uri, ({ hasDiff }) => hasDiff);
  return result ? showDiffOf(result) : noneHas('is a changed copy of its source');
}

export async function changeOptions(services: Services, uri: unknown): Promise<unknown> {
  const replacing = resultFor(services, uri);
  if (!replacing) return noneHas('has options to change');
  return runWithPrompts(services, services.reruns.requestOf(replacing), { start: 'all', replacing });
}

/** If the source is gone, the user can say where it is now. */
export async function rerunResult(services: Services, uri: unknown): Promise<unknown> {
  const replacing = resultFor(services, uri);
  if (!replacing) return noneHas('can be run again');
  const request = services.reruns.requestOf(replacing);
  const hasEarlier = services.memory.steps.get(replacing.id) ?? (await earlierChangeOf(services, replacing));
  const work = hasEarlier && !replacing.isStep ? services.works.ofResult(replacing) : undefined;
  const { target } = work?.work ?? request;
  let { uris } = target;
  if (uris.length === 1 && (await isGone(uris[0]))) {
    const title = `${nameOf(uris[0])} is gone. Choose the file to run on`;
    const chosen = await window.showOpenDialog({ title, openLabel: 'Run', defaultUri: folderOf(services, uris[0]) });
    if (!chosen) return undefined;
    uris = chosen;
  }
  if (!work) return runWithPrompts(services, { ...request, target: { ...target, uris } }, { start: 'none', replacing });
  await work.runOn({ ...target, uris });
  const { failure } = work.run ?? {};
  if (failure) return notify('error', failure.message);
  return summaryOf({ result: work.result, finished: await services.results.detailsOf(work.result) });
}

export async function openAsText(services: Services, given: unknown): Promise<void> {
  const uri = givenOrActive(given);
  if (!uri) return;
  const result = await services.results.findIntact(uri);
  if (result) return showResult(result, ViewColumn.Active, false);
  await commands.executeCommand('vscode.openWith', uri, 'default', { preview: false });
}

/** Writes a result's own bytes beside its source, and moves its tabs to that file. Resolves to the file. */
export async function saveResult(services: Services, given: unknown): Promise<Uri | undefined> {
  const { results } = services;
  const own = given instanceof Uri ? results.find(given) : undefined;
  const found = own ?? resultFor(services, undefined, ({ saved }) => !saved);
  if (!found) return noneHas('is unsaved');
  // What was typed a moment ago belongs in the file.
  const work = services.works.withKey(found.id);
  await work?.idle();
  const result = services.memory.results.get(work?.resultId ?? found.id) ?? found;
  if (result.saved) return uriOfResult(result);
  const bytes = await results.contentAt(unsavedUriOf(result));
  const uri =
    (await saveAtHome(services, result, bytes)) ??
    (await saveAsChosen(services, bytes, result, restoreRequest(result.request)));
  if (!uri) return undefined;

  const tabs = openTabs()
    .filter((open) => results.find(open.uri)?.id === result.id)
    .map(({ tab: { input, group, isActive } }) => ({ input, column: group.viewColumn, isActive }))
    .filter(({ input }) => input instanceof TabInputCustom || input instanceof TabInputText)
    .sort((a, b) => Number(a.isActive) - Number(b.isActive));
  const saved = await results.markSaved(result, uri);
  services.tables.handOver(unsavedUriOf(result), uri);
  for (const { input, column } of tabs) await showResult(saved, column, input instanceof TabInputCustom);
  await closeTabsOf(result);
  window.setStatusBarMessage(`Quern: saved ${nameOf(uri)}`, 5000);
  const change = await sourceChangeOf(services, saved);
  if (change) notify('warning', `Saved ${nameOf(uri)}. ${change}`, { 'Run Again': () => rerunResult(services, uri) });
  return uri;
}

/** Undefined if the user must choose another place. */
async function saveAtHome({ host }: Services, { home }: Result, bytes: Uint8Array): Promise<Uri | undefined> {
  const uri = home === undefined ? undefined : Uri.parse(home);
  if (!uri || (await exists(uri))) return undefined;
  try {
    await putInPlace(host, bytes, uri);
    return uri;
  } catch (error) {
    notify('error', failureOf(error).message);
    return undefined;
  }
}

export async function reopenResult({ results }: Services): Promise<void> {
  const items = results
    .all()
    .filter(({ saved, isStep }) => !saved && !isStep)
    .map((result) => ({
      label: inert(result.name),
      description: `${describeRequest(restoreRequest(result.request))}, ${new Date(result.time).toLocaleString()}`,
      result,
    }));
  if (items.length === 0) return notify('information', 'This workspace has no unsaved results.');
  const chosen = await window.showQuickPick(items, { placeHolder: 'Choose an unsaved result' });
  if (chosen) await showResult(chosen.result, ViewColumn.Active);
}
