// What the table editor's page and the extension say to each other.
import type { Value } from './core/base/option-values';
import type { Arrangement, CellProblem, GridLook, GridOutline, GridQuery, Stretch } from './core/view/grid';
import type { Choice, Control } from './core/view/control';

export interface TablePage extends GridOutline, GridLook {
  name: string;
  /** It has no text to open, nor lines to go to. */
  isBinary: boolean;
  doubts: { text: string; remedy?: string }[];
  /** What can be started on the rows. */
  operations: { id: string; title: string; family: string }[];
  /** The title of the button that each row has. */
  rowAction?: string;
  result?: ResultBar;
  /** Whether the summaries of columns are folded. Unset until the user has chosen. */
  isFolded?: boolean;
}

export const COLUMN_OPTIONS = ['types', 'roles', 'blanks'] as const;

export type ColumnOption = (typeof COLUMN_OPTIONS)[number];

/** The options that change how the file is read; none for a result. */
export interface ReadingControls {
  controls: Control[];
  /** For a result: how its source was read, the corrections that were applied, and whether it opens as a table. */
  source?: { text: string; corrections: string[]; isTable: boolean };
  /** What can be set column by column: the choices, and by column name those that were made. */
  byColumn?: Record<ColumnOption, { choices: Choice[]; given: [column: string, value: string][] }>;
}

export interface ResultBar {
  summary: string;
  warnings: string[];
  /** How the input was read, and what was chosen on the way. */
  notes: string[];
  isSaved: boolean;
  /** Then the next step is to fill it. */
  isCleaned?: boolean;
  /** Says that its source has changed, and how. */
  outdated?: string;
  /** The commands that apply, each with the label of its button. */
  commands: [command: TableCommand, label: string][];
  /** The labels of other ways to run it, which its warnings suggest. */
  remedies: string[];
  /** The filter to start with, in its text form. */
  opensWith?: string;
  /** Set if the result is a filled table. */
  fill?: { method: string; choices: Choice[]; byColumn: [column: string, method: string][] };
}

/** Problems that one decision settles. */
export interface PaneGroup {
  id: string;
  title: string;
  /** Unset for problems of whole rows. */
  column?: string;
  isSure: boolean;
  isIgnored: boolean;
  /** Of its cells or rows. */
  count: number;
  /** That of the surest. */
  reason: string;
  /** What Accept does, as words to follow it. Unset if nothing is left to accept, or it takes a person to tell. */
  accept?: string;
  /** What has been decided, if anything. */
  decided?: string;
  /** The replacement that Edit starts from. Unset if there are no cells to edit. */
  edit?: string;
}

/** One of a group's cells or rows, or its column. */
export interface PaneCell {
  /** From 0. */
  row?: number;
  /** As the grid numbers it: "Line 12". */
  place?: string;
  /** Its row, or for a problem of a column one that its reason names. */
  leadsTo?: number;
  column?: number;
  value: string;
  suggestion?: string;
  /** What its hover says. */
  text: string;
  /** What the cleaned table has in its place; '' is a missing value. */
  becomes?: string;
  isEdited: boolean;
}

export interface CheckFindings {
  groups: PaneGroup[];
  /** The problems of whole columns. */
  columns: (CellProblem & { column?: number })[];
  /** What Accept All Sure does, as words to follow it. Unset if nothing. */
  allSure?: string;
  /** It may be about problems that the table has no more. */
  hasIgnored: boolean;
  /** Changes with the underlines, whose cells must then be asked for again. */
  underlined: number;
  cleaned?: { name: string; outdated?: string };
  isCleaning: boolean;
}

export type CheckState =
  /** It is not a table to check. */
  | { phase: 'none' }
  | { phase: 'waiting'; why?: string }
  | { phase: 'checking'; step: string }
  | ({ phase: 'done' } & CheckFindings);

/** With `cell`, an act is about only that one of the group's. */
export type CheckRequest =
  | { act: 'start' }
  | { act: 'cancel' }
  | { act: 'acceptSure' }
  | { act: 'restoreAll' }
  /** These three are about the cleaned result. */
  | { act: 'show' }
  | { act: 'fill' }
  | { act: 'rerun' }
  | { act: 'cells'; group: string; cells: Stretch }
  | { act: 'accept' | 'restore'; group: string }
  | { act: 'undo' | 'ignore'; group: string; cell?: Pick<PaneCell, 'row' | 'value'> }
  | { act: 'edit'; group: string; cell?: Pick<PaneCell, 'row' | 'value'>; text: string };

/** A step in the pane. The first stands for the source. */
export interface PaneStep {
  id: string;
  title: string;
  /** Its options, in words. */
  options: string[];
  state: 'source' | 'done' | 'view' | 'off' | 'waiting' | 'running' | 'failed';
  /** Its summary, its progress, or why it failed. */
  text?: string;
  warnings: string[];
  /** In a recipe, the file that a run writes. */
  save?: string;
}

export interface StepsState {
  steps: PaneStep[];
  /** The id of the step whose table is shown. */
  shown?: string;
  /** Says that this is not the last table, and why. */
  notice?: { text: string; isProblem: boolean; offersLast: boolean };
  isRecipe: boolean;
  isBusy: boolean;
  /** Set if cells can be typed in. It changes when the table's rows may have become others. */
  rows?: string;
}

export type StepsRequest =
  /** Without a step, the last table. A view opens in its panel. */
  | { act: 'show'; step?: string }
  | { act: 'edit' | 'switch' | 'delete' | 'saveTo'; step: string }
  /** `place` counts from 0, without the source. */
  | { act: 'move'; step: string; place: number }
  /** `rows` is that of the state in which the typing began. The row counts from 0. */
  | { act: 'type'; rows: string; row: number; column: string; text: string }
  /** The user has begun to type in a cell. */
  | { act: 'prepare' }
  | { act: StepsCommand };

export type StepsCommand = 'cancel' | 'again' | 'saveAsRecipe' | 'runRecipe' | 'runOnAnotherFile' | 'openAsText';

export const TABLE_COMMANDS = [
  'openAsText',
  'saveResult',
  'showReport',
  'compareWithSource',
  'changeOptions',
  'rerunResult',
  'copyCliCommand',
  'baskets',
] as const;

export type TableCommand = (typeof TABLE_COMMANDS)[number];

/** Columns are given by index. */
export type TableRequest =
  | { type: 'ready' }
  /** Only the replies to this and to a check's `cells` have a value. */
  | { type: 'query'; query: GridQuery }
  | ({ type: 'check' } & CheckRequest)
  | ({ type: 'steps' } & StepsRequest)
  | { type: 'copy'; arrangement: Arrangement; positions: Stretch; columns: Stretch; hasHeader: boolean }
  | { type: 'export'; arrangement: Arrangement }
  | { type: 'reveal'; line: number }
  /** Opens a result's source as a table, where its reading can be corrected. */
  | { type: 'openSource' }
  | { type: 'rowAction'; arrangement: Arrangement; position: number }
  /** Reads the file again with this option changed; without a value Quern guesses. */
  | { type: 'setOption'; name: string; value?: Value }
  | { type: 'setColumn'; name: ColumnOption; column: number; value?: string }
  | { type: 'remedy'; doubt: number }
  /** Starts an operation on the rows shown. */
  | { type: 'start'; operation: string; arrangement: Arrangement; column?: number }
  /** Fills again in place. Without a method, a column goes back to that of the others. */
  | { type: 'refill'; method?: string; column?: number }
  /** Runs again in place, with one of the result's remedies. */
  | { type: 'rerun'; remedy: number }
  | { type: 'command'; command: TableCommand }
  /** Holds for the tables that are opened from now on. */
  | { type: 'fold'; isFolded: boolean }
  | { type: 'foldSteps'; isFolded: boolean }
  | { type: 'cancel' };

export type ToTable =
  | { type: 'busy'; step: string }
  | { type: 'table'; page: TablePage; reading: ReadingControls }
  | { type: 'problem'; message: string; remedy?: string; line?: number; isBinary: boolean; reading: ReadingControls }
  | { type: 'check'; state: CheckState }
  | { type: 'steps'; state?: StepsState }
  | Cue;

/** What other parts of the editor can make a table show. */
export type Cue =
  | { type: 'arrange'; arrangement: Arrangement }
  /** The row counts from 0. Without one it is the column's head. */
  | { type: 'showCell'; row?: number; column?: string }
  | { type: 'showProblems' }
  | { type: 'showSteps' };
