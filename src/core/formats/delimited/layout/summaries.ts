// Finds the rows that sum up others: totals, the subtotals of pivot tables, and Mean, SD or N at the foot.
import { option } from '../../../base/option-names';
import { listed, quoted } from '../../../base/wording';
import type { Doubt } from '../../../table/reading';
import { findGroupHeads, startsWithTotal } from './leading-totals';
import type { Profile } from './profile';
import { isAside, SummaryJudge, type SummaryRow } from './summary-judge';
import { summaryLabelOf, type SummaryLabel } from './summary-labels';

/** A longer table is searched only if it ends in a summary. */
const ALWAYS_SEARCHED = 20_000;
const FOOT_ROWS = 12;

/** The records among `rows` that are summaries. `isFootKnown` leaves the last rows alone. */
export function findSummaries(profile: Profile, rows: Int32Array, isFootKnown: boolean, doubts: Doubt[]): Set<number> {
  const heads = isFootKnown ? [] : findGroupHeads(profile, rows);
  if (heads.length > 0) return new Set([...heads, rows[rows.length - 1]]);
  const candidates = findCandidates(profile, rows).filter(({ isAtFoot }) => !(isAtFoot && isFootKnown));
  if (candidates.length > 0) new SummaryJudge(profile, rows, candidates).judgeAll();
  const describe = (some: SummaryRow[]): string =>
    `${some.length > 1 ? 'Lines' : 'Line'} ${listed(
      some.slice(0, 3).map(({ record, text }) => `${profile.fields.line(record)}${text && ` (${quoted(text)})`}`),
      3,
      some.length,
    )}`;
  const doubtful = candidates.filter(({ judgedAs }) => judgedAs === 'doubtful');
  if (doubtful.length > 0) {
    doubts.push({
      text: `${describe(doubtful)} ${doubtful.length > 1 ? 'were set aside as summaries' : 'was set aside as a summary'} of other rows, but could be data. Set ${option('keepSummaryRows')} to change that.`,
      remedy: { label: 'Keep Summary Rows', options: { keepSummaryRows: true } },
    });
  }
  const suspect = candidates.find(({ judgedAs }) => judgedAs === 'suspect');
  if (suspect) {
    doubts.push({
      text: `${describe([suspect])} was read as data, since it does not sum up the rows above. Set ${option('footer')} to leave it out.`,
      remedy: { label: 'Leave It Out', options: { footer: countFilledFrom(profile, suspect.record) } },
    });
  }
  const summaries = new Set(candidates.filter(isAside).map(({ record }) => record));
  return startsWithTotal(profile, rows, summaries) ? summaries.add(rows[0]) : summaries;
}

function countFilledFrom({ fields }: Profile, first: number): number {
  let count = 0;
  for (let record = first; record < fields.records.count; record++) count += Number(!fields.isBlank(record));
  return count;
}

function findCandidates(profile: Profile, rows: Int32Array): SummaryRow[] {
  if (rows.length < 2 || ![...profile.typed.values()].includes('number')) return [];
  const labelAt = (row: number): SummaryLabel | undefined => summaryLabelOf(profile, rows[row]);
  let footStart = rows.length;
  while (footStart > Math.max(1, rows.length - FOOT_ROWS) && labelAt(footStart - 1)) footStart--;
  if (rows.length > ALWAYS_SEARCHED && footStart === rows.length) return [];

  const candidates: SummaryRow[] = [];
  for (let row = 1; row < rows.length; row++) {
    const label = labelAt(row) ?? (row === rows.length - 1 ? blankLabel(profile, rows) : undefined);
    if (label)
      candidates.push({
        ...label,
        row,
        record: rows[row],
        isAtFoot: row >= Math.min(footStart, rows.length - 1),
        judgedAs: 'data',
      });
  }
  return candidates;
}

/** A spreadsheet's sum often stands below its column with no word beside it. */
function blankLabel(profile: Profile, rows: Int32Array): SummaryLabel | undefined {
  const record = rows[rows.length - 1];
  const isOnlyBlank = profile.fields.isBlank(record, 0, 1) && !profile.column(0, record).includes('');
  return isOnlyBlank && rows.length > 3 ? { text: '', column: 0, statistic: 'sum', certainty: 'ambiguous' } : undefined;
}
