import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { withFlags } from '../core/base/option-names';
import { failureOf } from '../jobs/failure';
import { operations } from '../operations';
import { addOperation } from './command';
import { EXIT_CODES } from '../jobs/exit-codes';
import { addRun } from './run-recipe';
import { needsSupervisor, say, supervise } from './supervisor';

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.usage;
    return;
  }
  const { kind, message, stack } = failureOf(error);
  if (kind !== 'closed pipe') say(`quern: ${withFlags(message)}\n${stack ? `${stack}\n` : ''}`);
  process.exitCode = EXIT_CODES[kind];
}

if (needsSupervisor()) supervise().catch(fail);
else {
  const program = new Command('quern')
    .description('Fill missing values, mine itemsets and rules, analyse text and plot.')
    .version(version)
    .exitOverride();
  for (const operation of operations) addOperation(program, operation);
  addRun(program);
  program.parseAsync().catch(fail);
}
