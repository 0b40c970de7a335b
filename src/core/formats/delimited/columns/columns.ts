import { option } from '../../../base/option-names';
import { listed, quoted } from '../../../base/wording';
import type { ColumnType } from '../../../table/column-type';
import type { ReadOptions } from '../../../table/read-options';
import type { Doubt } from '../../../table/reading';
import type { Column } from '../../../table/types';
import type { DateOrder } from '../../../values/dates';
import { likelySentinel, MissingRule } from '../../../values/missing';
import type { DecimalMark } from '../../../values/number-style';
import { parseNumber } from '../../../values/numbers';
import { givenDecimalMark, givenTypes } from '../overrides';
import type { DataRows } from '../scan/data-rows';
import type { ColumnRules } from './column-rules';
import { ColumnScan } from './column-scan';
import { dateColumn } from './date-column';
import { labelColumn } from './label-column';
import { BLOCK_ROWS, NumberBlock } from './number-block';
import { numberColumn } from './number-column';

const SAMPLED_CELLS = 3000;

export function readColumns(
  cells: DataRows,
  names: string[],
  options: ReadOptions,
  doubts: Doubt[],
  onProgress?: (share: number) => void,
): { columns: Column[]; decimalMark: DecimalMark } {
  const given = givenDecimalMark(options.decimal);
  const decimalMark = given ?? guessDecimalMark(cells, names, doubts);
  const missing = new MissingRule(options, decimalMark);
  const dateOrder = options.dateOrder as DateOrder | undefined;
  const rules: ColumnRules = { decimalMark, isMarkGiven: given !== undefined, dateOrder, missing, doubts };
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
  suggestSentinels(columns, doubts);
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
function guessDecimalMark(cells: DataRows, names: string[], doubts: Doubt[]): DecimalMark {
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
    doubts.push({
      text: `${quoted(text)} on line ${line} could have decimals or thousands; it was read as ${value}. Set ${option('decimal')} to change that.`,
    });
  }
  return mark;
}

function suggestSentinels(columns: Column[], doubts: Doubt[]): void {
  const namesBySentinel = new Map<number, string[]>();
  for (const column of columns) {
    const sentinel = column.type === 'number' ? likelySentinel(column) : undefined;
    if (sentinel === undefined) continue;
    if (!namesBySentinel.has(sentinel)) namesBySentinel.set(sentinel, []);
    namesBySentinel.get(sentinel)?.push(column.name);
  }
  const suggestions = [...namesBySentinel].map(([sentinel, names]) => ({
    text: `${sentinel} in ${listed(names.map(quoted), 3)} looks like a code for missing, but was read as a number. If it is one, add it to ${option('missing')}.`,
    columns: names,
  }));
  doubts.unshift(...suggestions);
}
