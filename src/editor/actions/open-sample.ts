import { commands, Uri, ViewColumn, window, workspace } from 'vscode';
import { UsageError } from '../../core/base/errors';
import { findOperation } from '../../operations';
import { readAsset } from '../places';
import { exists } from '../results/save';
import type { Services } from '../services';
import { prefersText } from '../settings';

const SAMPLES: Record<string, string> = {
  'harvest.csv': 'A table with missing values, to fill or plot',
  'survey.csv': 'A survey with wrong values and repeated rows, to check and clean',
  'baskets.csv': "A shop's baskets, for itemsets and rules",
  'story.txt': 'A short story, for words, phrases and tags',
  'silo.csv': 'A series by day, for line plots',
  'terrain.csv': 'A grid of heights, for heat maps, contours and surfaces',
};
const SAMPLE_TABLES = ['harvest.csv', 'survey.csv', 'silo.csv', 'terrain.csv'];

/** Users may edit the samples and save results beside them, so they get a copy. */
let temporaryFolder: Promise<string> | undefined;

async function copyOfSample({ extension, host }: Services, name: string): Promise<Uri> {
  const folder = host.disk
    ? Uri.file(await (temporaryFolder ??= host.disk.newTemporaryFolder('quern-samples-')))
    : Uri.joinPath(extension.globalStorageUri, 'samples');
  const uri = Uri.joinPath(folder, name);
  if (!(await exists(uri))) await workspace.fs.writeFile(uri, await readAsset(extension, `media/samples/${name}`));
  return uri;
}

async function pickSample(): Promise<string | undefined> {
  const items = Object.entries(SAMPLES).map(([label, description]) => ({ label, description }));
  return (await window.showQuickPick(items, { placeHolder: 'Choose a sample. All are made up.' }))?.label;
}

/** The walkthrough also names an operation, which then starts on the sample. */
export async function openSample(services: Services, given: unknown, operationId: unknown): Promise<Uri | undefined> {
  const name = given ?? (await pickSample());
  if (name === undefined) return undefined;
  if (typeof name !== 'string' || !Object.hasOwn(SAMPLES, name)) {
    throw new UsageError(`The sample must be one of ${Object.keys(SAMPLES).join(', ')}.`);
  }
  const operation = operationId === undefined ? undefined : findOperation(String(operationId));
  const uri = await copyOfSample(services, name);
  // The second group, where results open too, leaves the walkthrough in view.
  const viewColumn = given ? ViewColumn.Two : ViewColumn.Active;
  const isTable = SAMPLE_TABLES.includes(name) && !prefersText();
  // A table checks itself, and the result of Check Table would cover it.
  const isReviewed = isTable && operation?.id === 'check';
  if (isReviewed) await services.tables.showProblems(uri, viewColumn);
  else if (isTable) await services.tables.show(uri, viewColumn);
  else await window.showTextDocument(uri, { preview: false, viewColumn });
  if (operation && (isReviewed || (await commands.executeCommand(`quern.${operation.id}`, uri)))) {
    // The walkthrough does not hear of a command that an extension runs.
    await commands.executeCommand('setContext', `quern.hasTried.${operation.id}`, true);
  }
  return uri;
}
