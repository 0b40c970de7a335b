import { Uri } from 'vscode';
import type { Values } from '../core/base/option-values';
import type { Operation } from '../operations/operation';
import { fileOptions } from '../operations/parameter';
import type { TextSelection } from './sources/selection';

/** What an operation reads. Only text operations have several URIs, or selections in one. */
export interface Target {
  uris: Uri[];
  selections?: TextSelection[];
}

export interface Request {
  operation: Operation;
  target: Target;
  /**
   * Those of type `file` hold a URI as text. How the file is read is looked up for each run, so of the reading options
   * it has only the sheet, those that a program gave, and those for several files at once.
   */
  options: Values;
  /** In a panel, the options that Quern chose and not the user. */
  held?: string[];
  /** It comes from a recipe, which says all about how the file is read: the file's entry does not count. */
  isPinned?: boolean;
  /** In a panel, the step that it shows, and the key of that step's work. */
  step?: { id: string; work: string };
}

/** A request as plain data, so that it can outlive the window. */
export interface StoredRequest extends Omit<Request, 'operation' | 'target'> {
  operation: string;
  uris: string[];
  selections?: TextSelection[];
}

export function nameOf(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** The input, and the files that options name. */
export function filesOf({ operation, target, options }: Request): Uri[] {
  return [...target.uris, ...fileOptions(operation.parameters, options).map(([, location]) => Uri.parse(location))];
}

export const titleOf = ({ title }: Operation): string => title.replace(/\.\.\.$/, '');

/** "Fill Missing Values: sales.csv". */
export function describeRequest({ operation, target }: Pick<Request, 'operation' | 'target'>): string {
  const { uris, selections = [] } = target;
  const part = ['', 'selection in '].at(selections.length) ?? `${selections.length} selections in `;
  const what = uris.length > 1 ? `${uris.length} files` : part + nameOf(uris[0]);
  return `${titleOf(operation)}: ${what}`;
}
