// Where a recipe reads and writes. A recipe may come from anyone, so it writes only results, and only below its own folder.
import { UsageError } from '../../core/base/errors';
import { listed, quoted } from '../../core/base/wording';
import { endingOf, formatOfEnding } from '../../core/formats/export-formats';
import { findOperation } from '../../operations';
import { withoutEnding } from '../../operations/output-name';
import { fileOptions } from '../../operations/parameter';
import { OUTPUT_KEYS, stepName, type Recipe } from '../../operations/recipe/recipe';
import type { RecipePlan, StepPaths } from './plan';

/** Locations in a file system: paths on a disk, or else URIs. */
export interface Places {
  resolve(folder: string, path: string): string;
  nameOf(location: string): string;
  /** With the links of all that exists of it resolved. */
  realOf(location: string): string;
  /** The same for every spelling. */
  keyOf(location: string): string;
  /** The way from a folder to a location, or undefined if that is not below it. */
  wayBelow(folder: string, location: string): string | undefined;
}

const ENDINGS = ['csv', 'tsv', 'xlsx', 'parquet', 'json', 'jsonl', 'arff', 'txt', 'html', 'svg', 'png'];
/** A copy keeps these. */
const OTHER_ENDINGS = ['psv', 'dat', 'data', 'xlsm', 'md', 'htm'];

/** All locations that it is given are whole. */
export function planPaths(
  { resolve, nameOf, realOf, keyOf, wayBelow }: Places,
  path: string,
  recipe: Recipe,
  given: string[],
  outputs: { folder?: string; report?: string },
): Pick<RecipePlan, 'runs' | 'ownSource'> {
  const home = resolve(path, '..');
  const own = recipe.sources.map((source) => resolve(home, source));
  if (given.length + own.length === 0)
    throw new UsageError(`${nameOf(path)} has no "source". Give the file to run it on.`);
  const attachments = recipe.steps.map(({ operation, options }) =>
    Object.fromEntries(
      fileOptions(findOperation(operation).parameters, options).map(([name, file]) => [name, resolve(home, file)]),
    ),
  );
  const sources = given.length > 0 ? given.map((file) => [file]) : [own];
  const inputs = new Set(
    [path, ...own, ...sources.flat(), ...attachments.flatMap((each) => Object.values(each))].map(keyOf),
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
  if (outputs.report !== undefined) claim(outputs.report, `The report ${quoted(nameOf(outputs.report))}`);

  const folder = outputs.folder ?? home;
  const runs = sources.map((files) => ({
    sources: files,
    steps: recipe.steps.map((step, index) => {
      const paths: StepPaths = { attachments: attachments[index] };
      for (const key of step.off ? [] : OUTPUT_KEYS) {
        const name = step[key]?.replaceAll('{name}', () => withoutEnding(nameOf(files[0])));
        if (name === undefined) continue;
        const subject = `In ${stepName(step, index)}, "${key}": ${quoted(name)}`;
        refuseName(subject, wayBelow(folder, resolve(folder, name)), outputs.folder && nameOf(outputs.folder));
        paths[key] = claim(resolve(folder, name), subject);
      }
      return paths;
    }),
  }));
  return { runs, ownSource: own.length === 1 ? own[0] : undefined };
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
