// All that differs between Node and a browser. `node/` and `browser/` each implement it.
import type { Threads } from '../core/base/threads';
import type { Sink } from '../core/io/byte-writer';
import type { Source } from '../core/io/source';
import type { Drawing } from '../core/view/picture';
import type { OutputFormat } from '../operations/operation';
import type { Assignment, Call, Job, JobEvent, JobResult, PlainRows, Reply, WorkerMessage } from './job';
import type { Places } from './recipe/plan-paths';

/** What a worker has. */
export interface Platform {
  files: Files;
  /** A file that ships with Quern, by its path in the package. */
  asset(path: string): Buffer;
  /** Without a count, as many as suit the machine. */
  threads(count?: number): Threads & { close(): void };
  drawing(): Drawing;
  /** Unset in a browser. */
  drawPng?(svg: string, warn: (text: string) => void): Promise<Uint8Array>;
}

export const DRAWING_ASSETS = { code: 'dist/drawing.js', widths: 'dist/letter-widths.json' };

export interface Files {
  open(path: string, encoding?: string): Source;
  /** The text files in and below a folder, by name. Undefined if the path is no folder. */
  openFolder(path: string): Source[] | undefined;
  nameOf(path: string): string;
  /** The same for every spelling of a path, or of a standard stream's number; undefined if no file is there. */
  identityOf(file: string | number): string | undefined;
  /** Writes a file that gets its name only when the job has succeeded. */
  create(path: string, partialSuffix: string): Sink;
  stdout(format: OutputFormat): Sink;
}

/** What starts workers. */
export interface Host {
  /** Runs a job in a thread of its own, and rejects with a JobError. When it settles the thread is gone. */
  runJob(job: Job, control: JobControl): Promise<JobResult>;
  /** For a `KeptWorker`. */
  startViewThread(): Thread<Call, Reply>;
  /** Unset in a browser. There every input is content, and a file comes back as `JobResult.written`. */
  disk?: Disk;
  /** The most bytes that a job's inputs may have together, if less than the formats allow. */
  largestInput?: number;
}

export interface Disk extends Pick<Files, 'identityOf'> {
  places: Places;
  newTemporaryFolder(prefix: string): Promise<string>;
  /** Lends the path of a file in a new temporary folder. The folder stays only if something else was put in it. */
  withScratchFile<Result>(name: string, use: (path: string) => Promise<Result>): Promise<Result>;
  /** Whether a terminal would find this program. */
  hasProgram(name: string): boolean;
  refuseReadOnly(path: string): void;
  /** Gives `partial` the mode and owner of the file at `path`, if there is one. */
  inheritPermissions(partial: string, path: string): void;
  /** Renames each path plus the suffix to that path, in one step. */
  finishFiles(paths: string[], partialSuffix: string, waiting: { warn(text: string): void }): Promise<void>;
}

export interface JobControl {
  onEvent?(event: JobEvent): void;
  onPart?(rows: PlainRows): void;
  onStart?(thread: Thread): void;
  signal?: AbortSignal;
}

/** A worker, as Node's class has it. */
export interface Thread<Sent = Assignment, Heard = WorkerMessage> {
  postMessage(message: Sent): void;
  on(event: 'message', listener: (message: Heard) => void): unknown;
  on(event: 'error' | 'exit', listener: (cause: unknown) => void): unknown;
  terminate(): Promise<unknown>;
  /** Whether it keeps the process from ending. */
  ref?(): void;
  unref?(): void;
}
