import type { Value, Values } from '../core/base/option-values';
import type { Data } from '../core/formats/data';
import type { ColumnType } from '../core/table/column-type';

const MOST_COLUMNS_OFFERED = 1000;

type Condition = Readonly<Record<string, readonly (string | boolean)[]>>;

export interface ColumnOutline {
  name: string;
  type: ColumnType;
}

interface Described<Type extends string, Default extends Value> {
  type: Type;
  /** The name in prompts and panels. */
  label: string;
  /** One line. Where there is no `default`, it says what happens without a value. */
  help: string;
  default?: Default;
  /** Prompts and panels offer it only while each of these options has one of these values. */
  when?: Condition;
  /** Narrows `when` for the first prompts; otherwise it stays behind "More options". */
  askWhen?: Condition;
  /** Says how to read the file. The editor remembers it per file, across operations. */
  isReading?: boolean;
  /** The editor does not remember it for the next run, and a panel never hides it while it is set. */
  isOneOff?: boolean;
  /** A panel shows it at once, not in its side pane. */
  isProminent?: boolean;
  /** The same, but only while this holds. */
  prominentWhen?: Condition;
  /** While this holds, no value means none, and not that Quern chooses. */
  unsetIsNone?: Condition;
  /** The operation cannot run without it, so a prompt does not offer to leave it unset. */
  isRequired?: boolean;
  /** Only for flags and command arguments: prompts and panels leave it out. */
  isHidden?: boolean;
}

export interface NumberParameter extends Described<'integer' | 'number', number> {
  min?: number;
  max?: number;
}

export interface ChoiceParameter extends Described<'choice', string> {
  /** Each value, with a line that explains it. */
  choices: Readonly<Record<string, string>>;
  /** What a panel calls each value, if not by itself. */
  titles?: Readonly<Record<string, string>>;
}

export interface ColumnParameter extends Described<'column' | 'columns', never> {
  /** The column types that prompts and panels offer; all unless set. */
  of?: readonly ColumnType[];
  /** While this holds, a panel offers columns of every type. */
  anyTypeWhen?: Condition;
  /** While this holds, a panel also offers "none". */
  noneWhen?: Condition;
}

export interface TextParameter extends Described<'text', string> {
  /** Values to offer, each with a line that explains it. Others can be typed. */
  examples?: Readonly<Record<string, string>>;
}

export interface ListParameter extends Described<'list', readonly string[]> {
  /** A flag's value is one entry even if it has commas. */
  keepsCommas?: boolean;
  /** For entries that may name a file. `run` gets that of the second entry as the option `NAME.1`. */
  files?: { of(entry: string): string | undefined; with(entry: string, location: string): string };
}

export type Parameter =
  | NumberParameter
  | ChoiceParameter
  | ColumnParameter
  | TextParameter
  | ListParameter
  | Described<'boolean', boolean>
  /** Above 0 and up to 1, kept as typed ("28%", "0.28") for `parseShare`. */
  | Described<'share', string>
  | Described<'numbers', readonly number[]>
  /** A path or URI in the request; `Data` by the time that `run` sees it. */
  | Described<'file', never>;

export type Parameters = Readonly<Record<string, Parameter>>;

interface ValueByType {
  integer: number;
  number: number;
  boolean: boolean;
  share: string;
  text: string;
  choice: string;
  column: string;
  columns: readonly string[];
  list: readonly string[];
  numbers: readonly number[];
  file: Data;
}

type ValueOf<P extends Parameter> = P extends { choices: infer Choices }
  ? Extract<keyof Choices, string>
  : ValueByType[P['type']];

/** The options that `run` gets: checked, with defaults in place. */
export type OptionsOf<Declared extends Parameters> = {
  -readonly [Name in keyof Declared]: Declared[Name] extends { default: Value }
    ? ValueOf<Declared[Name]>
    : ValueOf<Declared[Name]> | undefined;
};

export function withDefaults(parameters: Parameters, values: Values): Values {
  return Object.fromEntries(
    Object.entries(parameters).map(([name, { default: usual }]) => [name, values[name] ?? usual]),
  );
}

/** The options with what `convert` makes of each path or URI that they name. */
export function withFiles(
  parameters: Parameters,
  values: Values,
  convert: (location: string, name: string) => string,
): Values {
  const converted = (name: string, value: Value): Value => {
    const parameter = parameters[name];
    if (parameter.type === 'file') return convert(String(value), name);
    const files = parameter.type === 'list' ? parameter.files : undefined;
    if (!files) return value;
    return (value as string[]).map((entry, index) => {
      const location = files.of(entry);
      return location === undefined ? entry : files.with(entry, convert(location, `${name}.${index}`));
    });
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value && converted(name, value)]));
}

/** The options among `values` that name a file, each with its path or URI. */
export function fileOptions(parameters: Parameters, values: Values): [name: string, location: string][] {
  const found: [string, string][] = [];
  withFiles(parameters, values, (location, name) => (found.push([name, location]), location));
  return found;
}

export function holds(condition: Condition, values: Values): boolean {
  return Object.entries(condition).every(([name, accepted]) => accepted.some((value) => value === values[name]));
}

/** The parameters that a prompt or panel should offer, given the other options. */
export function applicable(parameters: Parameters, values: Values): [name: string, parameter: Parameter][] {
  const current = withDefaults(parameters, values);
  return Object.entries(parameters).filter(([, { when = {}, isHidden }]) => !isHidden && holds(when, current));
}

/** The values that a prompt or a panel lists for a parameter. */
export function offeredValues(
  parameter: Parameter,
  columns: readonly ColumnOutline[] = [],
): { value: string; description: string }[] {
  if (parameter.type === 'column' || parameter.type === 'columns') {
    const suitable = columns.filter(({ type }) => parameter.of?.includes(type) ?? true);
    return suitable.slice(0, MOST_COLUMNS_OFFERED).map(({ name, type }) => ({ value: name, description: type }));
  }
  const described =
    parameter.type === 'choice' ? parameter.choices : parameter.type === 'text' ? parameter.examples : undefined;
  return Object.entries(described ?? {}).map(([value, description]) => ({ value, description }));
}
