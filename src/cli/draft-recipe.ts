import { basename, dirname, relative, resolve, sep } from 'node:path';
import { UsageError } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import type { Operation } from '../operations/operation';
import { withFiles } from '../operations/parameter';
import type { OutputKey, Recipe } from '../operations/recipe/recipe';
import { pathBelow, stemOf } from './recipe-paths';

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
  const stem = sources.length > 0 ? stemOf(sources[0]) : undefined;
  const savedAs = (file: string): string => {
    // A recipe writes only below its folder.
    const [, folder = '', name] = /^(.*\/)?(.*)$/s.exec(pathBelow(home, file) ?? basename(file)) as (
      string | undefined
    )[];
    const isNamedAfter =
      stem !== undefined && name?.startsWith(stem) && !/^[\p{L}\p{N}]/u.test(name.slice(stem.length));
    return folder + (isNamedAfter ? `{name}${name?.slice(stem.length)}` : name);
  };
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
