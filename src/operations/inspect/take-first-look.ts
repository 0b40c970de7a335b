import { findProblems } from '../../core/check/find-problems';
import { isSure, type Problem } from '../../core/check/problem';
import { selecting } from '../../core/check/selectors';
import { withSureRepairs } from '../../core/clean/clean-table';
import type { Checked, FirstLook } from '../../core/inspect/first-look';
import { missingColumns } from '../../core/inspect/missing-pattern';
import { range } from '../../core/math/random';
import { tameExtremes } from '../../core/plot/extremes';
import { firstRowsWith, selectRows } from '../../core/table/select-rows';
import type { Column, Table } from '../../core/table/types';
import type { Context } from '../operation';
import { Associations } from './associations';
import { tellingPlots } from './telling-plots';

/** In cells. Beyond the first a check is quick, and beyond the second it takes only the first rows. */
const CHECKED = { fully: 300_000, atAll: 2_000_000 };

/** A panel keeps its table while the user tries other targets. */
const problemsOf = new WeakMap<Table, Problem[]>();

export interface Wanted {
  target?: Column;
  ignore?: readonly string[];
  isChecked: boolean;
  hasPlots: boolean;
}

export async function takeFirstLook(table: Table, wanted: Wanted, context: Context): Promise<FirstLook> {
  const checked = wanted.isChecked ? await check(table, wanted.ignore, context) : undefined;
  // One code for missing would flatten a plot, and each misspelt label would be a group.
  const { mended, rows } = withoutSureProblems(table, checked?.rowCount === table.rowCount ? checked.problems : []);
  const { table: shown } = tameExtremes(mended);
  context.progress('Comparing the columns');
  const associations = new Associations(shown);
  const target = wanted.target && associations.with(wanted.target);
  return {
    ...{ table, checked, target, mended: mended === table ? undefined : mended },
    pairs: target ? undefined : associations.pairs(),
    missingGiven: associations.missingGiven(missingColumns(table), rows),
    plots: wanted.hasPlots ? await tellingPlots(shown, target) : undefined,
  };
}

/** `rows` are those of the table that are left. */
function withoutSureProblems(table: Table, problems: Problem[]): { mended: Table; rows: Int32Array } {
  const copies = new Set(
    problems.flatMap((problem) => (problem.kind === 'repeated-row' && isSure(problem) ? problem.row : [])),
  );
  const [repaired, rows] = [withSureRepairs(table, problems), range(table.rowCount).filter((row) => !copies.has(row))];
  return { mended: copies.size > 0 ? selectRows(repaired, rows) : repaired, rows };
}

async function check(table: Table, ignore: Wanted['ignore'], context: Context): Promise<Checked> {
  const isIgnored = selecting(table, 'ignore', ignore);
  const rowCount = Math.min(table.rowCount, Math.ceil(CHECKED.atAll / table.columns.length));
  const isQuick = rowCount * table.columns.length > CHECKED.fully;
  const problems =
    problemsOf.get(table) ?? (await findProblems(firstRowsWith(table, CHECKED.atAll), { ...context, isQuick }));
  problemsOf.set(table, problems);
  return { problems: problems.filter((problem) => !isIgnored(problem)), rowCount, isQuick };
}
