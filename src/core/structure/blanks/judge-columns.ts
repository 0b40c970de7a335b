// Scores the rival readings of each column's blanks, and takes the likeliest.
import { greatest, median, sum } from 'd3-array';
import { once } from '../../base/once';
import type { Column, Table } from '../../table/types';
import type { RoleOf } from '../roles/role';
import { asNotYet } from './amounts';
import { asEvent } from './events';
import { isBlankAlike } from './evidence';
import { findExclusiveSets } from './exclusive';
import { FollowUps } from './follow-up';
import { findLayouts } from './layouts';
import type { ColumnBlanks, Meaning, Rival } from './meaning';
import { asNil, asSparse, asTickBox, onlyValueOf, type Counts } from './optional';
import { asSameAsAbove } from './same-as-above';
import { findSideTables } from './side-tables';
import { asBeyondThreshold } from './thresholds';
import { findTermsOfTotals } from './totals';

/** Below this probability a reading is called uncertain, and its blanks are left whatever it would do with them. */
const SURE = 0.85;
/** A table that is mostly blank is no table with losses. */
const GENERAL_LOSS = { score: 3, leastColumns: 0.7, mostShare: 0.6, mostCompared: 50 };
/** The search for formulas is costly, and would raise a false alarm in one table of 10,000. */
const NO_TERM = { score: 9, leastShare: 0.2, mostColumns: 3 };
/** The scores allow for so many `usualColumns` being tried; more must each show more. */
const FOLLOW_UP = { fewestBlanks: 3, mostRefined: 200, usualColumns: 10 };

/** What the other findings know. They cost more, so each is asked only where it would change the answer. */
export interface OtherFindings {
  roleOf: RoleOf;
  namesSeriesOrTime(column: Column): boolean;
  isInFormula(column: Column): boolean;
  /** A key gives its values. */
  isDetermined(column: Column): boolean;
  /** A formula that holds only in the rows in which it is blank, as total = price × count does without a discount. */
  formulaWhereBlank(column: Column): string | undefined;
  /** The columns that are one series with it, along the header. */
  seriesAcross(column: Column): Column[] | undefined;
  /** The user has said that it applies in every row. */
  appliesAlways(column: Column): boolean;
}

/** For a table of records alone. */
export function judgeColumns(table: Table, others: OtherFindings): Map<Column, ColumnBlanks> {
  const { roleOf } = others;
  const holey = table.columns.filter(({ holes }) => holes.length > 0);
  const found = new Map<Column, ColumnBlanks>();
  if (holey.length === 0) return found;
  const ofSeveralColumns = [
    findSideTables(table, roleOf),
    findExclusiveSets(table),
    findTermsOfTotals(table),
    findLayouts(table),
  ];
  const scoreOfLoss = lossScorer(table, roleOf);
  const sparseRival = (column: Column, explained = 0): Rival | undefined => {
    const counts = countsOf(table, [column], explained);
    const rival = asSparse(table, column, roleOf, counts);
    if (rival.score <= 0) return rival;
    if (others.isInFormula(column) || others.isDetermined(column)) return undefined;
    const series = others.seriesAcross(column);
    return series ? asSparse(table, column, roleOf, countsOf(table, series, explained)) : rival;
  };

  const eventRival = (column: Column): Rival | undefined => {
    const rival = asEvent(table, column, roleOf);
    return rival && rival.score > 0 && others.isDetermined(column) ? undefined : rival;
  };
  const asNoTerm = (column: Column): Rival | undefined => {
    const isWorthTrying =
      column.holes.length >= NO_TERM.leastShare * table.rowCount && holey.length <= NO_TERM.mostColumns;
    const formula = isWorthTrying ? others.formulaWhereBlank(column) : undefined;
    if (formula === undefined) return undefined;
    return { meaning: 'nothing-to-say', score: NO_TERM.score, evidence: `just where it is blank, ${formula}` };
  };

  const unexplained: Column[] = [];
  const outers: Column[] = [];
  for (const column of holey) {
    const hasValues = column.type !== 'empty';
    const sparse = hasValues ? sparseRival(column) : undefined;
    const rivals = [
      ...ofSeveralColumns.map((byColumn) => byColumn.get(column)),
      ...(hasValues ? [asTickBox(table, column), asSameAsAbove(table, column, roleOf, outers), sparse] : []),
      ...(column.type === 'number' ? [asNotYet(table, column), asNil(table, column), asNoTerm(column)] : []),
      hasValues ? eventRival(column) : undefined,
    ].filter((rival) => rival !== undefined);
    const { best, blanks } = decide(column, rivals, scoreOfLoss(column));
    if (blanks) found.set(column, blanks);
    if (blanks && best?.meaning === 'same-as-above') outers.push(column);
    if (hasValues && (!blanks || best === sparse || blanks.meaning === 'uncertain')) unexplained.push(column);
  }

  // The search is costly, and for a column that is left anyway it seldom changes more than the reason.
  const candidates = unexplained.filter(
    (column) =>
      column.holes.length >= FOLLOW_UP.fewestBlanks &&
      onlyValueOf(table, column) === undefined &&
      (unexplained.length <= FOLLOW_UP.mostRefined || !found.has(column)),
  );
  if (candidates.length === 0) return found;
  const meaningful = new Map([...found].map(([column, { meaning }]): [Column, Meaning] => [column, meaning]));
  const followUps = new FollowUps(table, meaningful, others.namesSeriesOrTime);
  for (const column of candidates) {
    const rival = followUps.of(column) ?? asBeyondThreshold(table, column, roleOf);
    if (!rival?.rows || rival.score < Math.log(candidates.length / FOLLOW_UP.usualColumns)) continue;
    const rest = sparseRival(column, rival.rows.length);
    // Where it applies, it may still be optional.
    if (rival.rows.length < column.holes.length && rest && rest.score > scoreOfLoss(column)) continue;
    const { meaning, evidence, where, rows } = rival;
    if (where !== undefined && others.appliesAlways(column)) found.delete(column);
    else found.set(column, { meaning, evidence, where, rows, treatment: 'leave' });
  }
  return found;
}

function countsOf({ rowCount }: Table, columns: Column[], explained: number): Counts {
  const blanks = Math.round(sum(columns, ({ holes }) => holes.length) / columns.length);
  return { blanks: Math.max(0, blanks - explained), known: rowCount - blanks };
}

/** The score of "missing": 0, or more where nearly all columns have lost about as many values. */
function lossScorer(table: Table, roleOf: RoleOf): (column: Column) => number {
  const { columns, rowCount } = table;
  const peers = once(() =>
    columns.filter(
      (column) =>
        !['empty', 'row-number', 'identifier', 'time'].includes(roleOf(column)) &&
        onlyValueOf(table, column) === undefined,
    ),
  );
  return (column) => {
    const others = peers()
      .filter((other) => other !== column)
      .slice(0, GENERAL_LOSS.mostCompared);
    const losing = others.filter((other) => other.holes.length > 0 && !isBlankAlike(other, column));
    if (losing.length < Math.max(2, GENERAL_LOSS.leastColumns * others.length)) return 0;
    const share = (median(others, ({ holes }) => holes.length) ?? 0) / rowCount;
    const excess = Math.max(0, column.holes.length / rowCount - share);
    const deviation = Math.sqrt((share * (1 - share)) / rowCount) + 0.03;
    return share > GENERAL_LOSS.mostShare ? 0 : Math.max(0, GENERAL_LOSS.score - (excess / deviation) ** 2 / 4);
  };
}

/** No `blanks` if "missing", whose score is `loss`, is likelier than all others together. */
function decide(column: Column, rivals: Rival[], loss: number): { best?: Rival; blanks?: ColumnBlanks } {
  const best = greatest(rivals, ({ score }) => score);
  if (!best) return {};
  const oddsOf = ({ score }: Pick<Rival, 'score'>): number => Math.exp(score - best.score);
  const [missing, all] = [oddsOf({ score: loss }), sum(rivals, oddsOf)];
  if (missing >= all) return { best };
  const { meaning, evidence, rows = column.holes, treatment = 'leave' } = best;
  // Rivals that would do the same do not weaken each other.
  const agreeing = sum(rivals, (rival) => ((rival.treatment ?? 'leave') === treatment ? oddsOf(rival) : 0));
  const isSure = !best.isThin && agreeing >= SURE * (missing + all);
  return {
    best,
    blanks: isSure
      ? { meaning, evidence, rows, treatment }
      : { meaning: 'uncertain', evidence, rows, treatment: 'leave', proposal: best.treatment },
  };
}
