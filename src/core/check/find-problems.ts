import { stackedIn, unstacked, type Imputations } from '../table/imputations';
import type { Table } from '../table/types';
import { findFarDates } from './cells/far-dates';
import { findMissingNumbers } from './cells/missing-numbers';
import { findMissingWords } from './cells/missing-words';
import { findMistyped } from './cells/mistyped';
import { findPadding } from './cells/padding';
import { findBrokenShapes } from './cells/shapes';
import { findVariants } from './cells/variants';
import type { CheckContext } from './context';
import { Findings } from './findings';
import type { Problem } from './problem';
import { findBrokenDependencies } from './relations/dependencies';
import { findBrokenFormulas } from './relations/formulas';
import { findBrokenOrders } from './relations/orders';
import { findNearDuplicates } from './rows/near-duplicates';
import { findRepeatedKeys } from './rows/repeated-keys';
import { findRepeatedRows } from './rows/repeated-rows';
import { findRuns } from './series/runs';
import { seriesOf } from './series/series';
import { findBrokenTimes } from './series/times';
import { findOutOfBounds } from './values/bounds';
import { findImplausible } from './values/implausible';

/** What is probably wrong in a table, the surest first. A cell has at most one problem. */
export async function findProblems(source: Table, context: CheckContext): Promise<Problem[]> {
  const stack = stackedIn(source);
  if (!stack) return problemsOfOne(source, context);
  // Stacked imputations repeat each row on purpose, and would vouch for each other's errors.
  const problems = await problemsOfOne(unstacked(source, stack), context);
  return problems.flatMap((problem) => inEachCopy(source, stack, problem));
}

/** A problem of the first part, in all that have its cell, so that they are mended alike. */
function inEachCopy({ cells }: Table, { original, copies }: Imputations, problem: Problem): Problem[] {
  const [first, ...others] = original ? [original, ...copies] : copies;
  const { row, rows, column } = problem;
  const twinsOf = (place: number): number[] =>
    [first, ...others.filter(({ length }) => length === first.length)]
      .map((part) => part[place])
      .filter((twin) => column === undefined || cells.text(twin, column) === cells.text(first[place], column));
  if (row !== undefined) return twinsOf(row).map((twin) => ({ ...problem, row: twin }));
  return [{ ...problem, rows: rows && Int32Array.from([...rows].flatMap(twinsOf)).sort() }];
}

async function problemsOfOne(source: Table, context: CheckContext): Promise<Problem[]> {
  const findings = new Findings(source);
  context.progress('Checking the cells of each column');
  for (const find of [
    findMissingWords,
    findMissingNumbers,
    findFarDates,
    findMistyped,
    findVariants,
    findPadding,
    findBrokenShapes,
  ])
    find(findings);

  context.progress('Checking the rows');
  // A copy would vouch for the errors of its original, so the rest is judged without the copies.
  const copies = findRepeatedRows(findings, source);
  const table = findings.mended([...copies.keys()]);
  findRepeatedKeys(findings, table);
  findNearDuplicates(findings, table);

  context.progress('Checking dependencies and formulas');
  const hasItsKey = findBrokenDependencies(findings, table);
  const fitsFormula = findBrokenFormulas(findings, table);
  const series = seriesOf(table);
  if (series) {
    findBrokenTimes(findings, table, series);
    findRuns(findings, table, series);
  }

  findBrokenOrders(findings, table);
  const isConfirmed = (row: number, column: number): boolean => hasItsKey(row, column) || fitsFormula(row, column);
  await findImplausible(findings, { table, series, isConfirmed }, context);

  findOutOfBounds(findings, table);

  for (const [row, original] of copies) {
    for (const { index } of source.columns) {
      const problem = findings.at(original, index);
      if (problem && !problem.needsJudgement && !findings.at(row, index))
        findings.add({ ...problem, row, value: undefined });
    }
  }
  return findings.sorted();
}
