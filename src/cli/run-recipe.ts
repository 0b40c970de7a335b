import { mkdirSync, readFileSync, rmdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import { version } from '../../package.json';
import { attempt } from '../jobs/failure';
import { filesOfPlan, type RecipePlan } from '../jobs/recipe/plan';
import { targetOf } from '../operations/output-name';
import { parseRecipe } from '../operations/recipe/parse';
import { planPaths } from './recipe-paths';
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
  if (report !== undefined) targetOf(report, { extension: 'html' });
  const plan: RecipePlan = {
    name: basename(path),
    recipe,
    isStrict: strict,
    version,
    ...planPaths(path, recipe, files, { folder, report }),
  };
  const made: string[] = [];
  try {
    for (const own of new Set(filesOfPlan(plan).map((file) => dirname(file)))) {
      const top = attempt(`make the folder ${own}`, () => mkdirSync(own, { recursive: true }));
      for (let each = own; top && each.length >= top.replace(/^\\\\\?\\/, '').length; each = dirname(each))
        made.push(each);
    }
    await runInTerminal(
      {
        operation: 'run',
        options: {},
        inputs: [],
        attachments: {},
        destination: { kind: 'stdout' },
        reportPath: report,
        recipe: plan,
        threads,
      },
      flags,
    );
  } catch (error) {
    removeIfEmpty(made);
    throw error;
  }
}

function removeIfEmpty(folders: string[]): void {
  for (const folder of folders.sort((a, b) => b.length - a.length)) {
    try {
      rmdirSync(folder);
    } catch {
      // Something else has been put there since.
    }
  }
}
