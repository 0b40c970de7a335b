import { isatty } from 'node:tty';
import { withFlags } from '../core/base/option-names';
import type { JobEvent } from '../jobs/job';
import { say, supervisorColumns } from './supervisor';

const CLEAR_LINE = '\r\x1b[K';
/** In a log, a line of progress this often shows that a long job is alive. */
const LOG_INTERVAL_MS = 5000;

export interface TerminalReporter {
  show(event: JobEvent): void;
  clearProgress(): void;
}

/** Prints a job's notes and progress on stderr. */
export function terminalReporter(isQuiet: boolean, writesToStdout: boolean): TerminalReporter {
  // A line that rewrites itself would run into a result on the same screen.
  const rewritesLine = (isatty(2) || supervisorColumns !== undefined) && !(writesToStdout && isatty(1));
  let lastLogged = Date.now();
  let hasProgressLine = false;
  process.stderr.on('error', () => {});

  const clearProgress = (): void => {
    if (hasProgressLine) say(CLEAR_LINE);
    hasProgressLine = false;
  };
  const print = (text: string): void => {
    clearProgress();
    say(`${withFlags(text)}\n`);
  };
  const show = (event: JobEvent): void => {
    if (event.type === 'warning') return print(`Warning: ${event.text}`);
    if (isQuiet) return;
    if (event.type !== 'progress') return print(event.text);
    const text = event.share === undefined ? event.step : `${event.step}: ${Math.floor(100 * event.share)}%`;
    if (rewritesLine) {
      // A line that wraps cannot be written over.
      say(CLEAR_LINE + text.slice(-Math.max(0, (supervisorColumns ?? process.stderr.columns) - 1)));
      hasProgressLine = true;
    } else if (Date.now() - lastLogged > LOG_INTERVAL_MS) {
      print(text);
      lastLogged = Date.now();
    }
  };
  return { show, clearProgress };
}
