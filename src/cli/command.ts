import { readFileSync } from 'node:fs';
import { Option, type Command } from 'commander';
import { flagOf } from '../core/base/option-names';
import { STDIN } from '../jobs/guard-sources';
import type { Input, Job } from '../jobs/job';
import { checkOptions, formatValue, splitList } from '../operations/check-options';
import type { Operation } from '../operations/operation';
import { fileOptions, type Parameter } from '../operations/parameter';
import { draftRecipe } from './draft-recipe';
import { EXIT_CODES } from '../jobs/exit-codes';
import { runInTerminal, withRunningOptions, type RunningFlags } from './terminal-job';

interface CommonFlags extends RunningFlags {
  output?: string;
  report?: string;
  log?: string;
  saveRecipe?: string;
}

export function addOperation(program: Command, operation: Operation): void {
  const command = program.command(operation.id).description(operation.description);
  if (operation.input === 'text') command.argument('<files...>', 'files or folders; - is standard input');
  else command.argument('<file>', 'the input; - is standard input');
  for (const [name, parameter] of Object.entries(operation.parameters)) command.addOption(optionFor(name, parameter));
  command.optionsGroup('Running:').option('-o, --output <file>', 'Write the result to this file, not to stdout.');
  if (operation.viewButton) command.option('--report <file>', 'Also write the charts, as .html, .svg or .png.');
  if (operation.hasPage) command.option('--report <file>', 'Also write the report as one self-contained .html page.');
  if (operation.hasLog) command.option('--log <file>', 'Also list each change with its old value, in this file.');
  command.option('--save-recipe <file>', 'Also write this run as a recipe, to repeat on other files.');
  withRunningOptions(command).action((files: string | string[], flags: CommonFlags) =>
    run(operation, [files].flat(), flags),
  );
}

function optionFor(name: string, parameter: Parameter): Option {
  const flag = flagOf(name);
  const group = parameter.isReading ? 'Reading:' : 'Options:';
  if (parameter.type === 'boolean') {
    const option = parameter.default
      ? new Option(`--no-${flag.slice(2)}`, `Do not: ${parameter.help}`)
      : new Option(flag, parameter.help);
    return option.helpGroup(group);
  }
  const choices = parameter.type === 'choice' ? ` One of: ${Object.keys(parameter.choices).join(', ')}.` : '';
  const usual = parameter.default === undefined ? '' : ` Default: ${formatValue(parameter, parameter.default)}.`;
  const option = new Option(`${flag} <${parameter.type}>`, parameter.help + choices + usual).helpGroup(group);
  if (parameter.type !== 'list' && parameter.type !== 'columns' && parameter.type !== 'numbers') return option;
  const keepsCommas = parameter.type === 'list' && parameter.keepsCommas;
  return option.argParser((text, earlier: string[] = []) => [...earlier, ...(keepsCommas ? [text] : splitList(text))]);
}

function inputAt(path: string): Input {
  if (path !== '-') return { kind: 'path', path };
  return { kind: 'content', name: 'stdin', location: 'stdin', content: readFileSync(STDIN), isStdin: true };
}

async function run(operation: Operation, files: string[], flags: CommonFlags): Promise<void> {
  const { output, report, log, saveRecipe, threads, quiet, ...given } = flags;
  const options = checkOptions(operation, given, flagOf);
  const attached = fileOptions(operation.parameters, options);
  const job: Job = {
    operation: operation.id,
    options,
    inputs: files.map(inputAt),
    attachments: Object.fromEntries(attached.map(([name, path]) => [name, inputAt(path)])),
    destination: output === undefined || output === '-' ? { kind: 'stdout' } : { kind: 'file', path: output },
    reportPath: report,
    logPath: log,
    savedRecipe:
      saveRecipe === undefined
        ? undefined
        : {
            path: saveRecipe,
            draft: draftRecipe(saveRecipe, operation, files, options, { save: output, report, log }),
          },
    threads,
  };

  const { outcome } = await runInTerminal(job, { quiet });
  if (outcome?.hasFailed) process.exitCode = EXIT_CODES['failed check'];
}
