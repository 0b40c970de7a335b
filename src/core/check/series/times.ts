// Times that a series has twice, and those that it lacks.
import { greatest, sum } from 'd3-array';
import { counted, formatCount, listed, shortened } from '../../base/wording';
import { showTime } from '../../structure/describe';
import { structureOf } from '../../structure/structure';
import { rowNumberOf } from '../../table/revision';
import type { Table } from '../../table/types';
import { writeDate } from '../../values/write-date';
import type { Findings } from '../findings';
import { NOT_SURE } from '../problem';
import type { Series } from './series';

/** More gaps than this are listed as one problem. */
const MOST_GAPS_LISTED = 10;

export function findBrokenTimes(findings: Findings, table: Table, series: Series): void {
  const { time, step, positions, tracks } = series;
  const column = time.columns[time.columns.length - 1].index;
  const numberOf = (row: number): number => rowNumberOf(findings.table, row);
  const within = (row: number): string => {
    const names = time.entities?.columns.map(({ index }) => shortened(table.cells.text(row, index).trim()));
    return names ? ` for ${listed(names)}` : '';
  };
  const repeated: [row: number, first: number][] = [];
  const gaps: { after: number; count: number }[] = [];
  for (const rows of tracks) {
    for (let i = 1; i < rows.length; i++) {
      const skipped = Math.round(positions[rows[i]] - positions[rows[i - 1]]) - 1;
      if (time.values[rows[i]] === time.values[rows[i - 1]]) repeated.push([rows[i], rows[i - 1]]);
      else if (skipped > 0 && step.isRegular) gaps.push({ after: rows[i - 1], count: skipped });
    }
  }
  // On an uneven axis, two events may well share a time.
  for (const [row, first] of step.isRegular ? repeated : []) {
    const reason = `Row ${numberOf(first)} has the same time${within(row)}, in a series that otherwise has one row for each.`;
    findings.add({
      kind: 'repeated-time',
      row,
      column,
      score: Math.min(4, Math.log(table.rowCount / repeated.length / 4)),
      needsJudgement: true,
      reason,
    });
  }

  const isAbsent = time.isSeries ? structureOf(table).absentSteps() !== undefined : true;
  if (gaps.length === 0 || !isAbsent) return;
  // Markets close on holidays, and a series with many gaps was never meant to be whole.
  const score = Math.min(step.unit === 'weekday' ? 0.5 : NOT_SURE, Math.log(table.rowCount / gaps.length) / 2);
  const problem = { kind: 'absent-time', column, score, needsJudgement: true } as const;
  const firstOf = (after: number): string => {
    const [moment, [first]] = [step.timeAt(Math.round(positions[after]) + 1), time.columns];
    return first.type === 'date' && time.columns.length === 1 ? writeDate(moment, first.style) : showTime(time, moment);
  };
  if (gaps.length > MOST_GAPS_LISTED) {
    const { after, count } = greatest(gaps, (gap) => gap.count) as (typeof gaps)[number];
    const reason = `${counted(
      sum(gaps, (gap) => gap.count),
      'time step has',
      'time steps have',
    )} no row, in ${formatCount(gaps.length)} gaps, the longest of ${formatCount(count)} after row ${numberOf(after)}.`;
    return findings.add({ ...problem, value: firstOf(after), reason });
  }
  for (const { after, count } of gaps) {
    const reason = `${counted(count, 'time step has', 'time steps have')} no row${within(after)}, after row ${numberOf(after)}.`;
    findings.add({ ...problem, value: firstOf(after), reason });
  }
}
