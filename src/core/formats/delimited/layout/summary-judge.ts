import { logOdds } from '../../../math/log-odds';
import { shareOf } from '../../../values/tally';
import type { Profile } from './profile';
import { SummaryCheck, type Agreement } from './summary-check';
import type { Statistic, SummaryLabel } from './summary-labels';

/** `doubtful` rows are set aside with a warning, and `suspect` rows are kept with one. */
type RowKind = 'summary' | 'doubtful' | 'suspect' | 'data';

export interface SummaryRow extends SummaryLabel {
  /** An index into the rows. */
  row: number;
  record: number;
  /** Only candidates follow it. */
  isAtFoot: boolean;
  judgedAs: RowKind;
}

/** A subtotal of subtotals is sought over this many groups at most. */
const MOST_GROUPS = 30;
/** Rows that look like summaries and are none, after which the table is known to have such labels. */
const MOST_FAILURES = 20;
/** The log odds of a summary by its name alone, and those from which it is set aside with a warning and without. */
const PRIOR_ODDS = { sure: 12, likely: 0, ambiguous: -4.5 };
const [DOUBTFUL_ODDS, CLEAR_ODDS] = [0, 3];

export const isAside = ({ judgedAs }: SummaryRow): boolean => judgedAs === 'summary' || judgedAs === 'doubtful';

/** Goes down the rows, since a candidate that turns out to be data counts towards those below it. */
export class SummaryJudge {
  private readonly check: SummaryCheck;
  /** The records of the data so far, and where in them each group starts. */
  private readonly members: number[] = [];
  private readonly groupStarts = [0];
  private readonly namesakes = new Map<string, SummaryRow[]>();

  constructor(
    private readonly profile: Profile,
    private readonly rows: Int32Array,
    private readonly candidates: SummaryRow[],
  ) {
    this.check = new SummaryCheck(profile);
    for (const candidate of candidates) {
      const same = this.namesakes.get(candidate.text) ?? [];
      this.namesakes.set(candidate.text, same);
      same.push(candidate);
    }
  }

  judgeAll(): void {
    const { rows, members, groupStarts, candidates } = this;
    let [next, failures] = [0, 0];
    for (const [index, candidate] of candidates.entries()) {
      while (next < candidate.row) members.push(rows[next++]);
      const isRepeated = (this.namesakes.get(candidate.text)?.length ?? 0) > 1;
      if (failures > MOST_FAILURES && (isRepeated || !candidate.isAtFoot)) continue;
      candidate.judgedAs = this.judge(candidate, candidates[index - 1], candidates[index + 1]);
      if (!isAside(candidate)) failures++;
      else {
        next++;
        if (groupStarts[groupStarts.length - 1] < members.length) groupStarts.push(members.length);
      }
    }
    for (const same of this.namesakes.values()) {
      if (same.length > 1 && this.isOrdinaryLabel(same)) for (const candidate of same) candidate.judgedAs = 'data';
    }
  }

  private judge(candidate: SummaryRow, previous: SummaryRow | undefined, following: SummaryRow | undefined): RowKind {
    const { certainty, statistic, group, isAtFoot, text, row, column, record } = candidate;
    const followsSummary = previous?.row === row - 1 && isAside(previous);
    const namesGroup = group !== undefined && this.namesGroupAbove(group);
    // A pivot table calls its averages "Total" too.
    const mayBeMean = statistic === 'sum' && text !== '' && (group === undefined || namesGroup || certainty === 'sure');
    const { checked, agreeing, tooSmall, evidence, size } = this.bestAgreement(
      candidate,
      mayBeMean ? ['sum', 'mean'] : [statistic],
    );
    const isInValues = this.profile.typed.has(column) && text !== '';
    const standsOut = isInValues || this.leavesLabelsBlank(candidate) || (isAtFoot && this.rows[row - 1] < record - 1);
    const isPlainTotal = statistic === 'sum' && certainty === 'likely' && group === undefined;

    if (text === '') {
      if (agreeing === 0 || agreeing < checked || tooSmall > 0 || !this.exceedsMembers(candidate)) return 'data';
      return agreeing > 1 && evidence >= CLEAR_ODDS ? 'summary' : 'doubtful';
    }
    if (agreeing > 0) {
      const isRepeated = (this.namesakes.get(text)?.length ?? 0) > 1;
      const leadsOthers = following?.row === row + 1 && following.statistic !== statistic && group === undefined;
      const isBacked = certainty === 'sure' || namesGroup || followsSummary || standsOut || leadsOthers;
      const odds = logOdds(PRIOR_ODDS[certainty] + evidence, [
        [isPlainTotal, 1],
        [group !== undefined, namesGroup ? 8 : -3],
        [isInValues, 6],
        [standsOut, 3],
        [followsSummary, 4.5],
        [leadsOthers, 3.5],
        // One row is its own mean, least and greatest.
        [size < 2 && !isPlainTotal && !namesGroup && !followsSummary, -6],
        [isAtFoot || isRepeated, 2],
        // Every row was tried, and among many, one will have such a name and agree by chance.
        [!isAtFoot && !isRepeated && !followsSummary, -Math.log(this.rows.length)],
        // Someone called Max can tie with the best of the class, but then in every column.
        [certainty === 'ambiguous' && agreeing < checked, -2],
        [!standsOut && !followsSummary && this.isOneOfCodes(candidate), -5],
        [this.followsInAlphabet(candidate), -6],
      ]);
      // One number, with nothing in the layout to back it, leaves room for doubt.
      if (odds >= CLEAR_ODDS && (isBacked || isPlainTotal || (agreeing > 1 && certainty === 'likely')))
        return 'summary';
      if (odds >= (isBacked || certainty === 'likely' ? DOUBTFUL_ODDS : CLEAR_ODDS)) return 'doubtful';
    }
    if (certainty === 'sure' || (namesGroup && statistic === 'sum')) return 'doubtful';
    if (!isAtFoot) return 'data';
    if (isInValues || (followsSummary && group === undefined) || (certainty === 'likely' && standsOut))
      return 'doubtful';
    if (!isPlainTotal) return 'data';
    return (checked > 0 && tooSmall >= checked) || this.labelsBeside(column, record).some((cell) => /\p{L}/u.test(cell))
      ? 'suspect'
      : 'doubtful';
  }

  /** Against the group above, against that and the groups before it, and at the foot against all rows. */
  private bestAgreement({ record, isAtFoot }: SummaryRow, statistics: Statistic[]): Agreement & { size: number } {
    const { members } = this;
    const starts = this.groupStarts
      .slice(-MOST_GROUPS)
      .filter((start) => start < members.length)
      .reverse();
    const isNested = this.groupStarts[this.groupStarts.length - 1] === members.length;
    let best = { checked: 0, agreeing: 0, tooSmall: 0, evidence: 0, size: 0 };
    for (const start of new Set([...starts.slice(0, 1), ...(isAtFoot ? [0] : []), ...(isNested ? starts : [])])) {
      const agreement = this.check.compare(record, statistics, members.slice(start));
      if (best.size === 0 || agreement.agreeing > best.agreeing) best = { ...agreement, size: members.length - start };
      if (best.agreeing > 0 && best.agreeing === best.checked) break;
    }
    return best;
  }

  /** Sample M follows sample L. */
  private followsInAlphabet({ text, column }: SummaryRow): boolean {
    const above = this.profile.fields.text(this.members[this.members.length - 1], column).trim();
    return text.length === 1 && above === String.fromCharCode(text.charCodeAt(0) - 1);
  }

  /** M is one of many letters, and SD one of many states. */
  private isOneOfCodes({ text, column }: SummaryRow): boolean {
    const above = this.members.slice(-20).map((member) => this.profile.fields.text(member, column).trim());
    const isAlike = (label: string): boolean =>
      label.length === text.length &&
      /^\p{L}+$/u.test(label) &&
      (label === label.toUpperCase()) === (text === text.toUpperCase());
    return text.length <= 2 && above.length >= 5 && shareOf(above, isAlike) > 0.8;
  }

  /** Without a label, a row that lies at the mean is an ordinary row. */
  private exceedsMembers({ record }: SummaryRow): boolean {
    return this.check.compare(record, ['mean'], this.members).agreeing === 0;
  }

  /** A pivot table writes the group's name in each of its rows, or only in the first. */
  private namesGroupAbove(group: string): boolean {
    const { members, groupStarts } = this;
    const places = [members.length - 1, ...groupStarts.slice(-MOST_GROUPS)].filter((place) => place < members.length);
    return places.some((place) => this.profile.fields.texts(members[place], 4).includes(group));
  }

  private labelsBeside(column: number, record: number): string[] {
    const { profile } = this;
    return profile.texts(record).filter((_, other) => other !== column && profile.typed.get(other) !== 'number');
  }

  private leavesLabelsBlank({ column, record }: SummaryRow): boolean {
    const own = this.labelsBeside(column, record);
    const above = this.members.slice(-5).map((member) => this.labelsBeside(column, member));
    return own.some((text, index) => text === '' && above.every((labels) => labels[index]));
  }

  /** Statistics offices use "Total" as one value of a column, beside the same others in each group. */
  private isOrdinaryLabel(same: SummaryRow[]): boolean {
    const [{ certainty, column, group, statistic }] = same;
    if (certainty === 'sure') return false;
    if (
      same.filter(
        ({ judgedAs }) =>
          judgedAs === 'summary' || (judgedAs === 'doubtful' && (group !== undefined || certainty === 'likely')),
      ).length <
      0.8 * same.length
    )
      return true;
    if (statistic !== 'sum' || group !== undefined) return false;
    if (this.candidates.some((other) => other.certainty === 'sure' && isAside(other))) return false;
    const [first, second] = same.map(({ row }) => this.profile.fields.text(this.rows[row - 1], column));
    return first === second && !this.leavesLabelsBlank(same[same.length - 1]);
  }
}
