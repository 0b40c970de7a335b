import { Uri } from 'vscode';
import { UsageError } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import { checkOptions } from '../operations/check-options';
import type { Operation } from '../operations/operation';
import { withFiles } from '../operations/parameter';
import { uriOf } from './sources/inputs';
import { isAbsolutePath } from './places';

export interface CommandArguments {
  uris: Uri[];
  /** The call came from the Explorer, where a selection in some editor is beside the point. */
  isFromExplorer: boolean;
  /** Set when a program calls: nothing is asked then. */
  scripted?: { options: Values; output?: Uri };
}

const isUriList = (value: unknown): value is Uri[] =>
  Array.isArray(value) && value.every((entry) => entry instanceof Uri);
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Uri);

/** In that place the Explorer passes its selection, and an editor its group. */
export const isProgramOptions = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && !('groupId' in value);

/**
 * A command gets (uri, selected URIs) from the Explorer, (uri, { groupId }) from the editor title,
 * (options) from a key binding, and (uri or URIs, options) from a program.
 */
export function readArguments(operation: Operation, first: unknown, second: unknown): CommandArguments {
  if (isObject(first) && second === undefined) [first, second] = [undefined, first];
  const uris =
    first === undefined || first === null ? [] : [first].flat().map((entry) => toUri(entry, 'The first argument'));
  if (isUriList(second))
    return { uris: operation.input === 'text' && second.length > 0 ? second : uris, isFromExplorer: true };
  if (second === undefined || (isObject(second) && 'groupId' in second)) return { uris, isFromExplorer: false };
  if (!isObject(second)) throw new UsageError(`The options of ${operation.id} must be an object.`);
  if (uris.length > 1 && operation.input !== 'text')
    throw new UsageError(`${operation.id} reads one file, not ${uris.length}.`);

  const { output, ...given } = second;
  for (const [name, value] of Object.entries(given)) {
    if (operation.parameters[name]?.type === 'file' && value !== undefined) given[name] = toUri(value, name).toString();
  }
  const scripted = {
    options: withFiles(operation.parameters, checkOptions(operation, given), (path, name) => String(toUri(path, name))),
    output: output === undefined ? undefined : toUri(output, 'output'),
  };
  return { uris, isFromExplorer: false, scripted };
}

export function toUri(value: unknown, name: string): Uri {
  if (value instanceof Uri) return value;
  if (typeof value === 'string' && (isAbsolutePath(value) || /^[a-z][a-z\d+.-]+:/i.test(value))) return uriOf(value);
  throw new UsageError(`${name} must be a Uri or an absolute path.`);
}
