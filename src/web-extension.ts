import type { ExtensionContext } from 'vscode';
import { activateOn } from './editor/activate';
import { readAsset } from './editor/places';
import { browserHost } from './jobs/browser/host';

export function activate(context: ExtensionContext): void {
  const host = browserHost((path) => readAsset(context, path));
  activateOn(host, context);
}
