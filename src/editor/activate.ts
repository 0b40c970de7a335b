import type { ExtensionContext } from 'vscode';
import type { Host } from '../jobs/platform';
import { registerActions } from './actions/register';
import { registerDiagnostics } from './check/diagnostics';
import { registerCommands } from './commands';
import { registerPanelRestorer } from './panel/restore';
import { trackOpenResults } from './results/active-result';
import { registerAnnotations } from './results/annotations';
import { registerResultFiles } from './results/file-system';
import { trackOutdatedResults } from './results/outdated';
import { registerRowLinks } from './rows/row-links';
import { runRequest } from './run-request';
import { createServices } from './services';
import { registerRecipeTasks } from './steps/recipe-task';
import { stepRunner } from './steps/run-steps';
import { registerTableEditor } from './table/register';

export function activateOn(host: Host, context: ExtensionContext): void {
  const services = createServices(context, host, runRequest, stepRunner);
  context.subscriptions.push(
    ...registerCommands(services),
    ...registerActions(services),
    ...registerResultFiles(services),
    ...trackOpenResults(services),
    ...trackOutdatedResults(services),
    ...registerAnnotations(services),
    ...registerRowLinks(services),
    ...registerDiagnostics(services),
    registerTableEditor(services),
    registerPanelRestorer(services),
    registerRecipeTasks(services),
  );
}
