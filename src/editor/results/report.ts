import { commands } from 'vscode';
import { Panel } from '../panel/panel';
import { nameOf } from '../request';
import type { Services } from '../services';
import { restoreRequest } from '../state/stored-request';
import { textUriOf, type Result } from './result';
import { openResultText } from './show';

/** Opens the report, chart or explorer that was made with a result. */
export async function showReportOf(services: Services, result: Result): Promise<void> {
  const { outcome, warnings } = await services.results.detailsOf(result);
  Panel.open(services, restoreRequest(result.request), { outcome, warnings }, result);
}

export async function showDiffOf(result: Result): Promise<void> {
  const [source] = restoreRequest(result.request).target.uris;
  // Read in two ways, every accent would count as a change.
  await openResultText(result, source).catch(() => undefined);
  await openResultText(result);
  await commands.executeCommand('vscode.diff', source, textUriOf(result), `${nameOf(source)} ↔ ${result.name}`);
}
