import type { Values } from '../core/base/option-values';
import { checkOptions } from '../operations/check-options';
import type { OptionSet } from '../operations/operation';

export function optionsWhere(options: Values, isKept: (name: string) => boolean): Values {
  return Object.fromEntries(Object.entries(options).filter(([name]) => isKept(name)));
}

/** Those that say how to read the file. */
export function readingIn({ parameters }: OptionSet, options: Values): Values {
  return optionsWhere(options, (name) => Object.hasOwn(parameters, name) && parameters[name].isReading === true);
}

/** The changes that make `after` of `before`. */
export function changesBetween(before: Values, after: Values): Values {
  const names = Object.keys({ ...before, ...after });
  const changed = names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
  return Object.fromEntries(changed.map((name) => [name, after[name]]));
}

export function areSame(one: Values, other: Values): boolean {
  return Object.keys(changesBetween(one, other)).length === 0;
}

/** The stored options that this operation takes. */
export function stillValid(operation: OptionSet, stored: Values = {}): Values {
  const valid: Values = {};
  for (const [name, value] of Object.entries(stored)) {
    try {
      Object.assign(valid, checkOptions(operation, { ...valid, [name]: value }));
    } catch {
      // It belongs to another operation, or to another release.
    }
  }
  return valid;
}
