import { UsageError } from '../core/base/errors';
import type { Value, Values } from '../core/base/option-values';
import { listed, quoted } from '../core/base/wording';
import { parseShare } from '../core/math/share';
import type { OptionSet } from './operation';
import type { NumberParameter, Parameter } from './parameter';

/**
 * Checks options from outside (flags, command arguments, a panel) against the declaration.
 * Text is read as the parameter's type. `nameOf` gives an option's name as that caller spells it.
 */
export function checkOptions(operation: OptionSet, given: unknown, nameOf = (name: string) => name): Values {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new UsageError(`The options of ${operation.id} must be an object.`);
  }
  const values: Values = {};
  for (const [name, raw] of Object.entries(given as Record<string, unknown>)) {
    if (!Object.hasOwn(operation.parameters, name)) {
      const known = Object.keys(operation.parameters).map(nameOf).join(', ');
      throw new UsageError(`${operation.id} has no option ${quoted(name)}. It has ${known}.`);
    }
    if (raw === undefined || raw === null) continue;
    const parameter = operation.parameters[name];
    values[name] = parseValue(parameter, raw);
    if (values[name] === undefined) {
      const shown = quoted(typeof raw === 'object' ? JSON.stringify(raw) : String(raw));
      throw new UsageError(`${nameOf(name)} must be ${describeRange(parameter)}, not ${shown}.`);
    }
  }
  for (const group of exclusiveGroups(operation)) {
    const used = group.filter((name) => values[name] !== undefined);
    if (used.length > 1) throw new UsageError(`Give only one of ${listed(used.map(nameOf))}.`);
  }
  return values;
}

export function exclusiveGroups({ ask = [], exclusive = [] }: OptionSet): (readonly string[])[] {
  return [...ask.filter((step) => typeof step !== 'string'), ...exclusive];
}

/** `values` with `changes` laid over them, less the options that the changes exclude. */
export function changeOptions(operation: OptionSet, values: Values, changes: Values): Values {
  const displaced = exclusiveGroups(operation)
    .filter((group) => group.some((name) => changes[name] !== undefined))
    .flat();
  const kept = Object.entries(values).filter(([name]) => !displaced.includes(name) && !(name in changes));
  return Object.fromEntries([...kept, ...Object.entries(changes).filter(([, value]) => value !== undefined)]);
}

/** The value that `raw` stands for, or undefined if the parameter does not take it. */
export function parseValue(parameter: Parameter, raw: unknown): Value | undefined {
  const text = typeof raw === 'string' || typeof raw === 'number' ? String(raw) : undefined;
  switch (parameter.type) {
    case 'integer':
    case 'number':
      return text === undefined ? undefined : parseNumber(parameter, text);
    case 'boolean':
      return typeof raw === 'boolean' ? raw : undefined;
    case 'choice':
      return text !== undefined && Object.hasOwn(parameter.choices, text) ? text : undefined;
    case 'share': {
      const share = parseShare(text ?? '');
      return share && share.numerator > 0n && share.numerator <= share.denominator ? text?.trim() : undefined;
    }
    case 'text':
      return typeof raw === 'boolean' ? String(raw) : text;
    case 'column':
    case 'file':
      return text || undefined;
    case 'columns':
    case 'list':
      return parseList(raw, parameter.type === 'list' && parameter.keepsCommas);
    case 'numbers': {
      const numbers = parseList(raw)?.map((entry) => (entry === '' ? NaN : Number(entry)));
      return numbers?.every(Number.isFinite) ? numbers : undefined;
    }
  }
}

function parseNumber({ type, min = -Infinity, max = Infinity }: NumberParameter, text: string): number | undefined {
  const value = text.trim() === '' ? NaN : Number(text);
  const fitsType = type === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
  return fitsType && value >= min && value <= max ? value : undefined;
}

function parseList(raw: unknown, keepsCommas = false): string[] | undefined {
  if (typeof raw === 'string' || typeof raw === 'number') return keepsCommas ? [String(raw)] : splitList(String(raw));
  const isList = Array.isArray(raw) && raw.every((entry) => typeof entry === 'string' || typeof entry === 'number');
  return isList ? raw.map(String) : undefined;
}

/** Splits at commas. An entry that has one is put in double quotes, as in CSV. */
export function splitList(text: string): string[] {
  if (text.trim() === '') return [];
  return [...`${text},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/g)].map(
    ([, inQuotes, bare]: (string | undefined)[]) => inQuotes?.replaceAll('""', '"') ?? (bare ?? '').trim(),
  );
}

/** A value as a user would type it; `parseValue` reads it back. */
export function formatValue(parameter: Parameter, value: Value): string {
  if (typeof value !== 'object') return String(value);
  const keepsCommas = parameter.type === 'list' && parameter.keepsCommas;
  const format = (entry: string): string =>
    !keepsCommas && /[,"]|^\s|\s$/.test(entry) ? `"${entry.replaceAll('"', '""')}"` : entry;
  return value.map((entry) => format(String(entry))).join(',');
}

/** What a parameter takes, to follow "must be". */
export function describeRange(parameter: Parameter): string {
  switch (parameter.type) {
    case 'integer':
    case 'number': {
      const { min, max } = parameter;
      const noun = parameter.type === 'integer' ? 'a whole number' : 'a number';
      if (min === undefined) return max === undefined ? noun : `${noun} up to ${max}`;
      return max === undefined ? `${noun} of at least ${min}` : `${noun} from ${min} to ${max}`;
    }
    case 'choice':
      return `one of ${Object.keys(parameter.choices).join(', ')}`;
    default:
      return {
        boolean: 'true or false',
        share: 'a share above 0 and up to 1, such as 0.05 or 5%',
        text: 'text',
        column: 'a column name',
        columns: 'a list of column names',
        list: 'a list',
        numbers: 'a list of numbers',
        file: 'a file',
      }[parameter.type];
  }
}
