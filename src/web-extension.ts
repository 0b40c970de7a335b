import { Uri, workspace, type ExtensionContext } from 'vscode';
import { messageOf } from './core/base/errors';
import { activateOn } from './editor/activate';
import { readAsset } from './editor/places';
import { browserHost } from './jobs/browser/host';
import { createLibrary, type Library } from './library/create-library';
import { InputError } from './library/input-error';

export function activate(context: ExtensionContext): Library {
  const host = browserHost((path) => readAsset(context, path));
  activateOn(host, context);
  const failingTo = (action: string) => (error: unknown) =>
    Promise.reject(new InputError(`Cannot ${action}: ${messageOf(error)}`));
  return createLibrary(host, {
    resolve: (place) => Uri.parse(String(place)).toString(),
    access: {
      read: async (place) => workspace.fs.readFile(Uri.parse(place)).then(undefined, failingTo(`read ${place}`)),
      write: async (place, bytes) =>
        workspace.fs.writeFile(Uri.parse(place), bytes).then(undefined, failingTo(`write ${place}`)),
    },
  });
}
