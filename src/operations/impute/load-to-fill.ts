import type { DelimitedTable } from '../../core/formats/delimited/delimited-table';
import type { Source } from '../../core/io/source';
import { range } from '../../core/math/random';
import type { StructureOptions } from '../../core/structure/options';
import { understand } from '../../core/structure/structure';
import type { ReadOptions } from '../../core/table/read-options';
import type { Context } from '../operation';
import { loadTable } from '../table-input';

/** A table as fills may learn from it. */
export function loadToFill(context: Context, options: ReadOptions & StructureOptions, source?: Source): DelimitedTable {
  const table = loadTable(context, options, source);
  const trusted = table.reading.origin?.withoutStaleResults?.(table) ?? table;
  if (trusted === table) return table;
  context.note('The results of formulas that read a hole were not used, since a spreadsheet takes a hole for 0.');
  // Those results still show what the blanks mean, as a sum does that adds up without them.
  const judged = { ...trusted, selectedFrom: table.selectedFrom ?? { table, rows: range(table.rowCount) } };
  understand(judged, options);
  return judged;
}
