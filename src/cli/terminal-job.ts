import { InvalidArgumentError, type Command } from 'commander';
import type { Job, JobResult } from '../jobs/job';
import { runJob } from '../jobs/node/run-job';
import { startWorker } from '../jobs/node/start-worker';
import { onInterrupt, tellSupervisor } from './supervisor';
import { terminalReporter } from './terminal-reporter';

export interface RunningFlags {
  threads?: number;
  quiet?: boolean;
}

export function withRunningOptions(command: Command): Command {
  return command
    .option('--threads <count>', 'How many threads may work. The result does not depend on it.', parseThreads)
    .option('-q, --quiet', 'Print only warnings and errors on stderr.');
}

function parseThreads(text: string): number {
  if (!/^[1-9]\d?$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 to 99.');
  return Number(text);
}

/** With its progress, notes and summary on stderr. An interrupt cancels it. */
export async function runInTerminal(job: Job, { quiet = false }: RunningFlags): Promise<JobResult> {
  const cancel = new AbortController();
  onInterrupt(() => cancel.abort());
  const terminal = terminalReporter(quiet, job.destination.kind === 'stdout');
  const onWriting = (partials: string[]): void => tellSupervisor({ partials });
  try {
    const worker = startWorker(__dirname);
    const result = await runJob(job, { worker, onWriting, onEvent: terminal.show, signal: cancel.signal });
    if (result.outcome) terminal.show({ type: 'note', text: result.outcome.summary });
    return result;
  } finally {
    terminal.clearProgress();
  }
}
