import { basename, dirname, relative, resolve, sep } from 'node:path';
import { UsageError } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import { diskPlaces } from '../jobs/node/places';
import type { Operation } from '../operations/operation';
import { withNameField } from '../operations/output-name';
import { withFiles } from '../operations/parameter';
import type { OutputKey, Recipe } from '../operations/recipe/recipe';

/** A command as the recipe at `path`, before its guesses are pinned. */
export function draftRecipe(
  path: string,
  operation: Operation,
  files: string[],
  options: Values,
  outputs: Partial<Record<OutputKey, string>>,
): Recipe {
  if (!/\.json$/i.test(path)) throw new UsageError(`A recipe's name ends in .quern.json, unlike ${basename(path)}.`);
  const home = dirname(resolve(path));
  const fromHome = (file: string): string => relative(home, resolve(file)).replaceAll(sep, '/') || '.';
  const sources = files.includes('-') ? [] : files;
  // A recipe writes only below its folder.
  const savedAs = (file: string): string =>
    withNameField(diskPlaces.wayBelow(home, file) ?? basename(file), sources.map(diskPlaces.nameOf).at(0));
  const saved = Object.entries(outputs).flatMap(([key, file]: [string, string | undefined]) =>
    file === undefined || file === '-' ? [] : [[key, savedAs(file)]],
  );
  const step = {
    operation: operation.id,
    options: withFiles(operation.parameters, options, fromHome),
    ...(Object.fromEntries(saved) as typeof outputs),
  };
  return { sources: sources.map(fromHome), read: {}, steps: [step] };
}
