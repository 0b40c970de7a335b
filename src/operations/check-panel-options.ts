import { UsageError } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import { checkOptions } from './check-options';
import type { OptionSet } from './operation';
import { fileOptions } from './parameter';

/** Checks changes that a webview sent. A name without a value is kept, since it clears that option. */
export function checkPanelOptions(operation: OptionSet, given: unknown): Values {
  const values = checkOptions(operation, given, (name) => operation.parameters[name].label);
  const file = fileOptions(operation.parameters, values).at(0)?.[0];
  if (file !== undefined) throw new UsageError(`${file} is a file, which only the user can choose.`);
  return Object.fromEntries(Object.keys(given as object).map((name) => [name, values[name]]));
}
