import { listed, quoted } from '../wording';
import type { Cells } from './cells';
import { ColumnScan } from './column-scan';
import type { ColumnType } from './column-type';
import { dateColumn } from './date-column';
import type { DateOrder } from './dates';
import { BLOCK_ROWS, NumberBlock } from './kernel/number-block';
import { labelColumn } from './label-column';
import { likelySentinel, MissingRule } from './missing';
import { numberColumn } from './number-column';
import { parseNumber } from './numbers';
import { givenDecimalMark, givenTypes } from './overrides';
import type { Column, DecimalMark, ReadOptions } from './types';

/** What holds for all the columns of a table while they are typed. */
export interface ColumnRules {
  decimalMark: DecimalMark;
  isMarkGiven: boolean;
  dateOrder?: DateOrder;
  missing: MissingRule;
  warnings: string[];
}

const SAMPLED_CELLS = 3000;

export function readColumns(
  cells: Cells,
  names: string[],
  options: ReadOptions,
  warnings: string[],
  onProgress?: (share: number) => void,
): { columns: Column[]; decimalMark: DecimalMark } {
  const given = givenDecimalMark(options.decimal);
  const decimalMark = given ?? guessDecimalMark(cells, names, warnings);
  const missing = new MissingRule(options, decimalMark);
  const dateOrder = options.dateOrder as DateOrder | undefined;
  const rules: ColumnRules = { decimalMark, isMarkGiven: given !== undefined, dateOrder, missing, warnings };
  const forced = givenTypes(options.types, names);

  const scans = names.map((_, column) => new ColumnScan(cells, column, decimalMark));
  const rowCount = cells.records.length;
  const block = rowCount > BLOCK_ROWS ? new NumberBlock(cells) : undefined;
  for (let from = 0; from < rowCount; from += BLOCK_ROWS) {
    onProgress?.(from / rowCount);
    const to = Math.min(from + BLOCK_ROWS, rowCount);
    const loaded = block?.load(from, to) ? block : undefined;
    for (const scan of scans) scan.readRows(from, to, loaded);
  }
  const columns = scans.map((scan, index) => typeColumn(scan, names[index], rules, forced.get(names[index])));
  suggestSentinels(columns, warnings);
  return { columns, decimalMark };
}

function typeColumn(scan: ColumnScan, name: string, rules: ColumnRules, forced: ColumnType | undefined): Column {
  const allows = (type: ColumnType): boolean => forced === undefined || forced === type;
  const numbers = allows('number') ? numberColumn(scan, name, rules, forced !== undefined) : undefined;
  if (numbers === 'identifiers') return labelColumn(scan, name, rules, numbers);
  const column = numbers ?? (allows('date') ? dateColumn(scan, name, rules, forced !== undefined) : undefined);
  if (!column) return labelColumn(scan, name, rules, forced);
  const { index, holes, markers } = column;
  return holes.length === scan.cells.records.length ? { type: 'empty', index, name, holes, markers } : column;
}

/** Counts the cells that only one of the two marks can read. 1,234 and 1.234 fit both. */
function guessDecimalMark(cells: Cells, names: string[], warnings: string[]): DecimalMark {
  const rowCount = cells.records.length;
  const width = Math.min(names.length, 200);
  const step = Math.max(1, Math.floor((rowCount * width) / SAMPLED_CELLS));
  const votes = { '.': 0, ',': 0 };
  let ambiguous: { text: string; line: number } | undefined;
  for (let row = 0; row < rowCount; row += step) {
    for (let column = 0; column < width; column++) {
      const text = cells.text(row, column).trim();
      if (!/[.,]/.test(text)) continue;
      const [point, comma] = [parseNumber(text, '.'), parseNumber(text, ',')];
      if (point && comma) ambiguous ??= { text, line: cells.line(row) };
      else if (point ?? comma) votes[point ? '.' : ',']++;
    }
  }
  if (votes['.'] + votes[','] > 0 || !ambiguous) return votes[','] > votes['.'] ? ',' : '.';

  // Spreadsheets save with semicolons where the comma is the decimal mark.
  const { delimiter } = cells.fields.dialect;
  const hasComma = ambiguous.text.includes(',');
  const mark = delimiter === ';' && hasComma ? ',' : '.';
  if (hasComma || delimiter === ';') {
    const { text, line } = ambiguous;
    const value = parseNumber(text, mark)?.value;
    warnings.push(
      `${quoted(text)} on line ${line} could have decimals or thousands; it was read as ${value}. Set --decimal to change that.`,
    );
  }
  return mark;
}

function suggestSentinels(columns: Column[], warnings: string[]): void {
  const namesBySentinel = new Map<number, string[]>();
  for (const column of columns) {
    const sentinel = column.type === 'number' ? likelySentinel(column) : undefined;
    if (sentinel === undefined) continue;
    if (!namesBySentinel.has(sentinel)) namesBySentinel.set(sentinel, []);
    namesBySentinel.get(sentinel)?.push(quoted(column.name));
  }
  const suggestions = [...namesBySentinel].map(
    ([sentinel, names]) =>
      `${sentinel} in ${listed(names, 3)} looks like a code for missing, but was read as a number. If it is one, add it to --missing.`,
  );
  warnings.unshift(...suggestions);
}
