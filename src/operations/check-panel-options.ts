import { UsageError } from '../core/base/errors';
import type { Values } from '../core/base/option-values';
import { checkOptions } from './check-options';
import type { OptionSet } from './operation';

/** Checks changes that a webview sent. A name without a value is kept, since it clears that option. */
export function checkPanelOptions(operation: OptionSet, given: unknown): Values {
  const values = checkOptions(operation, given, (name) => operation.parameters[name].label);
  const file = Object.keys(values).find((name) => operation.parameters[name].type === 'file');
  if (file !== undefined) throw new UsageError(`${file} is a file, which only the user can choose.`);
  return Object.fromEntries(Object.keys(given as object).map((name) => [name, values[name]]));
}
