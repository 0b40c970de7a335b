import { columnsOf, type Identity } from '../../structure/relations/identity';
import type { Lookup } from '../../structure/relations/lookups';

/** What holds exactly. A column stands for the variable whose `traits.id` is its index. */
export interface Rules {
  identities: Identity[];
  lookups: Lookup[];
  conditions: ConditionRule[];
  /** Values that follow from the grid of times, by row. */
  grid: { id: number; values: Map<number, number> }[];
}

/** A condition in the variables' own codes. */
export interface ConditionRule {
  id: number;
  on: number;
  /** The values of `on` at which it applies. */
  levels: number[];
  /** What the variable is there; NaN if it has no value. */
  constant: number;
  /** `"has_car" is "no"`. */
  where: string;
  /** The whole finding in words. */
  text: string;
}

/** The rules all of whose variables are there. */
export function rulesWithin(rules: Rules | undefined, has: (id: number) => boolean): Rules {
  const { identities = [], lookups = [], conditions = [], grid = [] } = rules ?? {};
  return {
    identities: identities.filter((identity) => columnsOf(identity).every(({ index }) => has(index))),
    lookups: lookups.filter(({ key, column }) => has(key.index) && has(column.index)),
    conditions: conditions.filter(({ id, on }) => has(id) && has(on)),
    grid: grid.filter(({ id }) => has(id)),
  };
}
