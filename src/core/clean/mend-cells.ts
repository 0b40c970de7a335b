import { once } from '../base/once';
import { option } from '../base/option-names';
import { quoted } from '../base/wording';
import { rowsOf, type Problem } from '../check/problem';
import { changeTable } from '../table/change-table';
import type { Warn } from '../table/origin';
import type { Table } from '../table/types';
import { missingTextOf } from './cell-texts';
import type { Fix } from './fixes';
import { editOf, withdrawIdleAndRefused, type ColumnMends } from './mends';
import { recode } from './recode';
import { setCells } from './set-cells';
import { doubtParts, overrules, readValidities, reasonAgainst, validityTest, type Validity } from './valid';

export interface CellOptions {
  recode?: readonly string[];
  valid?: readonly string[];
  set?: readonly string[];
}

export interface MendedCells {
  /** By column. */
  mends: ColumnMends[];
  /** The rows in which the user has set a cell. */
  setRows: Set<number>;
  /** The problems that still stand. */
  left: Problem[];
}

/** Each step overrules those before it: Check's repairs, then recoding, the valid values, and single cells. */
export function mendCells(table: Table, fixes: Fix[], options: CellOptions, warn: Warn): MendedCells {
  const mends = table.columns.map((): ColumnMends => new Map());
  const validities = readValidities(table, options.valid ?? [], warn);
  const wasValid = new Map(Array.from(validities, ([column, own]) => [column, validityTest(table, own)]));
  const isVouchedFor = ({ column = -1, kind, value }: Problem, row: number): boolean => {
    const validity = validities.get(column);
    return validity !== undefined && overrules(validity, kind, value) && wasValid.get(column)?.(row) === true;
  };
  const standing = fixes.filter(
    ({ problem, isSelected }) => isSelected || problem.row === undefined || !isVouchedFor(problem, problem.row),
  );
  for (const { problem, repair } of standing) {
    if (repair === undefined || problem.column === undefined) continue;
    for (const row of rowsOf(problem))
      mends[problem.column].set(row, { text: repair, by: 'fix', reason: problem.reason });
  }
  recode(table, options.recode ?? [], mends, warn);
  for (const validity of validities.values()) blankInvalid(table, validity, mends[validity.column], warn);
  const setRows = setCells(table, options.set ?? [], mends, warn);

  for (const column of table.columns) withdrawIdleAndRefused(table, column, mends[column.index], warn);
  const isMended = (problem: Problem): boolean =>
    rowsOf(problem).length > 0 && rowsOf(problem).every((row) => mends[problem.column ?? -1]?.has(row));
  return { mends, setRows, left: standing.map(({ problem }) => problem).filter((problem) => !isMended(problem)) };
}

/** Judges the cells as they are once repaired and recoded. */
function blankInvalid(table: Table, validity: Validity, mends: ColumnMends, warn: Warn): void {
  const column = table.columns[validity.column];
  const missingText = once(() => missingTextOf(table, column, Infinity));
  const mended = mends.size > 0 ? changeTable(table, { edits: [editOf(column, mends, missingText)] }) : table;
  doubtParts(mended, validity, warn);
  const [isValid, wasValid] = [validityTest(mended, validity), once(() => validityTest(table, validity))];
  let invalid = 0;
  for (let row = 0; row < table.rowCount; row++) {
    if (isValid(row)) continue;
    const isGuess = mends.get(row)?.by === 'fix';
    if (isGuess && wasValid()(row)) mends.delete(row);
    else {
      const reason = reasonAgainst(validity, (isGuess ? table : mended).cells.text(row, column.index));
      mends.set(row, { text: '', by: 'valid', reason });
      invalid++;
    }
  }
  if (2 * invalid > table.rowCount - column.holes.length)
    warn(`${option('valid')} rules out most values of ${quoted(column.name)}.`);
}
