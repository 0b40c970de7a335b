import { InputError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import type { Values } from '../../core/base/option-values';
import { openTable } from '../../core/formats/open-table';
import type { Source } from '../../core/io/source';
import { followingNames, structureOptionsIn } from '../../core/table/structure-options';
import type { Table } from '../../core/table/types';
import { entriesOf, listOf } from '../column-entries';
import { driftOf } from './drift';
import type { Expected, Recipe } from './recipe';

/**
 * A table as a recipe's `read` has it, and those options less what they say of columns that are gone or have changed.
 * Drift then tells whether that matters.
 */
export function readAsPinned(source: Source, read: Values, expected: Expected = {}): { table: Table; read: Values } {
  let table: Table;
  let kept = read;
  try {
    table = openTable(source, read);
  } catch (error) {
    if (!(error instanceof InputError) || !read.types) throw error;
    const names = openTable(source, { ...read, types: undefined }).columns.map(({ name }) => name);
    // A name that the recipe never knew is a slip in it, and no drift.
    const isGone = (entry: string): boolean =>
      entriesOf([entry]).some(([name]) => Object.hasOwn(expected, name) && !names.includes(name));
    kept = { ...read, types: listOf(read.types).filter((entry) => !isGone(entry)) };
    table = openTable(source, kept);
  }
  const { columns } = table;
  const gone = Object.keys(expected).filter(
    (name) => !columns.some((column) => column.name === name && column.type !== 'empty'),
  );
  const structure = structureOptionsIn(read);
  const cleared = Object.fromEntries(Object.keys(structure).map((name) => [name, undefined]));
  return {
    table,
    read: { ...kept, ...cleared, ...followingNames(structure, new Map(gone.map((name) => [name, undefined]))) },
  };
}

/** How to read a file that may have drifted. Throws if it has drifted too far. */
export function checkedReading(
  recipe: Pick<Recipe, 'read' | 'steps'>,
  source: Source,
  expected: Expected,
  isStrict = false,
): { read: Values; drift: string[] } {
  const { table, read } = readAsPinned(source, recipe.read, expected);
  const { errors, warnings } = driftOf(table, expected, recipe.steps);
  if (errors.length > 0) throw new InputError(errors.join(' '));
  if (isStrict && warnings.length > 0)
    throw new InputError(`${warnings.join(' ')} Without ${option('strict')}, that is only a warning.`);
  return { read, drift: warnings };
}
