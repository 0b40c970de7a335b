import type { Value, Values } from './core/base/option-values';
import type { View } from './core/view/view';

export type * from './core/view/plot-spec';
export type * from './core/base/option-values';
export type * from './core/view/view';
export { deserializeView, serializeView } from './core/view/view-json';
export { formatDate } from './core/values/format-date';
export { counted, formatBriefly, formatCount } from './core/base/wording';

/** The element that holds the view in an exported page. */
export const EMBEDDED_VIEW_ID = 'quern-view';

/** An option that can be changed in the panel. */
export interface Control {
  name: string;
  label: string;
  help: string;
  widget: 'dropdown' | 'multiple' | 'checkbox' | 'field' | 'file';
  /** As the user set it: text, or true or false for a checkbox, or a list for `multiple`. */
  value?: Value;
  /** What applies while the user has set nothing. */
  placeholder: string;
  choices: Choice[];
  /** A dropdown with no default of its own has an entry that leaves the choice to Quern. */
  hasAutomatic: boolean;
  /** A dropdown that also takes a typed value. */
  takesOther: boolean;
  isProminent: boolean;
  /** It says how to read the file. */
  isReading: boolean;
}

export interface Choice {
  value: string;
  description?: string;
  /** The input rules it out, and `description` says why. */
  isUnsuitable?: boolean;
}

export interface PanelControls {
  main: Control[];
  /** Set if the view takes layers: the controls of each, and those that all share. */
  layers?: { each: Control[][]; shared: Control[] };
}

/** A picture, an <img> tag that holds the picture, or an interactive page. */
export type ExportFormat = 'png' | 'img' | 'html';

/** In pixels. */
export const EXPORT_SIZE = { least: 200, usual: 600, most: 8000 };

/** What the webview asks of the extension. Each gets one `reply`. */
export type Request =
  /** The page can take messages. */
  | { type: 'ready' }
  /** Runs again with this option changed; without a value it goes back to its default. */
  | { type: 'setOption'; name: string; value?: Value; layer?: number }
  | { type: 'addLayer' }
  | { type: 'removeLayer'; layer: number }
  /** Saves the plot where the user chooses. `png` is the picture in base64, for the formats that hold one. */
  | { type: 'export'; format: ExportFormat; width: number; height: number; png?: string }
  /** Lets the user choose the file for an option. The webview never names a file itself. */
  | { type: 'chooseFile'; name: string }
  /** Runs an operation on the panel's source and opens the result. Options that it shares with the panel's carry over. */
  | { type: 'run'; operation: string; options: Values }
  /** Shows a 1-based line of the source. */
  | { type: 'reveal'; line: number };

export interface FromWebview {
  id: number;
  request: Request;
}

export type ToWebview =
  | { type: 'reply'; id: number; error?: string }
  /** All that the webview keeps across a reload: the key to what the extension has stored. */
  | { type: 'remember'; state: PanelKey }
  | { type: 'busy'; step: string }
  | { type: 'show'; view: View; controls: PanelControls; warnings: string[] }
  | { type: 'problem'; message: string; controls: PanelControls };

export const PANEL_KEY_VERSION = 1;

export interface PanelKey {
  version: number;
  key: string;
}
