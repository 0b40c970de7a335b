// Columns that tell of one event, and are blank together where it has not happened: paid on, amount paid, method.
import { quoted } from '../../base/wording';
import { indexIn } from '../../math/sorted';
import type { Column, Table } from '../../table/types';
import type { RoleOf } from '../roles/role';
import { isSilentMarker, shareOfMarkers, sparseness } from './evidence';
import type { Rival } from './meaning';

/** Log odds beside the share of blanks. Instruments fail together, and respondents give up, so like columns count little. */
const WEIGHTS = { date: 7, unlikeColumns: 3.5, likeColumns: -0.5, marker: -3 };
const NEAR = 6;
const FEWEST_BLANKS = 3;
const LEAST_SHARED = 0.9;
const SAMPLED = 200;

export function asEvent(table: Table, column: Column, roleOf: RoleOf): Rival | undefined {
  const { holes, index } = column;
  if (holes.length < FEWEST_BLANKS) return undefined;
  const near = table.columns.slice(Math.max(0, index - NEAR), index + NEAR + 1);
  const partners = near.filter(
    (other) => other !== column && other.type !== 'empty' && areBlankTogether(column, other),
  );
  if (partners.length === 0) return undefined;
  const isAmount = (one: Column): boolean => one.type === 'number' || ['ordered', 'flag'].includes(roleOf(one));
  // A table's first date says when a row was observed.
  const date = partners.find((other) => other.type === 'date' && other.index > 0);
  // Where most of a row is blank, it is the record that was lost.
  if (2 * (partners.length + 1) > table.columns.length && !date) return undefined;
  const unlike = partners.find((other) => isAmount(other) !== isAmount(column));
  const score =
    sparseness(holes.length, table.rowCount - holes.length) +
    (date ? WEIGHTS.date : unlike || column.type === 'date' ? WEIGHTS.unlikeColumns : WEIGHTS.likeColumns) +
    shareOfMarkers(column, (marker) => !isSilentMarker(marker)) * WEIGHTS.marker;
  if (!date && !unlike && column.type === 'number' && isLikeOutage(holes)) return undefined;
  const evidence = `it is blank together with ${quoted((date ?? unlike ?? partners[0]).name)}, as if for something that has not happened`;
  return { meaning: 'uncertain', score, evidence };
}

function areBlankTogether({ holes: own }: Column, { holes: other }: Column): boolean {
  if (Math.min(own.length, other.length) < LEAST_SHARED * Math.max(own.length, other.length)) return false;
  const count = Math.min(SAMPLED, own.length);
  let misses = 0;
  for (let i = 0; i < count && misses <= (1 - LEAST_SHARED) * count; i++)
    misses += Number(indexIn(other, own[Math.floor((i * own.length) / count)]) < 0);
  return misses <= (1 - LEAST_SHARED) * count;
}

/** Most blanks follow another. */
function isLikeOutage(holes: Int32Array): boolean {
  return holes.filter((row, i) => row === holes[i - 1] + 1).length > 0.8 * holes.length;
}
