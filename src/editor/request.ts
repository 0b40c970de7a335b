import type { Range, Uri } from 'vscode';
import type { Values } from '../core/base/option-values';
import type { Operation } from '../operations/operation';

/** What an operation reads. Only text operations have several URIs or a selection. */
export interface Target {
  uris: Uri[];
  selection?: Range;
}

/** An operation, ready to run. Options of type `file` hold a URI as text. */
export interface Request {
  operation: Operation;
  target: Target;
  options: Values;
}

export function nameOf(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

/** "Fill Missing Values: sales.csv". */
export function describeRequest({ operation, target }: Pick<Request, 'operation' | 'target'>): string {
  const { uris, selection } = target;
  const what = uris.length > 1 ? `${uris.length} files` : `${selection ? 'selection in ' : ''}${nameOf(uris[0])}`;
  return `${operation.title.replace(/\.\.\.$/, '')}: ${what}`;
}

/** A request as plain data, so that it can outlive the window. */
export interface StoredRequest {
  operation: string;
  uris: string[];
  selection?: [startLine: number, startCharacter: number, endLine: number, endCharacter: number];
  options: Values;
}
