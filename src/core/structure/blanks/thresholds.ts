// Follow-up questions that apply only above or below some value of another column: a job from the age of 16.
import { formatBriefly, quoted } from '../../base/wording';
import { isMonotonic } from '../../math/sorted';
import { isBlank } from '../../table/holes';
import type { Column, NumberColumn, Table } from '../../table/types';
import type { RoleOf } from '../roles/role';
import { spreadRows } from '../sample';
import { isPredictable } from './amounts';
import { firstKnownRows, surprise } from './evidence';
import type { Rival } from './meaning';

const PRIOR = -10;
const NEAR = 12;
const SAMPLED = 500;
const FEWEST_ROWS = 5;

/** Where other columns predict it, there is a pattern to carry on instead, and its values may be lost ones. */
export function asBeyondThreshold(table: Table, column: Column, roleOf: RoleOf): Rival | undefined {
  const rows = spreadRows(table.rowCount, SAMPLED);
  const known = rows.filter((row) => !isBlank(column, row));
  let best: Rival | undefined;
  for (const gate of table.columns.slice(Math.max(0, column.index - NEAR), column.index)) {
    if (gate.type !== 'number' || !['measure', 'count'].includes(roleOf(gate))) continue;
    const rival = gatedBy(gate, column, rows, known);
    // A sorted column only says where in the table a gap lies.
    if (rival && rival.score > (best?.score ?? 0) && !isMonotonic(gate.values, false)) best = rival;
  }
  return best && column.type === 'number' && isPredictable(table, column, firstKnownRows(table, column))
    ? undefined
    : best;
}

function gatedBy(
  { values, name }: NumberColumn,
  column: Column,
  rows: Int32Array,
  known: Int32Array,
): Rival | undefined {
  let [least, most, below, above] = [Infinity, -Infinity, 0, 0];
  for (let i = 0; i < known.length; i++) {
    if (values[known[i]] < least) least = values[known[i]];
    if (values[known[i]] > most) most = values[known[i]];
  }
  for (let i = 0; i < rows.length; i++) {
    below += Number(values[rows[i]] < least);
    above += Number(values[rows[i]] > most);
  }
  const count = Math.max(below, above);
  if (count < FEWEST_ROWS || least > most) return undefined;
  const where = `${quoted(name)} is ${below > above ? `below ${formatBriefly(least)}` : `above ${formatBriefly(most)}`}`;
  return {
    meaning: 'nothing-to-say',
    score: PRIOR + surprise(count, count, rows.length - known.length, rows.length),
    evidence: `it does not apply where ${where}`,
    where,
    rows: column.holes.filter((row) => (below > above ? values[row] < least : values[row] > most)),
  };
}
