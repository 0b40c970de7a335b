// The library's public types. They import nothing: the build copies them into library.d.ts.

/** A missing value is null, and a date is text as in ISO 8601. */
export type Cell = string | number | boolean | null | Cell[] | { [key: string]: Cell };

export type Row = Record<string, Cell>;

/** From `readTable`, `fromRows` or an operation. Nothing changes it. */
export interface Table extends Iterable<Row> {
  readonly columns: readonly string[];
  readonly rowCount: number;
  /** The doubts of the call that made it. */
  readonly warnings: readonly string[];
  /** New objects on each call. */
  toRows(): Row[];
}

/** A file as the CLI takes it, be it a table, baskets, prose or a mesh. Text operations take a folder too. */
export interface FileInput {
  file: string | URL;
}

/** A file that is in memory. The name's ending counts as a file's does. */
export interface ContentInput {
  name: string;
  content: string | Uint8Array;
}

export type Input = Table | FileInput | ContentInput;

/** A string is the text itself. Each entry of a list counts as a file. */
export type TextInput = string | Input | readonly (string | Input)[];

export interface Progress {
  /** What is being done, in words. */
  step: string;
  /** From 0 to 1, if it is known. */
  share?: number;
}

export interface CallOptions {
  /** Ends the work at once. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  /** How many threads may work. The result does not depend on it. */
  threads?: number;
}

export interface PictureOptions {
  /** Also draws the result's chart, as `picture`. */
  picture?: 'svg' | 'png';
}

export interface Pictured {
  /** The bytes of the file. */
  picture: Uint8Array;
}

export interface Notes {
  /** All that the CLI would print beside the result, the warnings too. */
  notes: string[];
  /** Those that may change what the result means. */
  warnings: string[];
}

export interface Result<Options> extends Notes {
  /** One or two sentences. */
  summary: string;
  /** What was guessed, as options. With them the call gives the same result. */
  chosen: Options;
  table?: Table;
  /** For a result that is no table: what the CLI writes. */
  text?: string;
}

export interface TableResult<Options> extends Result<Options> {
  table: Table;
}

export interface LoggedResult<Options> extends TableResult<Options> {
  /** Each change, with the keys `row`, `column`, `old_value`, `new_value`, `change` and `reason`. */
  log: Row[];
}

export interface TextResult<Options> extends Result<Options> {
  text: string;
}

/** The rows of a result as they are made. It can be gone through once, and its notes are whole at the end. */
export interface RowStream extends AsyncIterable<Row>, Notes {}
