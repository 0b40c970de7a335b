import type { ExtensionContext } from 'vscode';
import { activateOn } from './editor/activate';
import { nodeHost } from './jobs/node/host';

export function activate(context: ExtensionContext): void {
  activateOn(nodeHost(context.asAbsolutePath('dist')), context);
}
