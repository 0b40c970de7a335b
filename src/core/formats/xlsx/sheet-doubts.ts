// What a spreadsheet shows or hides, and the table alone would not tell.
import { counted, listed, listedNames } from '../../base/wording';
import type { Doubt } from '../../table/reading';
import type { DelimitedTable } from '../delimited/delimited-table';
import { placeOf, type Sheet } from './read-sheet';
import type { Workbook } from './workbook';

/** `left` is the sheet's column of the table's first. */
export function doubtsOfHidden({ hiddenRows, hiddenColumns }: Sheet, table: DelimitedTable, left: number): Doubt[] {
  const hidden = new Set(hiddenRows);
  const rows = hidden.size > 0 ? linesOf(table).filter((line) => hidden.has(line)) : [];
  const columns = table.columns.filter(({ index }) =>
    hiddenColumns.some((own) => left + index >= own.left && left + index <= own.right),
  );
  return [
    rows.length > 0 &&
      `${counted(rows.length, 'row is hidden or filtered out in the sheet, and was', 'rows are hidden or filtered out in the sheet, and were')} read like the others: ${listed(rows)}.`,
    columns.length > 0 &&
      `${counted(columns.length, 'column is hidden in the sheet, and was', 'columns are hidden in the sheet, and were')} read like the others: ${listedNames(columns)}.`,
  ].flatMap((text) => (text ? { text } : []));
}

export function linesOf({ rowCount, cells }: DelimitedTable): number[] {
  return Array.from({ length: rowCount }, (_, row) => cells.line(row));
}

/** Programs that write workbooks calculate nothing, and store either no result or 0 for each. */
export function doubtsOfFormulas(
  workbook: Workbook,
  { computed, uncalculated }: Sheet,
  table: DelimitedTable,
  left: number,
): Doubt[] {
  if (computed.size === 0) return [];
  const lines = linesOf(table);
  const lacking = table.columns.filter(({ index }) =>
    lines.some((line) => uncalculated.has(placeOf(line, left + index))),
  );
  const mayBeUncalculated = workbook.asksToCalculate || workbook.zip.find('xl/calcChain.xml') === undefined;
  const zeros = table.columns.filter(({ index }) => {
    const isResult = (line: number): boolean =>
      computed.has(placeOf(line, left + index)) && !uncalculated.has(placeOf(line, left + index));
    const isOther = (line: number, row: number): boolean =>
      isResult(line) && !/^(0|1899-12-31)$/.test(table.cells.text(row, index));
    return mayBeUncalculated && !lines.some(isOther) && lines.filter(isResult).length > 1;
  });
  const advice = 'Open the workbook in a spreadsheet, recalculate it and save it.';
  return [
    ...(lacking.length > 0
      ? [
          {
            columns: lacking,
            text: `Formulas in ${listedNames(lacking)} have no stored result. ${advice}`,
          },
        ]
      : []),
    ...(zeros.length > 0
      ? [
          {
            columns: zeros,
            text: `Every formula in ${listedNames(zeros)} has the result 0, and may never have been calculated. ${advice}`,
          },
        ]
      : []),
  ].map(({ columns, text }) => ({ text, columns: columns.map(({ name }) => name) }));
}
