// Between the paths in a recipe and the editor's URIs.
import { Uri } from 'vscode';
import { UsageError } from '../../core/base/errors';
import type { Places } from '../../jobs/recipe/plan-paths';
import { findOperation } from '../../operations';
import { isView } from '../../operations/recipe/flow';
import { isAbsolutePath, IS_WINDOWS } from '../places';
import { nameOf } from '../request';
import { unusedName, type WorkStep } from './work';

export function resolved(folder: Uri, path: string): Uri {
  if (!isAbsolutePath(path)) return Uri.joinPath(folder, path.replaceAll('\\', '/'));
  return folder.scheme === 'file' ? Uri.file(path) : Uri.joinPath(folder.with({ path: '/' }), path);
}

export const locationIn = (recipe: Uri, path: string): Uri => resolved(Uri.joinPath(recipe, '..'), path);

/** Undefined if they are in different file systems or on different drives. */
function wayTo(folder: Uri, file: Uri): string | undefined {
  if (folder.scheme !== file.scheme || folder.authority !== file.authority) return undefined;
  const [from, to] = [folder, file].map(({ path }) => path.split('/').filter(Boolean));
  const isSame = (one: string, other?: string): boolean =>
    IS_WINDOWS ? one.toLowerCase() === other?.toLowerCase() : one === other;
  const differs = from.findIndex((name, index) => !isSame(name, to.at(index)));
  if (differs === 0 && IS_WINDOWS && file.scheme === 'file') return undefined;
  const shared = differs < 0 ? from.length : differs;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.';
}

/** How a recipe names a file. */
export function pathIn(recipe: Uri, location: string): string {
  const file = Uri.parse(location);
  const way = wayTo(Uri.joinPath(recipe, '..'), file) ?? (file.scheme === 'file' ? file.fsPath : undefined);
  if (way === undefined)
    throw new UsageError(`Save ${nameOf(file)} beside the recipe first: a recipe can name only files.`);
  return way;
}

/** For a file system that a worker cannot reach. It is not known whether letter case counts there. */
export const uriPlaces: Places = {
  resolve: (folder, path) => resolved(Uri.parse(folder), path).toString(),
  nameOf: (location) => nameOf(Uri.parse(location)),
  realOf: (location) => location,
  keyOf: (location) => location.toLowerCase(),
  wayBelow(folder, location) {
    const way = wayTo(Uri.parse(folder), Uri.parse(location));
    return way === undefined || /^\.\.?(\/|$)/.test(way) ? undefined : way;
  },
};

/** Without a file, a recipe's plot or page would go nowhere. */
export function withViewSaved(step: WorkStep, others: WorkStep[]): WorkStep {
  if (!isView(step) || step.save !== undefined) return step;
  const ending = findOperation(step.operation).isViewOnly ? 'svg' : 'html';
  return {
    ...step,
    save: unusedName(
      (count) => `{name}.${step.operation}${count}.${ending}`,
      others.map(({ save }) => save),
    ),
  };
}
