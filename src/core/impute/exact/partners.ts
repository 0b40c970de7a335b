import { columnsOf } from '../../structure/relations/formula';
import type { Dataset } from '../dataset';

/** The variables that a rule ties to this one, and those of them that are its keys. */
export function partnersOf({ rules, variables }: Dataset, index: number): { partners: Set<number>; keys: number[] } {
  const id = variables[index].traits?.id;
  const indexesOf = (ids: number[]): number[] =>
    ids.map((other) => variables.findIndex(({ traits }) => traits?.id === other)).filter((other) => other >= 0);
  const { formulas = [], dependencies = [] } = rules ?? {};
  const linked = new Set([id]);
  const groups = formulas.map((formula) => columnsOf(formula).map((column) => column.index));
  for (let size = 0; size < linked.size;) {
    size = linked.size;
    for (const group of groups)
      if (group.some((member) => linked.has(member))) group.forEach((member) => linked.add(member));
  }
  const keys = dependencies.filter(({ column }) => column.index === id).map(({ key }) => key.index);
  const siblings = dependencies.filter(({ key }) => keys.includes(key.index)).map(({ column }) => column.index);
  return { partners: new Set(indexesOf([...linked, ...keys, ...siblings] as number[])), keys: indexesOf(keys) };
}
