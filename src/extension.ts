import type { ExtensionContext } from 'vscode';
import { activateOn } from './editor/activate';
import { nodeHost } from './jobs/node/host';
import { createLibrary, type Library } from './library/create-library';
import { nodePlaces } from './library/node-places';

export function activate(context: ExtensionContext): Library {
  const host = nodeHost(context.asAbsolutePath('dist'));
  activateOn(host, context);
  return createLibrary(host, nodePlaces);
}
