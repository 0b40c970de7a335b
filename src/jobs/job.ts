import type { ErrorDetails } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import type { Source } from '../core/io/source';
import type { Outcome, Survey } from '../operations/operation';

/** An input on its way to the worker, which does the reading. */
export type Input =
  | { kind: 'path'; path: string; encoding?: string }
  | {
      kind: 'content';
      name: string;
      location: string;
      content: Uint8Array | string;
      encoding?: string;
      origin?: Source['origin'];
      /** Standard input can be a file, which must not be overwritten either. */
      isStdin?: boolean;
    };

export type Destination =
  | { kind: 'stdout' }
  | { kind: 'file'; path: string }
  /** Comes back as text up to `limit` bytes; a larger result goes to `overflowPath`. */
  | { kind: 'editor'; limit: number; overflowPath: string }
  | { kind: 'panel' };

export interface Job {
  operation: string;
  /** Only take the quick look that comes before the prompts. */
  isSurvey?: boolean;
  /** Already checked against the declaration. */
  options: Values;
  inputs: Input[];
  /** The input behind each option of type `file`. */
  attachments: Record<string, Input>;
  destination: Destination;
  /** Where to write the view as an HTML page. */
  reportPath?: string;
  /** By default one for each core, up to eight. */
  threads?: number;
}

export interface ResultDocument {
  /** A file name that suits it, made from the source's. */
  name: string;
  size: number;
  /** Set when it is small enough for an untitled editor. Annotations then count its characters, not bytes. */
  text?: string;
}

export interface JobResult {
  outcome?: Outcome;
  survey?: Survey;
  document?: ResultDocument;
}

export interface Failure extends ErrorDetails {
  kind: 'input' | 'usage' | 'system' | 'bug' | 'cancelled' | 'closed pipe';
  message: string;
  stack?: string;
}

export type JobEvent = { type: 'progress'; step: string; share?: number } | { type: 'note' | 'warning'; text: string };

export type WorkerMessage = JobEvent | { type: 'done'; result: JobResult } | { type: 'failed'; failure: Failure };

/** What a worker is sent. */
export interface Assignment {
  job: Job;
  /** The files that the job may write. */
  files: string[];
  /** They are written under their name plus this, and renamed once the job has succeeded. */
  partialSuffix: string;
}

/** A thread runs a job, or helps another with tasks. */
export type Role = 'job' | 'helper';
