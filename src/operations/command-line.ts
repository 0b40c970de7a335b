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
