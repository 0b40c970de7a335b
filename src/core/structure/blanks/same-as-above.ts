// A group or an order that is named only on its first row.
import { median, rollup, sum } from 'd3-array';
import { quoted } from '../../base/wording';
import { logFactorial } from '../../math/log-factorial';
import { isBlank } from '../../table/holes';
import type { Column, Table } from '../../table/types';
import type { RoleOf } from '../roles/role';
import {
  countsOn,
  firstKnownRows,
  isBlankAlike,
  isSilentMarker,
  shareOfMarkers,
  sparseness,
  surprise,
} from './evidence';
import type { Rival } from './meaning';

/** Log odds. */
const WEIGHTS = {
  /** For each other column to its left, up to `mostDeep`: what names a group comes first. */
  deep: -3,
  mostDeep: -7,
  /** Rising whole numbers may be order numbers. */
  risingNumbers: -1.5,
  /** Another column is blank in exactly the same rows. */
  companion: 2,
  /** Across blanks the values take one step, or a step for each row. */
  oneStep: 6,
  stepForEachRow: -12,
  marker: -4,
  /** A group's name is seldom written twice running. */
  repeat: Math.log(0.02),
  /** The most that never repeating can add: labels that take turns, as two sexes do in pairs, do not repeat either. */
  mostChanges: 2,
  /** The most that another column can add by starting anew with each group. */
  mostRestart: 6,
  mostFromSizes: 3,
  /** These are seldom optional in a first column. */
  datesOrNumbers: 2,
  enoughToCopy: 2.5,
};
const MOST_COMPARED = 20;

/** `outers` are the columns to its left that are written in this way. */
export function asSameAsAbove(table: Table, column: Column, roleOf: RoleOf, outers: Column[]): Rival | undefined {
  const outer = outers.at(-1);
  if (isBlank(column, 0) || roleOf(column) === 'prose') return undefined;
  const isAmount = column.type === 'number' && ['measure', 'count', 'flag'].includes(roleOf(column));
  if (isAmount && !outer && column.index > 0) return undefined;
  const known = firstKnownRows(table, column);
  const texts = Array.from(known, (row) => table.cells.text(row, column.index).trim());
  const namesGroups = !isAmount || countsOn(column, known) || (!outer && areRisingIntegers(column, known));
  if (new Set(texts).size < 2 || (!namesGroups && !outer)) return undefined;

  const starts = outer ? firstKnownRows(table, outer) : Int32Array.of(0);
  if (starts.some((row) => isBlank(column, row))) return undefined;
  const [blanks, share] = [column.holes.length, column.holes.length / table.rowCount];
  const depth = table.columns
    .slice(0, Math.min(MOST_COMPARED, column.index))
    .filter((other) => !outers.includes(other) && other.type !== 'empty' && !countsRows(other)).length;
  const hasCompanion = table.columns.some((other) => other !== column && isBlankAlike(other, column));
  // Without these, an optional first column looks just the same.
  const signsOfGroups =
    // That a column with lost values has one in the first row of each outer group.
    -starts.length * Math.log(1 - share) +
    Number(hasCompanion) * WEIGHTS.companion +
    (namesGroups ? steps(column, known) + restarts(table, column, known) : 0);
  const score =
    signsOfGroups +
    Math.max(WEIGHTS.mostDeep, depth * WEIGHTS.deep) +
    sparseness(blanks, table.rowCount - blanks) +
    Number(isAmount && !outer) * WEIGHTS.risingNumbers +
    shareOfMarkers(column, (marker) => !isSilentMarker(marker)) * WEIGHTS.marker +
    (namesGroups ? changes(texts, known, outer) : 0);
  if (namesGroups) {
    const sizes = evenSizes(known, known.length + blanks === table.rowCount ? table.rowCount : undefined);
    const isThin =
      known.filter((row) => row + 1 < table.rowCount && isBlank(column, row + 1)).length < 2 ||
      (column.type === 'number' && roleOf(column) !== 'time' && hasOwnDates(table, column)) ||
      signsOfGroups + sizes + Number('values' in column) * WEIGHTS.datesOrNumbers < WEIGHTS.enoughToCopy;
    const evidence = `each value ${isThin ? 'may stand for the rows below it too' : 'stands only on the first row of its group'}`;
    return { meaning: 'same-as-above', score, evidence, treatment: 'above', isThin };
  }
  // Copied down, an order's total would be counted once for each of its lines.
  return outer && isBlankAlike(outer, column)
    ? { meaning: 'nothing-to-say', score, evidence: `it is written once for each ${quoted(outer.name)}` }
    : undefined;
}

/** The lines of an order share its date. Rows with dates of their own just lack a number, as a cheque's. */
function hasOwnDates({ columns }: Table, { holes }: Column): boolean {
  const rows = holes.subarray(0, 200);
  return columns.some(
    (other) =>
      other.type === 'date' &&
      other.holes.length === 0 &&
      rows.filter((row) => other.values[row] !== other.values[row - 1]).length > rows.length / 4,
  );
}

function countsRows(column: Column): boolean {
  return (
    column.type === 'number' && column.values.subarray(0, 100).every((value, row) => value === column.values[0] + row)
  );
}

/** Groups have sizes near their mean (Poisson), and optional values lie at random distances (geometric). */
function evenSizes(known: Int32Array, end: number | undefined): number {
  const edges = end === undefined ? [...known] : [...known, end];
  const blanks = edges.slice(1).map((row, i) => row - edges[i] - 1);
  const mean = Math.max(1e-9, sum(blanks) / blanks.length);
  const ratio = sum(blanks, (count) => (count + 1) * Math.log(1 + mean) - mean - logFactorial(count));
  return Math.max(-WEIGHTS.mostFromSizes, Math.min(WEIGHTS.mostFromSizes, ratio));
}

function areRisingIntegers(column: Column, known: Int32Array): boolean {
  if (column.type !== 'number' || column.style.decimals > 0) return false;
  return known.every((row, i) => i === 0 || column.values[row] > column.values[known[i - 1]]);
}

/** Where values were lost, successive known ones are equal at least as often as any two. */
function changes(texts: string[], known: Int32Array, outer: Column | undefined): number {
  const counts = rollup(texts, ({ length }) => length, String);
  const pairs = [...counts.values()].reduce((sum, count) => sum + count * (count - 1), 0);
  const chance = Math.min(0.9, pairs / (texts.length * (texts.length - 1)));
  let score = 0;
  for (let i = 1; i < texts.length; i++) {
    // The next order may well be the same customer's.
    if (outer && !isBlank(outer, known[i])) continue;
    score += texts[i] === texts[i - 1] ? Math.min(-2, WEIGHTS.repeat - Math.log(chance)) : -Math.log(1 - chance);
  }
  return Math.min(WEIGHTS.mostChanges, score);
}

/** Lost dates or numbers leave a jump of one step for each row; those of groups go on by one. */
function steps(column: Column, known: Int32Array): number {
  if (!('values' in column)) return 0;
  if (countsOn(column, known)) return WEIGHTS.oneStep;
  const moves = Array.from(known.subarray(1), (row, i) => ({
    rows: row - known[i],
    size: column.values[row] - column.values[known[i]],
  }));
  const across = moves.filter(({ rows }) => rows > 1);
  const fits = (expected: (rows: number) => number): boolean =>
    across.filter(({ rows, size }) => Math.abs(size / expected(rows) - 1) < 0.12).length > 0.7 * across.length;
  const single = median(moves, ({ rows, size }) => (rows === 1 ? size : undefined));
  if (single && fits((rows) => rows * single)) return WEIGHTS.stepForEachRow;
  const usual = median(moves, ({ size }) => size);
  return usual && across.length > 1 && fits(() => usual) ? WEIGHTS.oneStep : 0;
}

/** Each group starts with January, or with line 1. */
function restarts(table: Table, column: Column, known: Int32Array): number {
  const end = Math.min(table.rowCount, known[known.length - 1] + 50, 2000);
  const starts = known.filter((row) => row < end);
  const scores = table.columns.slice(column.index + 1, column.index + MOST_COMPARED).map((other) => {
    const values = 'codes' in other ? other.codes : 'values' in other ? other.values : undefined;
    if (!values || isBlank(other, 0) || 2 * other.holes.length > table.rowCount) return 0;
    const atStarts = starts.filter((row) => values[row] === values[0]).length;
    const all = values.subarray(0, end).filter((value) => value === values[0]).length;
    // The first row agrees with itself.
    return atStarts === starts.length ? surprise(atStarts - 1, starts.length - 1, all - 1, end - 1) : 0;
  });
  return Math.min(WEIGHTS.mostRestart, Math.max(0, ...scores));
}
