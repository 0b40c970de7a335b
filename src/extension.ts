import type { ExtensionContext } from 'vscode';
import { registerActions } from './editor/actions/register';
import { registerCommands } from './editor/commands';
import { registerPanelRestorer } from './editor/panel/restore';
import { trackOpenResults } from './editor/results/active-result';
import { registerAnnotations } from './editor/results/annotations';
import { registerResultFiles } from './editor/results/file-system';
import { registerRowLinks } from './editor/rows/row-links';
import { runRequest } from './editor/run-request';
import { createServices } from './editor/services';
import { registerTableEditor } from './editor/table/table-editor';

export function activate(context: ExtensionContext): void {
  const services = createServices(context, runRequest);
  context.subscriptions.push(
    ...registerCommands(services),
    ...registerActions(services),
    ...registerResultFiles(services),
    ...trackOpenResults(services),
    ...registerAnnotations(services),
    ...registerRowLinks(services),
    registerTableEditor(services),
    registerPanelRestorer(services),
  );
}
