// Blanks that a total counts as nothing, as in a pivot table.
import { sum } from 'd3-array';
import { quoted } from '../../base/wording';
import type { Column, NumberColumn, Table } from '../../table/types';
import { roundingOf } from '../relations/formula';
import { spreadRows } from '../sample';
import { sparseness } from './evidence';
import type { Rival } from './meaning';

const SAMPLED = 200;
const PROBES = { rows: 10, leastShare: 0.5 };
const MOST_TERMS = 60;
/** Log odds: beforehand, and from each row with a blank that adds up all the same. */
const WEIGHTS = { prior: -4, row: 3, most: 6.5 };
const LEAST_SHARE = 0.9;

/** For the terms of each total that stands right after them, or right before. */
export function findTermsOfTotals(table: Table): Map<Column, Rival> {
  const found = new Map<Column, Rival>();
  const rows = spreadRows(table.rowCount, SAMPLED);
  const probes = spreadRows(table.rowCount, PROBES.rows);
  const columns = table.columns.filter(({ type }) => type !== 'empty');
  columns.forEach((total, at) => {
    if (total.type !== 'number' || 2 * total.holes.length > table.rowCount) return;
    for (const side of [
      columns.slice(Math.max(0, at - MOST_TERMS), at).reverse(),
      columns.slice(at + 1, at + MOST_TERMS),
    ]) {
      // Nearly every column is no total, which a few rows show.
      if (termsOf(total, side, probes, PROBES.leastShare).terms.length === 0) continue;
      const { terms, agreeing } = termsOf(total, side, rows, LEAST_SHARE);
      const evidence = `${quoted(total.name)} adds up without them`;
      const blanks = sum(terms, ({ holes }) => holes.length);
      // A formula adds up without lost values too, so a few blanks stay likelier to be lost.
      const most = WEIGHTS.most + sparseness(blanks, terms.length * table.rowCount - blanks);
      const rival: Rival = {
        meaning: 'nothing-to-say',
        score: Math.min(most, WEIGHTS.prior + agreeing * WEIGHTS.row),
        evidence,
      };
      for (const term of terms) if (term.holes.length > 0) found.set(term, rival);
    }
  });
  return found;
}

/** The nearest of these columns that add up to the total with 0 for a blank, and how many rows show that. */
function termsOf(
  total: NumberColumn,
  side: Column[],
  rows: Int32Array,
  leastShare: number,
): { terms: Column[]; agreeing: number } {
  const [sums, hasBlank] = [new Float64Array(rows.length), new Uint8Array(rows.length)];
  const rounding = roundingOf(total);
  for (let at = 0; at < side.length; at++) {
    const term = side[at];
    if (term.type !== 'number') break;
    const slack = rounding * (total.style.decimals > 0 ? at + 2 : 1);
    let [full, fullAgreeing, gappy, agreeing] = [0, 0, 0, 0];
    for (let i = 0; i < rows.length; i++) {
      const value = term.values[rows[i]];
      if (Number.isNaN(value)) hasBlank[i] = 1;
      else sums[i] += value;
      if (!total.values[rows[i]]) continue;
      const agrees = Number(Math.abs(sums[i] - total.values[rows[i]]) <= slack);
      gappy += hasBlank[i];
      agreeing += hasBlank[i] * agrees;
      full += 1 - hasBlank[i];
      fullAgreeing += (1 - hasBlank[i]) * agrees;
    }
    if (at === 0 || agreeing < leastShare * gappy || fullAgreeing < leastShare * full) continue;
    // A term that the total's rounding hides could be anything.
    const isSeen = (one: Column): boolean =>
      one.type === 'number' && Math.max(one.max, -one.min) > Math.max(4 * slack, 1e-12 * Math.abs(total.max));
    return { terms: side.slice(0, at + 1).filter(isSeen), agreeing };
  }
  return { terms: [], agreeing: 0 };
}
