// Totals that stand above the rows that they sum up. Nothing else marks them, so they must add up in every column.
import type { Profile } from './profile';
import { SummaryCheck } from './summary-check';
import { summaryLabelOf } from './summary-labels';

const MOST_ROWS = 5000;
const LARGEST_GROUP = 300;

function isSumOf(check: SummaryCheck, record: number, members: number[], leastColumns = 1): boolean {
  const { checked, agreeing } = check.compare(record, ['sum'], members);
  return agreeing === checked && agreeing >= leastColumns;
}

/** Statistics offices put the total first. `summaries` are the records among `rows` that are known to be such. */
export function startsWithTotal(profile: Profile, rows: Int32Array, summaries: Set<number>): boolean {
  const label = rows.length > 2 ? summaryLabelOf(profile, rows[0]) : undefined;
  if (label?.statistic !== 'sum' || label.group !== undefined) return false;
  const members = [...rows.subarray(1)].filter((record) => !summaries.has(record));
  return isSumOf(new SummaryCheck(profile), rows[0], members, label.certainty === 'ambiguous' ? 2 : 1);
}

/**
 * Excel's compact pivot table heads each group with its name and subtotal. These records, if the rows
 * fall into such groups and the last row is the total of their heads.
 */
export function findGroupHeads(profile: Profile, rows: Int32Array): number[] {
  const total = rows[rows.length - 1];
  if (rows.length < 5 || rows.length > MOST_ROWS || summaryLabelOf(profile, total)?.statistic !== 'sum') return [];
  const check = new SummaryCheck(profile);
  const body = [...rows.subarray(0, -1)];
  // A group of one row equals a subtotal below it too.
  const endsInSubtotal = summaryLabelOf(profile, body[body.length - 1])?.statistic === 'sum';
  if (endsInSubtotal || isSumOf(check, total, body)) return [];
  const heads: number[] = [];
  for (let head = 0; head < body.length;) {
    const endsGroup = (end: number): boolean =>
      end <= body.length && isSumOf(check, body[head], body.slice(head + 1, end));
    let end = head + 2;
    while (!endsGroup(end)) if (++end > Math.min(body.length, head + LARGEST_GROUP)) return [];
    // Zeros and holes at the end of a group change no sum.
    while (endsGroup(end + 1)) end++;
    heads.push(body[head]);
    head = end;
  }
  return heads.length > 1 && isSumOf(check, total, heads) ? heads : [];
}
