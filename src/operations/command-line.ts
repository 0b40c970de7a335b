import { flagOf } from '../core/base/option-names';
import type { Value, Values } from '../core/base/option-values';
import { formatValue } from './check-options';
import type { Operation } from './operation';
import type { Parameter } from './parameter';

/** The CLI's arguments that run an operation with these options on these files. */
export function cliArguments(operation: Operation, paths: readonly string[], options: Values): string[] {
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : flagsFor(flagOf(name), operation.parameters[name], value),
  );
  return [operation.id, ...paths.map((path) => (path.startsWith('-') ? `./${path}` : path)), ...flags];
}

function flagsFor(flag: string, parameter: Parameter, value: Value): string[] {
  if (parameter.type === 'boolean') {
    if (value === Boolean(parameter.default)) return [];
    return [value ? flag : flag.replace('--', '--no-')];
  }
  if (parameter.type === 'list' && parameter.keepsCommas) return [value].flat().flatMap((entry) => [flag, `${entry}`]);
  return [flag, formatValue(parameter, value)];
}

/** Words as one line for a POSIX shell or for PowerShell. Nothing in them is expanded or run. */
export function shellLine(words: readonly string[], shell: 'posix' | 'powershell'): string {
  const quote = (word: string): string =>
    shell === 'posix' ? `'${word.replaceAll("'", "'\\''")}'` : `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
  // PowerShell reads a bare comma as a list, and splits a bare "-1.5" at its dot.
  const isPlain = shell === 'posix' ? /^[\p{L}\p{N}_%+,./:@-]+$/u : /^(--)?[\p{L}\p{N}_.\\/][\p{L}\p{N}_%.\\/:-]*$/u;
  return words.map((word) => (isPlain.test(word) ? word : quote(word))).join(' ');
}
