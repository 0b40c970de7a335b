// A table to fill that takes up the series where the table to learn from ends, as next month's file does.
import { InputError } from '../../base/errors';
import { momentsOf } from '../../math/moments';
import { crossed, groupValues } from '../../structure/grouping';
import { structureOf } from '../../structure/structure';
import { tellsRowsApart } from '../../structure/time/entities';
import type { TimeAxis } from '../../structure/time/time-axis';
import { labelsOf } from '../../table/labels';
import { withStructure } from '../../table/structure-options';
import type { Column, Table } from '../../table/types';
import { joined } from '../cross-validation/score';

/** The time of both tables, the earlier one's rows first. Undefined unless all of `later` comes after that one. */
export function continuedAxis(earlier: Table, later: Table): TimeAxis | undefined {
  const first = structureOf(earlier).time();
  const second = first?.isSeries ? sameAxisIn(later, first) : undefined;
  if (!first || second?.scale !== first.scale || !(momentsOf(second.values).min > momentsOf(first.values).max))
    return undefined;
  const values = joined([first.values, second.values]);
  const codesOf = (column: Column, place: number): Float64Array => {
    const codeOfText = new Map<string, number>();
    const parts = [labelsOf(earlier, column), labelsOf(later, second.entities?.columns[place] ?? column)];
    for (const text of parts.flatMap(({ levels }) => levels))
      codeOfText.set(text, codeOfText.get(text) ?? codeOfText.size);
    return joined(
      parts.map(({ codes, levels }) => Float64Array.from(codes, (code) => codeOfText.get(levels[code]) ?? NaN)),
    );
  };
  const entities = first.entities && {
    ...first.entities.columns.map((column, place) => groupValues(codesOf(column, place))).reduce(crossed),
    columns: first.entities.columns,
  };
  return tellsRowsApart(values, entities) ? { ...first, values, entities } : undefined;
}

/** A short file shows too little for its axis to be found, so it is told. */
function sameAxisIn(table: Table, { columns, entities }: TimeAxis): TimeAxis | undefined {
  const [time, units] = [columns, entities?.columns].map((some) => some?.map(({ name }) => name) ?? ['none']);
  try {
    return structureOf(withStructure(table, { time, units })).time();
  } catch (error) {
    // It lacks one of the columns, or has other things in it.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
