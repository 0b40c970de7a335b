// A recipe is a piece of work, saved: a source, how it is read, and a list of steps. Its JSON is a stored format.
import type { Values } from '../../core/base/option-values';
import type { Parameters } from '../parameter';
import { readingParameters } from '../reading-parameters';
import { structureParameters } from '../structure-parameters';

export const RECIPE_VERSION = 1;
/** What `from` calls the file that the recipe runs on. */
export const SOURCE = 'source';

export interface Recipe {
  /** Several only for text. */
  sources: string[];
  read: Values;
  expect?: Expected;
  steps: RecipeStep[];
}

export interface RecipeStep extends Partial<Record<OutputKey, string>> {
  operation: string;
  options: Values;
  /** By which a later step can start from it. */
  as?: string;
  from?: string;
  off?: boolean;
}

/** One run with the guesses that say what its file is. */
export interface Pinned extends Pick<Recipe, 'read' | 'expect'> {
  options: Values;
}

/** By column, what the file held when the recipe was saved. */
export type Expected = Record<string, ExpectedColumn>;

export interface ExpectedColumn {
  type: (typeof EXPECTED_TYPES)[number];
  /** As a share of the rows. */
  missing?: number;
  /** Unset if they are many. */
  labels?: string[];
}

export const EXPECTED_TYPES = ['number', 'date', 'label', 'text', 'empty'] as const;
export const OUTPUT_KEYS = ['save', 'report', 'log'] as const;
export type OutputKey = (typeof OUTPUT_KEYS)[number];

/** What a step has besides its operation's options. */
export const STEP_KEYS = {
  do: 'The operation.',
  as: 'A name by which a later step can start from this one.',
  from: `The earlier step to start from, or "${SOURCE}"; the last table unless given.`,
  off: 'Skips the step.',
  save: "The file for the result, below the recipe's folder. {name} is the source's name without its ending.",
  report: "The file for the step's own report or charts.",
  log: 'The file for its list of changes.',
};

/** What `read` takes. A filter belongs to a step. */
export const readParameters: Parameters = Object.fromEntries(
  Object.entries({ ...readingParameters, ...structureParameters }).filter(([name]) => name !== 'where'),
);

/** Options as those that belong to `read`, and those that belong to a step. */
export function splitRead(all: Values): Pick<Pinned, 'read' | 'options'> {
  const part = (isRead: boolean): Values =>
    Object.fromEntries(
      Object.entries(all).filter(
        ([name, value]) => Object.hasOwn(readParameters, name) === isRead && value !== undefined,
      ),
    );
  return { read: part(true), options: part(false) };
}

export function stepName({ operation }: Pick<RecipeStep, 'operation'>, index: number): string {
  return `step ${index + 1} (${operation})`;
}

export function recipeText({ sources, read, expect, steps }: Recipe): string {
  // An option, a step or a column on each line, so that a change shows well in a diff.
  const inline = (value: unknown): string =>
    Array.isArray(value)
      ? `[${value.map(inline).join(', ')}]`
      : typeof value === 'object' && value
        ? `{ ${membersOf(value).join(', ')} }`
        : JSON.stringify(value);
  const membersOf = (object: object): string[] =>
    Object.entries(object).flatMap(([name, value]) =>
      value === undefined ? [] : `${JSON.stringify(name)}: ${inline(value)}`,
    );
  const block = (name: string, [open, close]: string, lines: string[]): string[] =>
    lines.length > 0 ? [`"${name}": ${open}\n${lines.map((line) => `    ${line}`).join(',\n')}\n  ${close}`] : [];
  const members = [
    ...membersOf({ quern: RECIPE_VERSION, source: sources.length > 1 ? sources : sources.at(0) }),
    ...block('read', '{}', membersOf(read)),
    ...block(
      'steps',
      '[]',
      steps.map(({ operation, options, ...rest }) => inline({ do: operation, ...options, ...rest })),
    ),
    ...block('expect', '{}', membersOf(expect ?? {})),
  ];
  return `{\n${members.map((member) => `  ${member}`).join(',\n')}\n}\n`;
}
