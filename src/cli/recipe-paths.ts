// Where a recipe reads and writes. A recipe may come from anyone, so it writes only results, and only below its own folder.
import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../core/base/errors';
import { listed, quoted } from '../core/base/wording';
import { endingOf, formatOfEnding } from '../core/formats/export-formats';
import { identityOf } from '../jobs/node/identity';
import type { RecipePlan, StepPaths } from '../jobs/recipe/plan';
import { findOperation } from '../operations';
import { withoutEnding } from '../operations/output-name';
import { fileOptions } from '../operations/parameter';
import { OUTPUT_KEYS, stepName, type Recipe } from '../operations/recipe/recipe';

const ENDINGS = ['csv', 'tsv', 'xlsx', 'parquet', 'json', 'jsonl', 'arff', 'txt', 'html', 'svg', 'png'];
/** A copy keeps these. */
const OTHER_ENDINGS = ['psv', 'dat', 'data', 'xlsm', 'md', 'htm'];

/** sales.csv.gz gives sales. */
export const stemOf = (path: string): string => withoutEnding(basename(resolve(path)));

/** With the links of all that exists of it resolved. */
function realOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  if (lstatSync(path, { throwIfNoEntry: false })) throw new UsageError(`${path} is a link that leads nowhere.`);
  return dirname(path) === path ? path : join(realOf(dirname(path)), basename(path));
}

/** The way from a folder to a path, or undefined if that is not below it. */
export function pathBelow(folder: string, path: string): string | undefined {
  const way = relative(realOf(resolve(folder)), realOf(resolve(path)));
  return way === '' || way.split(sep)[0] === '..' || isAbsolute(way) ? undefined : way.replaceAll(sep, '/');
}

export function planPaths(
  path: string,
  recipe: Recipe,
  given: string[],
  outputs: { folder?: string; report?: string },
): Pick<RecipePlan, 'runs' | 'ownSource'> {
  const home = dirname(resolve(path));
  const own = recipe.sources.map((source) => resolve(home, source));
  if (given.length + own.length === 0)
    throw new UsageError(`${basename(path)} has no "source". Give the file to run it on.`);
  const attachments = recipe.steps.map(({ operation, options }) =>
    Object.fromEntries(
      fileOptions(findOperation(operation).parameters, options).map(([name, file]) => [name, resolve(home, file)]),
    ),
  );
  const sources = given.length > 0 ? given.map((file) => [resolve(file)]) : [own];
  const keyOf = (file: string): string =>
    identityOf(file) ?? (process.platform === 'linux' ? realOf(file) : realOf(file).toLowerCase());
  const inputs = new Set(
    [resolve(path), ...own, ...sources.flat(), ...attachments.flatMap((each) => Object.values(each))].map(keyOf),
  );
  const taken = new Set<string>();
  const claim = (file: string, subject: string): string => {
    if (inputs.has(keyOf(file)))
      throw new UsageError(`${subject} is an input. Quern never changes its sources: choose another name.`);
    if (taken.has(keyOf(file)))
      throw new UsageError(
        `${subject} would be written twice. Give each result its own name${given.length > 1 ? ', with {name} in it' : ''}.`,
      );
    taken.add(keyOf(file));
    return realOf(file);
  };
  if (outputs.report !== undefined) claim(resolve(outputs.report), `The report ${quoted(outputs.report)}`);

  const folder = resolve(outputs.folder ?? home);
  const runs = sources.map((files) => ({
    sources: files,
    steps: recipe.steps.map((step, index) => {
      const paths: StepPaths = { attachments: attachments[index] };
      for (const key of step.off ? [] : OUTPUT_KEYS) {
        const name = step[key]?.replaceAll('{name}', () => stemOf(files[0]));
        if (name === undefined) continue;
        const subject = `In ${stepName(step, index)}, "${key}": ${quoted(name)}`;
        refuseName(subject, pathBelow(folder, resolve(folder, name)), outputs.folder);
        paths[key] = claim(resolve(folder, name), subject);
      }
      return paths;
    }),
  }));
  return { runs, ownSource: own.length === 1 && identityOf(own[0]) ? own[0] : undefined };
}

function refuseName(subject: string, way: string | undefined, folder: string | undefined): void {
  if (way === undefined)
    throw new UsageError(
      `${subject} lies outside ${folder ?? "the recipe's folder"}. Give a name below it, and choose the folder with -o.`,
    );
  const ending = endingOf(way);
  if (![...ENDINGS, ...OTHER_ENDINGS].includes(ending) && !formatOfEnding(ending))
    throw new UsageError(
      `${subject} has an ending that Quern does not write. It writes ${listed(
        ENDINGS.map((own) => `.${own}`),
        Infinity,
      )}.`,
    );
  // Such files tell other programs what to run.
  if (/(^|\/)(\.|node_modules\/)|\.quern\.json$|(^|\/)package\.json$/i.test(way))
    throw new UsageError(`${subject} is a hidden file, a manifest or a recipe, and no name for a result.`);
}
