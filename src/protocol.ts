import type { Value, Values } from './core/base/option-values';
import type { Control } from './core/view/control';

export type * from './core/view/plot-spec';
export type * from './core/base/option-values';
export type * from './core/view/view';
export * from './core/view/control';
export type * from './core/view/grid';
export * from './core/view/picture';
export * from './table-protocol';
export * from './core/table/filter/row-filter';
export * from './core/table/filter/filter-text';
export { arraysIn, unpack, type TypedArray } from './core/view/pack';
export { deserializeView, serializeView } from './core/view/view-json';
export { crc32 } from './core/io/crc32';
export { formatDate } from './core/values/format-date';
export { counted, formatBriefly, formatCount, formatShare } from './core/base/wording';

/** The element that holds the view in an exported page. */
export const EMBEDDED_VIEW_ID = 'quern-view';

export interface PanelControls {
  main: Control[];
  /** Set if the view takes layers: the controls of each, and those that all share. */
  layers?: { each: Control[][]; shared: Control[] };
}

/** A picture of pixels or of shapes, an <img> tag that holds the picture, or an interactive page. */
export type ExportFormat = 'png' | 'svg' | 'img' | 'html';

/** What the webview asks of the extension. Each gets one `reply`. */
export type Request =
  /** The page can take messages. */
  | { type: 'ready' }
  /** Runs again with this option changed; without a value it goes back to its default. */
  | { type: 'setOption'; name: string; value?: Value; layer?: number }
  | { type: 'runAgain' }
  /** Each by its place among those on offer. */
  | { type: 'applyRemedy' | 'showAlternative'; index: number }
  | { type: 'addLayer' }
  | { type: 'removeLayer'; layer: number }
  /** Saves the plot where the user chooses. `png` is in base64, and `hidden` names the series that a page leaves out. */
  | {
      type: 'export';
      format: ExportFormat;
      width: number;
      height: number;
      png?: string;
      svg?: string;
      hidden?: string[];
    }
  /** Lets the user choose the file for an option. The webview never names a file itself. */
  | { type: 'chooseFile'; name: string; layer?: number }
  /** Runs an operation on the panel's source and opens the result. Options that it shares with the panel's carry over. */
  | { type: 'run'; operation: string; options: Values }
  /** Shows a 1-based line of the source. */
  | { type: 'reveal'; line: number }
  /** Opens the table editor on the rows that start on these lines of the source. */
  | { type: 'showRows'; lines: number[] }
  /** Saves these rules of the explorer, given by index, where the user chooses. */
  | { type: 'exportRules'; rules: number[] };

export interface Asked<Kind> {
  id: number;
  request: Kind;
}

export interface Reply {
  type: 'reply';
  id: number;
  value?: unknown;
  error?: string;
  isCancelled?: boolean;
}

export type ToPanel =
  /** What the webview is to keep across a reload: the key to what the extension has stored. */
  | { type: 'remember'; state: PanelKey }
  | { type: 'busy'; step: string }
  /** Says that the source of a report has changed; without a text, that the report is current again. */
  | { type: 'outdated'; text?: string }
  /** The view is packed into one buffer, less the arrays that the last one had too. */
  | { type: 'show'; view: Uint8Array; controls: PanelControls; warnings: string[]; remedies: string[] }
  | { type: 'problem'; message: string; controls: PanelControls };

export const PANEL_KEY_VERSION = 1;

export interface PanelKey {
  version: number;
  key: string;
  /** The zoom and the angle, which only the page reads. */
  seen?: unknown;
}
