import type { Value, Values } from './core/values';
import type { View } from './core/view';

export type * from './core/plot/spec';
export type * from './core/values';
export type * from './core/view';
export { deserializeView, serializeView } from './core/view-json';
export { formatDate } from './core/table/dates';
export { counted, formatBriefly, formatCount } from './core/wording';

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
  choices: { value: string; description?: string }[];
  /** A dropdown that also takes a typed value. */
  takesOther: boolean;
  isProminent: boolean;
}

/** What the webview asks of the extension. Each gets one `reply`. */
export type Request =
  /** The page can take messages. */
  | { type: 'ready' }
  /** Runs again with this option changed; without a value it goes back to its default. */
  | { type: 'setOption'; name: string; value?: Value }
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
  | { type: 'show'; view: View; controls: Control[]; warnings: string[] }
  | { type: 'problem'; message: string; controls: Control[] };

export interface PanelKey {
  version: 1;
  key: string;
}
