import type { ErrorDetails } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import type { Problem } from '../core/check/problem';
import type { TableFormat } from '../core/formats/export-formats';
import type { PlainColumn } from '../core/formats/json/plain-cells';
import type { TextRange } from '../core/grid/cell-range';
import type { Underline } from '../core/grid/problems';
import type { Source } from '../core/io/source';
import type { NewCell, Revision } from '../core/table/changes';
import type { Arrangement, GridQuery, Stretch } from '../core/view/grid';
import type { PictureFormat } from '../core/view/picture';
import type { GridSubject } from '../operations/open-grid';
import type { Outcome, OutputFormat, Survey } from '../operations/operation';
import type { Expected, Recipe } from '../operations/recipe/recipe';
import type { RecipePlan } from './recipe/plan';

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
      /** For an editor's unsaved text: the file on disk, which knows the encoding. */
      saved?: Uint8Array;
      /** Standard input can be a file, which must not be overwritten either. */
      isStdin?: boolean;
      /** Set if the input is the table that this makes of the content. */
      table?: TableState;
    };

/** What makes a table of a file's bytes again, in another thread. */
export interface TableState {
  /** For reading, and for the structure. */
  options: Values;
  /** The operation whose result the bytes are, and which declares their columns. */
  madeBy?: string;
  /** Of the last step. */
  suffix?: string;
  revision?: Omit<Revision, 'edits' | 'added'> & {
    edits: { column: number; rows: Int32Array; cells: NewCell[] }[];
    added: { name: string; holdsNumbers?: boolean; texts: (string | undefined)[] }[];
  };
}

export interface PlainRows {
  rowCount: number;
  columns: PlainColumn[];
}

/** A result for a program. */
export interface Returned {
  chosen: Values;
  text?: string;
  picture?: Uint8Array;
  log?: PlainRows;
  table?: {
    /** Unset if they are the first input's. */
    file?: { name: string; content: Uint8Array };
    state: TableState;
    rows: PlainRows;
  };
}

export type Destination =
  | { kind: 'stdout' }
  | { kind: 'file'; path: string }
  /** Comes back as text up to `limit` bytes; a larger result goes to `overflowPath`. */
  | { kind: 'editor'; limit: number; overflowPath: string }
  | { kind: 'panel' }
  /** Comes back as `Returned`. With `parts`, a streamed table comes in parts, which wait while few are `taken`. */
  | { kind: 'caller'; parts?: { taken?: Int32Array }; picture?: PictureFormat };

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
  /** Where to write the view as an HTML page, or its charts as a picture. */
  reportPath?: string;
  /** Where to write the operation's log of changes, as CSV or in the format that the name says. */
  logPath?: string;
  /** Where to write this run as a recipe, and that recipe before its guesses are pinned. */
  savedRecipe?: { path: string; draft: Recipe };
  /** Set if the job is to run a recipe, in place of one operation. */
  recipe?: RecipePlan;
  /** Where there is no disk: by location, the files that the recipe reads. Those that it writes come back in `JobResult.files`. */
  contents?: Map<string, Input[]>;
  /** Files that the inputs were made of, and which must not be overwritten either. */
  guarded?: string[];
  /** By default one for each core, up to eight. */
  threads?: number;
}

export interface ResultDocument {
  /** A file name that suits it, made from the source's. */
  name: string;
  size: number;
  /** How the table editor reads it, if it is a table: as its operation declares, as the input was read, or as any file. */
  table?: 'declared' | 'copy' | 'guessed';
  /** Then the options that found the input's sheet, header and rows do not hold for it. */
  isWrittenAnew?: boolean;
  /** A name that iconv-lite knows. */
  encoding: string;
  /** Set when it is small enough to stay unsaved; the text only if it is one. */
  bytes?: Uint8Array;
  text?: string;
}

export interface JobResult {
  outcome?: Outcome;
  survey?: Survey;
  document?: ResultDocument;
  returned?: Returned;
  /** Those of a workbook that has several, for an editor or a panel. */
  sheets?: string[];
  /** Where there is no disk: what was meant for the destination's path. */
  written?: Uint8Array;
  /** The same for the files of a recipe, by location. */
  files?: Map<string, Uint8Array>;
  /** What a recipe would have printed, for each of its runs. */
  printed?: { format: OutputFormat; bytes: Uint8Array }[];
}

export interface Failure extends ErrorDetails {
  kind: 'input' | 'usage' | 'system' | 'bug' | 'cancelled' | 'closed pipe' | 'failed check';
  message: string;
  stack?: string;
}

export type JobEvent = { type: 'progress'; step: string; share?: number } | { type: 'note' | 'warning'; text: string };

export type WorkerMessage =
  | JobEvent
  | { type: 'part'; rows: PlainRows }
  | { type: 'done'; result: JobResult }
  | { type: 'failed'; failure: Failure };

/** What a worker is sent. */
export interface Assignment {
  job: Job;
  /** The files that the job may write. */
  files: string[];
  /** They are written under their name plus this, and renamed once the job has succeeded. */
  partialSuffix: string;
}

/** What a kept worker can be asked about the table that it has open. */
export type GridTask =
  | GridQuery
  | ({ arrangement: Arrangement } & (
      | /** The names and whole cells of some rows. */ { kind: 'records'; positions: Stretch }
      | /** Gives a `Located` for each that the table has. */ {
          kind: 'locate';
          problems: { row?: number; column?: string; reason: string }[];
        }
      | { kind: 'fingerprints'; rows: number[] }
      | { kind: 'underline'; underlines: Underline[] }
      | /** The filter that gives the rows shown. */ { kind: 'where' }
      | { kind: 'copy'; positions: Stretch; columns: Stretch; hasHeader: boolean }
      | { kind: 'export'; format: TableFormat }
    ));

/** Where a problem lies in the text, and its reason with the lines of the rows that it names. */
export interface Located {
  range: TextRange;
  reason: string;
}

export interface FoundProblem extends Problem {
  /** For a problem that goes by the value: how many cells of its column have that. */
  cellsWithValue?: number;
}

/** What a task of the kind `check` gives. */
export interface CheckedTable {
  columns: { name: string }[];
  /** By row. */
  lines: Int32Array;
  /** What those count. */
  unit: 'Line' | 'Row';
  problems: FoundProblem[];
}

export type Task =
  | { kind: 'job'; job: Job }
  | { kind: 'check'; input: Input; options: Values; threads?: number }
  /** Gives how to read the input, and the warnings. */
  | { kind: 'drift'; input: Input; recipe: Pick<Recipe, 'read' | 'steps'>; expected: Expected }
  | { kind: 'open'; input: Input; subject: GridSubject }
  | GridTask;

export interface Call {
  id: number;
  task: Task;
}

export type Reply = { id: number } & (
  JobEvent | { type: 'done'; result: unknown } | { type: 'failed'; failure: Failure }
);

/** A thread runs one job, stays with a view, or helps another thread with tasks. */
export type Role = 'job' | 'view' | 'helper';
