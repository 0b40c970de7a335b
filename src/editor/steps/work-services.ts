// What a work needs of the rest of the editor.
import type { Outcome } from '../../operations/operation';
import type { Request } from '../request';
import type { Result } from '../results/result';
import type { Results } from '../results/results';
import type { SourceWatcher } from '../sources/watcher';
import type { Memory } from '../state/memory';
import type { Work } from './work';

export interface WorkServices {
  memory: Memory;
  results: Results;
  sources: SourceWatcher;
  panels: Set<OpenPanel>;
  readonly steps: StepRunner;
}

export interface StepRunner {
  /** Fills in `run` as it goes, and stops at the first failure. */
  run(run: StepsRun, running: Running): Promise<void>;
  keepCopy(made: Result, replacing?: Result): Promise<Result>;
  showInstead(result: Result, replacing: Result): Promise<void>;
}

export interface StepsRun {
  /** With its reading as it fits the source. */
  work: Work;
  /** The ids of the results, by that of their step. */
  results: Map<string, string>;
  /** The warnings about how the source differs from what a recipe expects. */
  drift: string[];
  /** Without a step, it is the source's or the recipe's. */
  failure?: { step?: string; message: string };
}

export interface Running {
  signal: AbortSignal;
  /** The result that the last table is to replace, which no step may read. */
  replaced?: string;
  /** Its tables stand as far as the steps are the same, even if a file has changed since. */
  before?: StepsRun;
  onProgress(step: string | undefined, text: string): void;
}

/** The side of a panel that others can reach. */
export interface OpenPanel {
  readonly request: Request;
  readonly outcome?: Outcome;
  /** Shows its step as that is now. */
  follow(request: Request): void;
  reveal(): void;
  close(): void;
}
