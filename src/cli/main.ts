import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { withFlags } from '../core/base/option-names';
import { failureOf } from '../jobs/failure';
import type { Failure } from '../jobs/job';
import { operations } from '../operations';
import { addOperation } from './command';
import { needsSupervisor, say, supervise } from './supervisor';

const EXIT_CODES: Record<Failure['kind'], number> = {
  input: 1,
  system: 1,
  bug: 1,
  usage: 2,
  cancelled: 130,
  // A reader such as `head` has seen all that it wants.
  'closed pipe': 0,
};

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
  program.parseAsync().catch(fail);
}
