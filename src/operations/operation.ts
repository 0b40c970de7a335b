import type { Remedy } from '../core/base/errors';
import type { Value, Values } from '../core/base/option-values';
import type { PackedTexts } from '../core/base/packed-texts';
import type { Threads } from '../core/base/threads';
import type { ProblemKind } from '../core/check/kinds';
import type { Data } from '../core/formats/data';
import type { TableReporter } from '../core/formats/describe-reading';
import type { ResultRows } from '../core/formats/result-table';
import type { ByteWriter } from '../core/io/byte-writer';
import type { Encoding } from '../core/io/encoding';
import type { Source } from '../core/io/source';
import type { ColumnBlanks } from '../core/structure/blanks/meaning';
import type { RowFilter } from '../core/table/filter/row-filter';
import type { Table } from '../core/table/types';
import type { GridLook } from '../core/view/grid';
import type { View } from '../core/view/view';
import type { ColumnOutline, OptionsOf, Parameters } from './parameter';
import { withPictureParameters } from './picture-parameters';
import type { Pinned } from './recipe/recipe';

/**
 * Something that a user can ask for. Prompts, panel controls, flags, argument checks, package.json and the
 * reference page all derive from it. `run` and `survey` reach their algorithms through `import()`, which the
 * build leaves out of the extension host and the CLI's main thread.
 */
export interface TypedOperation<Declared extends Parameters, Kind extends InputKind = InputKind> {
  id: string;
  /** In the palette and menus. It ends in "..." if prompts follow. */
  title: string;
  /** One sentence, for help and the reference page. */
  description: string;
  /** Decides which files have it in their menu. Only text may be a selection, several files or a folder. */
  input: Kind;
  /** File name extensions that have it in their menu, besides the usual ones for its input. */
  fileTypes?: readonly string[];
  /** What the result is, for the reference page. */
  result: string;
  /** Set if the result can be a table of Quern's own making. */
  resultTable?: ResultTable;
  /** That table is streamed, and may be too large to hold. */
  isBulk?: boolean;
  parameters: Declared;
  /**
   * The prompts before a result: the first two that apply.
   * Names in a list of their own exclude each other, and share one prompt.
   */
  ask?: readonly (Name<Declared> | readonly Name<Declared>[])[];
  /** Further groups of options that exclude each other. */
  exclusive?: readonly (readonly Name<Declared>[])[];
  /** The choice that decides what the other options mean. A panel clears those that a new one cannot work with. */
  variant?: Name<Declared>;
  /** When the variant changes, a panel sets this option to what the last run chose for it. */
  carried?: Name<Declared>;
  /** By title, the parts of a panel's side pane. Options that are in none go into the first. */
  groups?: Readonly<Record<string, readonly Name<Declared>[]>>;
  /** More palette commands, `quern.<id>.<key>`, that fix some options. */
  presets?: Readonly<Record<string, { title: string; options: Values }>>;
  /** The button that opens the view of a result that also has a document, such as "Show Chart". */
  viewButton?: string;
  /** The view reports on one result, so its panel has no controls and does not follow edits. */
  isViewFixed?: boolean;
  /** The view is the result even in a terminal, where it is written as an HTML page. */
  isViewOnly?: boolean;
  /** In a terminal the result is the view as text, or as an HTML page if the output's name or the option `page` asks for that. */
  hasPage?: boolean;
  /** Its table only reports on the input, so a recipe's next step takes the input. */
  isReport?: boolean;
  /** Its product has a log, which a terminal can write to a file of its own. */
  hasLog?: boolean;
  /** A warning about the steps that made its input, which the table itself does not show. */
  cautionAfter?(earlier: readonly { operation: string; options: Values }[]): string | undefined;
  /** A quick look at the data before the prompts. It throws for input that `run` would refuse outright. */
  survey(input: InputOf<Kind, Source>, options: OptionsOf<Declared>): Promise<Survey>;
  /** Call it through `step`. */
  run(input: InputOf<Kind, Data>, options: OptionsOf<Declared>, context: Context): Promise<Product>;
}

/** Any of them, as the editor and the CLI see it. */
export type Operation = Readonly<TypedOperation<Parameters>>;

type InputKind = 'table' | 'baskets' | 'text';
type InputOf<Kind, Each> = Kind extends 'text' ? readonly Each[] : Each;

/** What the table editor must know of a result, so that it guesses nothing. */
export interface ResultTable extends GridLook {
  /** By name: all that any option gives. A column that is not listed holds numbers. */
  columns: Readonly<Record<string, readonly [type: 'number' | 'label' | 'text', meaning: string]>>;
  /** For a result that is no CSV: the CSV that stands for it, and the result's line for each row of that. */
  asCsv?(result: Source): Promise<{ csv: Uint8Array; lines: Int32Array }>;
}

/** What it takes to check options and to offer them. */
export type OptionSet = Pick<
  Operation,
  'id' | 'parameters' | 'exclusive' | 'variant' | 'carried' | 'groups' | 'ask' | 'isViewFixed'
>;

type Name<Declared> = NoInfer<Extract<keyof Declared, string>>;

export function defineOperation<const Declared extends Parameters, Kind extends InputKind>(
  operation: TypedOperation<Declared, Kind>,
): TypedOperation<Declared, Kind> {
  return operation.viewButton ? { ...operation, parameters: withPictureParameters(operation.parameters) } : operation;
}

export interface Context extends TableReporter {
  /** A panel wants only the view: what is written for it is dropped. */
  readonly destination: 'editor' | 'file' | 'panel';
  /** False when nobody will see a view, so that none need be computed. */
  readonly wantsView: boolean;
  readonly threads: Threads;
  /** Whether the caller set this option, which a value that equals its default does not show. */
  isGiven?(name: string): boolean;
  /** Starts a result that is text, or a table too large to hold, which is then written as CSV. */
  stream(format: OutputFormat): ByteWriter;
  /** Reads a file that ships in the `media` folder. */
  asset(path: string): Buffer;
}

export interface OutputFormat {
  /** Goes into the result's name: "filled" makes sales.filled.csv of sales.csv. */
  suffix: string;
  /** Without the dot. */
  extension: string;
  /** Its lines are no rows, so it cannot take the name of a table. */
  isReport?: boolean;
  /** Set if the result is the input table in its own form, and is to be read as that was. Others are UTF-8. */
  copyOf?: { encoding: Encoding; /** The id of its format, unless that is delimited text. */ format?: string };
}

export interface Survey {
  /** What the input is, in a few words, shown above the prompts. */
  description?: string;
  columns?: ColumnOutline[];
  /** Values that suit this data, by parameter. The best is the first, unless another is marked. */
  suggestions?: Record<string, Suggestion[]>;
  /** By parameter, what happens without a value, if that is better than any suggestion. */
  bestUnset?: Record<string, string>;
  /** A question that the first prompt offers in place of its own: the parameter that answers it, and its wording. */
  otherQuestion?: { name: string; label: string };
  /** The columns of the baskets were chosen on thin evidence, so the editor shows a few baskets before it asks on. */
  uncertainReading?: { reading: string; examples: { name: string; items: string }[] };
  /** The sheets of a workbook, if one is yet to be chosen. */
  sheets?: string[];
  /** Doubts about the reading that are to be settled before anything else is asked. */
  doubts?: { text: string; remedy: Remedy }[];
  /** What a fill would meet. `extent` is set if only the start of the file was looked at. */
  blanks?: { columns: SurveyedBlanks[]; nonRecords: string[]; extent?: string };
  /** What would mislead a fill, or what it would overlook. The editor offers to clean first. */
  problems?: {
    sure: SurveyedProblems[];
    /** Only those that may be missing values. */
    likely: SurveyedProblems[];
    /** Whether there is anything to fill as it is, and after the sure problems are mended. */
    hasBlanks: boolean;
    leavesBlanks: boolean;
    extent?: string;
  };
}

export interface SurveyedProblems {
  kind: ProblemKind;
  title: string;
  column?: string;
}

/** A column that has blanks in its records. */
export interface SurveyedBlanks extends ColumnOutline {
  count: number;
  /** Dates, free text and identifiers are not. */
  isEstimable: boolean;
  /** Unset if they are all plainly missing. */
  found?: Omit<ColumnBlanks, 'rows'> & { count: number };
  /** Auto keeps to a condition even in a column that is asked for by name. */
  hasCondition: boolean;
}

export interface Suggestion {
  value: Value;
  description: string;
  isBest?: boolean;
  /** Other options that choosing it sets or clears. */
  options?: Values;
  /** In place of the value, where several suggestions have the same. */
  label?: string;
}

/** What `run` gives. Without a table or a stream, the view is the result. */
export interface Product extends Outcome {
  /** The input with changes, or a table of Quern's making. */
  table?: Table | ResultRows;
  /** For the table's name, if that is not to be the operation's id. */
  suffix?: string;
  /** Why the table's edited cells are as they are. */
  explanations?: Explanations;
  /** Options that were given, in the form that is safe to repeat on other rows. */
  repeatable?: Values;
  /** Each change, one to a row. It is made only if someone asks for it. */
  log?(): Table;
}

export interface Explanations {
  /** Of the resulting table, as are the rows and columns. */
  rowCount: number;
  /** By column index. A column's rows ascend, except that added rows come last. */
  columns: Map<number, { rows: Int32Array; textAt(index: number): string }>;
}

/** The part of a product that can pass between threads. */
export interface Outcome {
  /** The notification: one or two sentences. */
  summary: string;
  /** How many things were found, filled or drawn. */
  count?: number;
  /** The result is whole, and has what the caller asked to fail on. A terminal ends with its own exit code. */
  hasFailed?: boolean;
  view?: View;
  /** Other options that the summary or a warning speaks of. The editor offers each as a button. */
  remedies?: Remedy[];
  /** For the panel's column controls. */
  columns?: ColumnOutline[];
  /** What Quern chose for options that were left open, for the panel's controls. */
  chosen?: Values;
  /** In the editor, the run as a recipe would have it. */
  pinned?: Pinned;
  /** The same two for each of a plot's layers. */
  layers?: { columns: ColumnOutline[]; chosen: Values }[];
  /** Those of `chosen` that a panel keeps while the user changes something else. */
  held?: Values;
  /** What a plot's axes show, by the letter that their options start with. */
  axes?: Record<string, string>;
  /** By option: the values that this input rules out, each with the reason. */
  unsuitable?: Record<string, Record<string, string | undefined> | undefined>;
  /** Options that mean nothing for this input, which the panel leaves out. */
  irrelevant?: string[];
  /** Stretches of the result document that an editor explains on hover. */
  annotations?: Annotations;
  /** The table editor opens the result with this filter, which the user can remove. */
  opensWith?: RowFilter;
}

export interface Annotations {
  /** Start and end of each, ascending, as positions of the output's `ByteWriter`. */
  spans: Int32Array;
  /** For each, an index into `texts`. */
  textIndexes: Int32Array;
  texts: PackedTexts;
  /** For a table, the cell of each, by row and then by column. */
  cells?: { rowCount: number; rows: Int32Array; columns: Int32Array };
  isHighlighted: boolean;
  /** The result is the source with changes, so a diff of the two makes sense. */
  isEditedSource?: boolean;
}
