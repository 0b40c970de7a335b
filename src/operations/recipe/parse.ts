import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { InputError, UsageError } from '../../core/base/errors';
import type { Values } from '../../core/base/option-values';
import { listed, quoted } from '../../core/base/wording';
import { aboutNearest } from '../../core/clean/entries';
import { operations } from '..';
import { checkOptions, parseValue } from '../check-options';
import type { OptionSet } from '../operation';
import { EXPECTED_TYPES, OUTPUT_KEYS, readParameters, RECIPE_VERSION, SOURCE, STEP_KEYS } from './recipe';
import type { Expected, Recipe, RecipeStep } from './recipe';

/** A member of an object: its key and its value, each with its place. */
type Members = Map<string, { key: Node; value: Node }>;
type Fail = (at: Pick<Node, 'offset'>, message: string) => never;

/** Checks all that can be checked without the data. An error names the line. */
export function parseRecipe(name: string, content: string): Recipe {
  const text = content.replace(/^\ufeff/, '');
  const fail: Fail = ({ offset }, message) => {
    const line = text.slice(0, offset).split('\n').length;
    throw new InputError(`${name}, line ${line}: ${message}`, { line });
  };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { disallowComments: true });
  if (errors.length > 0 || !root) {
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    fail(errors[0], `this is no valid JSON (${cause}).`);
  }
  const members = membersOf(root, 'A recipe', fail);
  const version = members.get('quern')?.value;
  if (!version) fail(root, `a recipe starts with "quern": ${RECIPE_VERSION}.`);
  if (version.value !== RECIPE_VERSION) {
    const isLater = typeof version.value === 'number' && version.value > RECIPE_VERSION;
    fail(
      version,
      isLater
        ? `the recipe is in format ${version.value}, which needs a newer Quern.`
        : `"quern" must be ${RECIPE_VERSION}.`,
    );
  }
  refuseUnknown(members, ['$schema', 'quern', 'source', 'read', 'steps', 'expect'], 'a recipe has no', fail);

  const [source, read, expect, list] = ['source', 'read', 'expect', 'steps'].map((key) => members.get(key)?.value);
  if (!list?.children?.length || list.type !== 'array')
    fail(list ?? root, '"steps" must be a list of at least one step.');
  const steps: RecipeStep[] = [];
  for (const node of list.children) steps.push(stepOf(node, steps, fail));
  return {
    sources: (source?.type === 'array' ? (source.children ?? []) : source ? [source] : []).map((node) =>
      textOf(node, 'source', fail),
    ),
    read: read
      ? optionsOf({ id: '"read"', parameters: readParameters }, membersOf(read, '"read"', fail), read, fail)
      : {},
    expect: expect && expectedOf(expect, fail),
    steps,
  };
}

function membersOf(node: Node, what: string, fail: Fail): Members {
  if (node.type !== 'object') fail(node, `${what.replace(/^A/, 'a')} must be an object, in { }.`);
  const members: Members = new Map();
  for (const [key, value] of (node.children ?? []).map(({ children = [] }) => children)) {
    if (members.has(String(key.value))) fail(key, `${quoted(String(key.value))} is given twice.`);
    members.set(String(key.value), { key, value });
  }
  return members;
}

function refuseUnknown(members: Members, known: string[], lacks: string, fail: Fail): void {
  for (const [name, { key }] of members)
    if (!known.includes(name)) fail(key, `${lacks} ${quoted(name)}.${advice(name, known)}`);
}

function advice(name: string, known: string[]): string {
  return aboutNearest(name.replace(/^-+/, ''), known) || ` There are ${listed(known, 15)}.`;
}

function textOf(node: Node, name: string, fail: Fail): string {
  return typeof node.value === 'string' && node.value !== '' ? node.value : fail(node, `"${name}" must be a text.`);
}

function stepOf(node: Node, earlier: RecipeStep[], fail: Fail): RecipeStep {
  const members = membersOf(node, 'A step', fail);
  const verb = members.get('do')?.value ?? fail(node, 'a step needs "do", with the name of an operation.');
  const id = textOf(verb, 'do', fail);
  const operation = operations.find((own) => own.id === id);
  if (!operation)
    fail(
      verb,
      `there is no operation ${quoted(id)}.${advice(
        id,
        operations.map((own) => own.id),
      )}`,
    );
  const has = { report: operation.viewButton ?? operation.hasPage, log: operation.hasLog };
  const ownKeys = Object.keys(STEP_KEYS).filter((key) => (key !== 'report' && key !== 'log') || has[key]);
  refuseUnknown(members, [...Object.keys(operation.parameters), ...ownKeys], `${id} has no option`, fail);

  const given: Members = new Map([...members].filter(([key]) => !ownKeys.includes(key)));
  const step: RecipeStep = { operation: id, options: optionsOf(operation, given, node, fail) };
  for (const key of ['as', 'from', ...OUTPUT_KEYS] as const) {
    const value = ownKeys.includes(key) ? members.get(key)?.value : undefined;
    if (!value) continue;
    const text = (step[key] = textOf(value, key, fail));
    const names = [SOURCE, ...earlier.flatMap(({ as }) => as ?? [])];
    if (key === 'as' && names.includes(text)) fail(value, `the name ${quoted(text)} is taken.`);
    if (key === 'from' && !names.includes(text))
      fail(value, `no earlier step has "as": ${quoted(text)}.${advice(text, names)}`);
    const field = key === 'as' || key === 'from' ? undefined : /\{(?!name\})[^}]*\}/.exec(text);
    if (field) fail(value, `"${key}" knows only {name}, not ${quoted(field[0])}.`);
  }
  const off = members.get('off')?.value;
  if (off && off.type !== 'boolean') fail(off, '"off" must be true or false.');
  return off?.value ? { ...step, off: true } : step;
}

function optionsOf(set: OptionSet, members: Members, whole: Node, fail: Fail): Values {
  refuseUnknown(members, Object.keys(set.parameters), `${set.id} has no option`, fail);
  const checked = (names: string[], at: Node, more = ''): Values => {
    const given = Object.fromEntries(
      names.map((name) => [name, getNodeValue(members.get(name)?.value as Node) as unknown]),
    );
    try {
      return checkOptions(set, given, (name) => `"${name}"`);
    } catch (error) {
      if (error instanceof UsageError) fail(at, error.message + more);
      throw error;
    }
  };
  for (const [name, { value }] of members) {
    const parameter = set.parameters[name];
    const isMisspelt = parameter.type === 'choice' && parseValue(parameter, value.value) === undefined;
    checked([name], value, isMisspelt ? aboutNearest(String(value.value), Object.keys(parameter.choices)) : '');
  }
  return checked([...members.keys()], whole);
}

function expectedOf(node: Node, fail: Fail): Expected {
  const columns = Array.from(membersOf(node, '"expect"', fail), ([name, { value }]) => {
    const members = membersOf(value, `The column ${quoted(name)}`, fail);
    refuseUnknown(members, ['type', 'missing', 'labels'], 'a column has no', fail);
    const [type, missing, labels] = ['type', 'missing', 'labels'].map((key) => members.get(key)?.value);
    if (!EXPECTED_TYPES.some((own) => own === type?.value))
      fail(type ?? value, `"type" must be one of ${EXPECTED_TYPES.join(', ')}.`);
    if (missing && !(missing.type === 'number' && missing.value >= 0 && missing.value <= 1))
      fail(missing, '"missing" must be a share from 0 to 1.');
    if (labels && !(labels.type === 'array' && labels.children?.every((label) => label.type === 'string')))
      fail(labels, '"labels" must be a list of texts.');
    return [name, { ...(getNodeValue(value) as Expected[string]) }] as const;
  });
  return Object.fromEntries(columns);
}
