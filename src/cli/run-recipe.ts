import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { version } from '../../package.json';
import { attempt } from '../jobs/failure';
import { diskPlaces } from '../jobs/node/places';
import { recipeJob } from '../jobs/recipe/recipe-job';
import { planPaths } from '../jobs/recipe/plan-paths';
import { parseRecipe } from '../operations/recipe/parse';
import { runInTerminal, withRunningOptions, type RunningFlags } from './terminal-job';

interface Flags extends RunningFlags {
  output?: string;
  report?: string;
  strict?: boolean;
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('Run the steps of a recipe on its source, or on each given file.')
    .argument('<recipe>', 'a NAME.quern.json file')
    .argument('[files...]', "files to take the place of the recipe's source")
    .option('-o, --output <folder>', "Save the results below this folder, not the recipe's.")
    .option('--report <file>', "Also write one .html page with each step's summary, warnings, options and chart.")
    .option('--strict', 'Stop at a new column, a new label or a jump in missing values.');
  withRunningOptions(command).action(run);
}

async function run(path: string, files: string[], flags: Flags): Promise<void> {
  const { output: folder, report, strict = false, threads } = flags;
  const recipe = parseRecipe(
    basename(path),
    attempt(`read ${path}`, () => readFileSync(path, 'utf8')),
  );
  const whole = (given?: string): string | undefined => given && resolve(given);
  const paths = planPaths(
    diskPlaces,
    resolve(path),
    recipe,
    files.map((file) => resolve(file)),
    { folder: whole(folder), report: whole(report) },
  );
  const plan = { name: basename(path), recipe, isStrict: strict, version, ...paths };
  await runInTerminal({ ...recipeJob(plan, { kind: 'stdout' }, report), threads }, flags);
}
