import { bisector } from 'd3-array';
import { InputError } from '../../base/errors';
import { quoted } from '../../base/wording';
import { indexIn } from '../../math/sorted';
import { labelKey } from '../../values/label-key';
import { spansOfAnswers } from '../../values/open-ends';
import { findColumn } from '../find-column';
import { labelsOf } from '../labels';
import type { Column, Table } from '../types';
import { exampleFor, NUMBER_EXAMPLE, numberSpan, spanOf } from './filter-value';
import type { RowCondition, RowFilter } from './row-filter';

type RowTest = (row: number) => boolean;

/** The rows that meet the filter, ascending. A hole meets no condition on its column but "is missing". */
export function filterRows(table: Table, filter: RowFilter): Int32Array {
  const rows = new Int32Array(table.rowCount).map((_, row) => row);
  let count = rows.length;
  for (const meets of filter.map((condition) => testFor(table, condition))) {
    const before = count;
    count = 0;
    for (let i = 0; i < before; i++) if (meets(rows[i])) rows[count++] = rows[i];
  }
  return rows.subarray(0, count);
}

function testFor(table: Table, condition: RowCondition): RowTest {
  if (condition.test === 'any') {
    const alternatives = condition.alternatives.map((filter) => filter.map((part) => testFor(table, part)));
    return (row) => alternatives.some((tests) => tests.every((meets) => meets(row)));
  }
  if (condition.test === 'lines') return lineTest(table, condition.ranges);
  if (condition.test === 'contains') {
    const { column, value } = condition;
    return containsTest(table, column === undefined ? table.columns : [findColumn(table, column)], value);
  }
  const column = findColumn(table, condition.column);
  switch (condition.test) {
    case 'missing':
      return isAmong(table, column.holes);
    case 'present': {
      const isHole = isAmong(table, column.holes);
      return (row) => !isHole(row);
    }
    case '=':
      return equalsTest(table, column, condition.values);
    case '!=': {
      const [isHole, equals] = [isAmong(table, column.holes), equalsTest(table, column, condition.values)];
      return (row) => !isHole(row) && !equals(row);
    }
    default:
      return comparisonTest(column, condition.test, condition.value);
  }
}

function isAmong({ rowCount }: Table, rows: Int32Array): RowTest {
  const marks = new Uint8Array(rowCount);
  for (const row of rows) marks[row] = 1;
  return (row) => marks[row] === 1;
}

function lineTest(table: Table, ranges: [number, number][]): RowTest {
  const rows = new Int32Array(table.rowCount).map((_, row) => row);
  const byLine = bisector((row: number) => table.cells.line(row));
  const marks = new Uint8Array(table.rowCount);
  for (const [first, last] of ranges) marks.fill(1, byLine.left(rows, first), byLine.right(rows, last));
  return (row) => marks[row] === 1;
}

function equalsTest(table: Table, column: Column, given: string[]): RowTest {
  const texts = new Set(given.map((text) => text.trim().normalize()));
  if (column.type !== 'number' && column.type !== 'date') {
    const { codes, levels } = labelsOf(table, column);
    const keys = new Set([...texts].map(labelKey));
    // On a scale with open ends, 7.0 is 7.
    const [answers, numbers] = [spansOfAnswers(levels), [...texts].map((text) => numberSpan(text)?.[0])];
    const isWanted = levels.map(
      (level, code) => keys.has(labelKey(level)) || numbers.some((one) => answers?.[code]?.every((end) => end === one)),
    );
    return (row) => codes[row] >= 0 && isWanted[codes[row]];
  }
  const mistypedText = (row: number): string => table.cells.text(row, column.index).trim().normalize();
  const mistyped = column.mistyped.filter((row) => texts.has(mistypedText(row)));
  const spans = [...texts].flatMap((text) => {
    const span = spanOf(column, text);
    if (span || mistyped.some((row) => mistypedText(row) === text)) return span ? [span] : [];
    throw new InputError(`A filter on ${quoted(column.name)} takes ${exampleFor(column)}, not ${quoted(text)}.`);
  });
  const { values } = column;
  const isMistyped = isAmong(table, mistyped);
  return (row) => isMistyped(row) || spans.some((span) => span[0] <= values[row] && values[row] <= span[1]);
}

function comparisonTest(column: Column, test: '<' | '<=' | '>' | '>=', text: string): RowTest {
  const isValued = column.type === 'number' || column.type === 'date';
  const answers = 'levels' in column ? spansOfAnswers(column.levels) : undefined;
  if (!isValued && !answers)
    throw new InputError(`${quoted(column.name)} holds no numbers or dates, so it cannot be filtered with ${test}.`);
  const span = isValued ? spanOf(column, text.trim()) : numberSpan(text.trim());
  if (!span) {
    const example = isValued ? exampleFor(column) : NUMBER_EXAMPLE;
    throw new InputError(`A filter on ${quoted(column.name)} takes ${example}, not ${quoted(text)}.`);
  }
  // An open end such as 10+ meets a comparison if all of its numbers do.
  const worst = (code: number): number => answers?.[code]?.[test.startsWith('<') ? 1 : 0] ?? NaN;
  const values = isValued ? column.values : Float64Array.from('codes' in column ? column.codes : [], worst);
  const [least, most] = span;
  const tests: Record<typeof test, RowTest> = {
    '<': (row) => values[row] < least,
    '<=': (row) => values[row] <= most,
    '>': (row) => values[row] > most,
    '>=': (row) => values[row] >= least,
  };
  return tests[test];
}

function containsTest(table: Table, columns: Column[], text: string): RowTest {
  const wanted = text.normalize().toLowerCase();
  const holds = (cell: string): boolean => cell.trim().normalize().toLowerCase().includes(wanted);
  const candidates = table.cells.rowsThatMayHold?.(wanted);
  const tests = columns.map((column): RowTest => {
    if ('codes' in column) {
      const isWanted = column.levels.map((level) => holds(level) || holds(labelKey(level)));
      return (row) => column.codes[row] >= 0 && isWanted[column.codes[row]];
    }
    return (row) => holds(table.cells.text(row, column.index)) && indexIn(column.holes, row) < 0;
  });
  // Labels answer without reading a cell.
  const quickFirst = [true, false].flatMap((isQuick) => tests.filter((_, i) => 'codes' in columns[i] === isQuick));
  return (row) => candidates?.[row] !== 0 && quickFirst.some((test) => test(row));
}
