import { range } from 'd3-array';
import type { DelimitedTable } from '../delimited/delimited-table';
import { placeOf, type Formula } from './read-sheet';
import { referencesOf, type Names } from './references';

const NO_NAMES: Names = { defined: new Map(), tables: new Map() };
/** In a range that is formatted as a table, cells go by their columns' names. */
const NAMED = /[\p{L}\p{N}_.]*\[\[#This Row\],\s*\[((?:'.|[^\]'])+)\](?::\[((?:'.|[^\]'])+)\])?\]/gu;

/**
 * A spreadsheet takes an empty cell for 0, so beside a hole in `price`, `=price*count` is stored as 0. Filling would
 * conclude that the price is exactly 0. This gives the rows of such results, by column.
 */
export function staleResults(table: DelimitedTable, computed: Map<number, Formula>, left: number): number[][] {
  const { columns, cells } = table;
  const indexOfName = new Map(columns.map(({ name, index }) => [name, index]));
  const unknownByRow = new Map<number, Set<number>>();
  for (const { holes, index } of columns)
    for (const row of holes) unknownByRow.set(row, (unknownByRow.get(row) ?? new Set<number>()).add(index));

  const stale = columns.map((): number[] => []);
  for (const [row, unknown] of unknownByRow) {
    const line = cells.line(row);
    const formulas = columns.flatMap(({ index }) => {
      const formula = computed.get(placeOf(line, left + index));
      if (!formula) return [];
      const placed = columnsInRow(formula, line, left + index).map((column) => column - left);
      return { index, inputs: [...placed, ...namedColumns(formula, indexOfName)] };
    });
    // A result may feed another, on either side of it.
    for (let known = -1; known < unknown.size;) {
      known = unknown.size;
      for (const { index, inputs } of formulas) {
        if (unknown.has(index) || !inputs.some((input) => unknown.has(input))) continue;
        unknown.add(index);
        stale[index].push(row);
      }
    }
  }
  return stale;
}

/** The sheet's columns that a formula reads in the row of the cell that has it, which may share it with its first. */
export function columnsInRow(formula: Formula, row: number, column: number): number[] {
  // The cells that are named outright count, whatever else it may read.
  const text = formula.text.replace(NAMED, '0').replace(/INDIRECT|OFFSET/g, 'F');
  return (referencesOf({ ...formula, text }, row, column, NO_NAMES) ?? [])
    .filter(({ sheet, top, bottom }) => sheet === undefined && top === row && bottom === row)
    .flatMap(({ left, right }) => range(left, right + 1));
}

/** The columns that it reads in its own row by their names. */
export function namedColumns({ text }: Formula, indexOfName: Map<string, number>): number[] {
  const indexOf = (name: string): number => indexOfName.get(name.replace(/'(.)/g, '$1').trim()) ?? NaN;
  return [...text.matchAll(NAMED)].flatMap(([, first, last = first]) => range(indexOf(first), indexOf(last) + 1));
}
