import { shortened } from '../../base/wording';
import type { Column, NumberColumn, Table } from '../../table/types';
import { tally } from '../relations/check-formula';
import { findFormulas } from '../relations/find-formulas';
import { formulaText } from '../relations/formula-text';
import { spreadRows } from '../sample';
import { firstKnownRows } from './evidence';

const MOST = { rows: 200, columns: 12 };

/** A formula among the other quantities that holds where this one is blank, and fails in most rows that have it. */
export function formulaWhereBlank(table: Table, column: Column, quantities: NumberColumn[]): string | undefined {
  const others = quantities.filter((other) => other !== column);
  if (others.length < 2 || others.length > MOST.columns) return undefined;
  const columnsAt = (rows: Int32Array): ((column: NumberColumn) => NumberColumn) => {
    const picked = new Map(
      others.map((other) => [other.index, { ...other, values: Float64Array.from(rows, (row) => other.values[row]) }]),
    );
    return ({ index }) => picked.get(index) as NumberColumn;
  };
  const known = firstKnownRows(table, column, MOST.rows);
  const whereBlank = columnsAt(spreadRows(column.holes.length, MOST.rows).map((i) => column.holes[i]));
  const whereKnown = columnsAt(known);
  const found = findFormulas(others.map(whereBlank), () => true).find((formula) => {
    const terms = formula.terms.map((term) => ({ ...term, column: whereKnown(term.column) }));
    const elsewhere = tally(
      { ...formula, result: whereKnown(formula.result), terms },
      formula.hasRoundedTerms,
      undefined,
      false,
    );
    return elsewhere.exceptions > known.length / 2;
  });
  return found && `${shortened(found.result.name)} = ${formulaText(found, ({ name }) => shortened(name))}`;
}
