import { InputError, UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { counted, listed, listedNames, quoted } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { groupingOf } from '../../core/structure/grouping';
import { findColumn } from '../../core/table/find-column';
import { labelsOf } from '../../core/table/labels';
import type { Column, Table } from '../../core/table/types';
import type { Text } from '../../core/text/corpus/documents';
import type { Context } from '../operation';
import { groupingColumns } from './column-input';
import { nameOf, readTexts } from './input';
import type { KeynessOptions } from './keyness-parameters';

export interface Groups {
  /** The texts that are in a group, each with its group's name. */
  members: Map<Text, string>;
  /** In the order of the result. */
  names: string[];
  /** The column that made them, if one did. */
  by?: string;
}

/** Sorts the input's rows or files into the groups that are to be compared. */
export function readGroups(inputs: readonly Data[], options: KeynessOptions, context: Context): Groups {
  const { reference, group, against } = options;
  if (against?.length && !group?.length) throw new UsageError(`${option('against')} needs ${option('group')}.`);
  const texts = readTexts(inputs, options, context);
  if (reference) {
    const own = nameOf(inputs);
    const other = reference.name === own ? `${own} (reference)` : reference.name;
    const members = new Map(texts.map((text) => [text, own]));
    for (const text of readTexts([reference], options, context)) members.set(text, other);
    return { members, names: [own, other] };
  }
  const groups = options.by === undefined && inputs.length > 1 ? byFile(texts) : byColumn(texts, options, context);
  return group?.length ? merged(groups, group, against) : groups;
}

function byFile(texts: Text[]): Groups {
  return {
    members: new Map(texts.map((text) => [text, text.file])),
    names: [...new Set(texts.map(({ file }) => file))],
  };
}

function byColumn(texts: Text[], { by }: KeynessOptions, context: Context): Groups {
  const members = new Map<Text, string>();
  let column: Column | undefined;
  let [table, labels]: [Table?, ReturnType<typeof labelsOf>?] = [];
  for (const text of texts) {
    const behind = text.cellOf;
    if (!behind || text.row === undefined) {
      throw new InputError(
        `${text.file} is one text, with nothing to compare it with. Choose several files, or set ${option('reference')}.`,
      );
    }
    if (behind.table !== table) {
      ({ table } = behind);
      column = by === undefined ? guessColumn(table, behind.column, context) : findColumn(table, by);
      labels = labelsOf(table, column);
    }
    const code = labels?.codes[text.row - 1] ?? -1;
    if (labels && code >= 0) members.set(text, labels.levels[code]);
  }
  if (members.size < texts.length)
    context.note(`Left out ${counted(texts.length - members.size, 'row')} with no ${quoted(column?.name ?? '')}.`);
  const names = [...new Set(members.values())];
  if (column?.type === 'number') names.sort((a, b) => parseFloat(a) - parseFloat(b));
  return { members, names, by: column?.name };
}

function guessColumn(table: Table, text: Column, context: Context): Column {
  const [best, ...others] = groupingColumns(table).filter((column) => column !== text);
  if (!best) {
    throw new InputError(
      `No column of ${table.name} sorts its rows into a few groups. Set ${option('by')}, or ${option('reference')}.`,
    );
  }
  const told = `The rows were sorted into ${groupingOf(table, best).count} groups by ${quoted(best.name)}.`;
  if (others.length === 0) context.note(told);
  else context.warn(`${told} Set ${option('by')} for ${listedNames(others)}.`);
  return best;
}

/** Two groups: the named ones together, and those to set against them. */
function merged({ members, names, by }: Groups, group: readonly string[], against: readonly string[] = []): Groups {
  const resolve = (given: readonly string[], givenAs: string): string[] =>
    given.map((value) => {
      const name = names.find((other) => other === value) ?? names.find((other) => Number(other) === Number(value));
      if (name !== undefined) return name;
      throw new InputError(`${givenAs} names ${quoted(value)}, but the groups are ${listed(names.map(quoted), 8)}.`);
    });
  const [own, others] = [resolve(group, option('group')), resolve(against, option('against'))];
  const shared = own.find((name) => others.includes(name));
  if (shared !== undefined)
    throw new UsageError(`${quoted(shared)} cannot be in both ${option('group')} and ${option('against')}.`);
  const pair = [own.join(', '), others.length > 0 ? others.join(', ') : `not ${own.join(', ')}`];
  const kept = [...members].filter(([, name]) => own.includes(name) || others.length === 0 || others.includes(name));
  return { members: new Map(kept.map(([text, name]) => [text, pair[own.includes(name) ? 0 : 1]])), names: pair, by };
}
