import type { ExtensionContext } from 'vscode';
import { registerActions } from './editor/actions/register';
import { registerCommands } from './editor/commands';
import { registerPanelRestorer } from './editor/panel/restore';
import { registerAnnotations } from './editor/results/annotations';
import { runRequest } from './editor/run-request';
import { createServices } from './editor/services';
import { registerRowLinks } from './editor/text/row-links';

export function activate(context: ExtensionContext): void {
  const services = createServices(context, runRequest);
  context.subscriptions.push(
    ...registerCommands(services),
    ...registerActions(services),
    ...registerAnnotations(services),
    ...registerRowLinks(services),
    registerPanelRestorer(services),
  );
}
