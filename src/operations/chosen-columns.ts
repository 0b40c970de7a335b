import type { Values } from '../core/base/option-values';
import { chosenTypes } from '../core/formats/chosen-types';
import { chosenStructure } from '../core/structure/chosen-structure';
import { structureOf } from '../core/structure/structure';
import type { Table } from '../core/table/types';

/** What was guessed about a table's columns. Load this file with `import()`. */
export function chosenColumns(table: Table): Values {
  return { ...chosenTypes(table), ...chosenStructure(structureOf(table)) };
}
