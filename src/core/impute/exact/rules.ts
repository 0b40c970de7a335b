import type { Dependency } from '../../structure/relations/dependencies';
import { columnsOf, type Formula } from '../../structure/relations/formula';

/** What holds exactly. A column stands for the variable whose `traits.id` is its index. */
export interface Rules {
  formulas: Formula[];
  dependencies: Dependency[];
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
  const { formulas = [], dependencies = [], conditions = [], grid = [] } = rules ?? {};
  return {
    formulas: formulas.filter((formula) => columnsOf(formula).every(({ index }) => has(index))),
    dependencies: dependencies.filter(({ key, column }) => has(key.index) && has(column.index)),
    conditions: conditions.filter(({ id, on }) => has(id) && has(on)),
    grid: grid.filter(({ id }) => has(id)),
  };
}
