import { isMonotonic } from '../../math/sorted';
import type { Column, NumberColumn, Table } from '../../table/types';
import { crossed, groupingOf, groupValues, rowsOfGroups, type Grouping } from '../grouping';
import { timeInName } from '../names';
import { isQuantity, type RoleOf } from '../roles/role';
import { knownAt, spreadRows } from '../sample';
import { partOf } from './compose';
import type { Times, Units } from './time-axis';

/** A few rows may have been entered twice, or fall in the hour that the clocks repeat. */
const MOST_CLASHES = 0.02;
const FEWEST_ROWS_WITH_GAPS = 30;
const MOST = { candidates: 12, paired: 6, measures: 6, screenedRows: 4000, rowsForSmoothness: 4000 };

/** Whether hardly any rows share their time, within a unit if there are units. */
export function tellsRowsApart(times: Float64Array, units?: Grouping): boolean {
  const allowed = MOST_CLASHES * times.length;
  const clashes = (rows?: Int32Array): number => {
    const own = rows ? Float64Array.from(rows, (row) => times[row]) : times;
    const sorted = isMonotonic(own, false) ? own : own.toSorted();
    let count = 0;
    for (let i = 1; i < sorted.length; i++) count += +(sorted[i] === sorted[i - 1]);
    return count;
  };
  if (!units) return !clashesAtOnce(times) && clashes() <= allowed;
  return !clashesAtOnce(times, units) && rowsOfGroups(units).reduce((sum, rows) => sum + clashes(rows), 0) <= allowed;
}

/** The quick refusal, on the first rows. */
function clashesAtOnce(times: Float64Array, units?: Grouping): boolean {
  const head = times.subarray(0, MOST.screenedRows);
  const moments = groupValues(head);
  const { codes, count } = units ? crossed(moments, units) : moments;
  return codes.filter((code) => code >= 0).length - count > 0.2 * head.length;
}

export function unitsOf(table: Table, columns: Column[]): Units {
  return { ...columns.map((column) => groupingOf(table, column)).reduce(crossed), columns };
}

/** The column, or the two, within whose values each time occurs once, and most times do occur. */
export function findUnitsOfPanel(table: Table, times: Times, roleOf: RoleOf): Units | undefined {
  const candidates = unitCandidates(table, times, roleOf);
  if (candidates.length === 0) return undefined;
  const { codes, count: timeCount } = groupValues(times.values);
  const paired = candidates.slice(0, MOST.paired);
  const choices = [
    ...candidates.map((column) => [column]),
    ...paired.flatMap((first, index) => paired.slice(index + 1).map((second) => [first, second])),
  ];
  const rowsPerTime = codes.reduce((dated, code) => dated + +(code >= 0), 0) / timeCount;
  for (const columns of choices) {
    if (columns.reduce((most, column) => most * groupingOf(table, column).count, 1) < 0.98 * rowsPerTime) continue;
    const units = unitsOf(table, columns);
    const perUnit = table.rowCount / units.count;
    // A column of many values parts the rows by chance, but then leaves most times of most units empty.
    const isNamed = columns.length === 1 && !isQuantity(roleOf(columns[0]));
    const isFull = perUnit >= (isNamed ? 0.5 : 0.7) * timeCount && perUnit >= (isNamed ? 1.8 : 2.7);
    if (units.count < 2 || !(isFull || (isNamed && perUnit >= 3)) || !tellsRowsApart(times.values, units)) continue;
    // A few orders of a few products fill half of their grid by chance.
    const isSure = isFull && (perUnit >= 0.9 * timeCount || table.rowCount >= FEWEST_ROWS_WITH_GAPS);
    if (isSure ? hasMeasure(table, times, units, roleOf) : movesSmoothly(table, times, units, roleOf)) return units;
  }
  return undefined;
}

/** Where each unit has times of its own, as sensors and patients do, only the measures show that the series are several. */
export function findInterleavedUnits(table: Table, times: Times, roleOf: RoleOf): Units | undefined {
  return unitCandidates(table, times, roleOf)
    .filter((column) => !isQuantity(roleOf(column)))
    .slice(0, MOST.paired)
    .map((column) => unitsOf(table, [column]))
    .find(
      (units) => units.count > 1 && table.rowCount >= 3 * units.count && movesSmoothly(table, times, units, roleOf),
    );
}

/** Keys first, then other labels, then whole numbers that repeat. */
function unitCandidates(table: Table, times: Times, roleOf: RoleOf): Column[] {
  const rankOf = (column: Column): number => {
    if (times.columns.includes(column) || column.holes.length > 0.1 * table.rowCount) return -1;
    if (column.type === 'number' && (column.style.decimals > 1 || !Number.isInteger(column.min))) return -1;
    if (column.type === 'text' && column.distinct > 0.6 * table.rowCount) return -1;
    const role = roleOf(column);
    if (role === 'key' || role === 'code') return 0;
    if (partOf(column) || timeInName(column.name)) return -1;
    if (role === 'label' || role === 'ordered' || role === 'flag') return 1;
    return column.type === 'number' && (role === 'count' || role === 'measure') && mayRepeat(column) ? 2 : -1;
  };
  const ranked: [Column, number][] = [];
  // Units stand at the left of a table, or at its very right.
  for (const column of new Set([...table.columns.slice(0, 50), ...table.columns.slice(-10)])) {
    const rank = rankOf(column);
    if (rank >= 0) ranked.push([column, rank]);
  }
  return ranked
    .sort((a, b) => a[1] - b[1])
    .map(([column]) => column)
    .slice(0, MOST.candidates);
}

function mayRepeat({ values, min, max }: NumberColumn): boolean {
  const sample = knownAt(values, spreadRows(values.length, 2000));
  return max > min && (max - min < values.length / 2 || new Set(sample).size <= sample.length / 2);
}

/** Whether anything was observed, beside when and of whom. */
function hasMeasure(table: Table, times: Times, units: Units, roleOf: RoleOf): boolean {
  const others = table.columns.filter((column) => !times.columns.includes(column) && !units.columns.includes(column));
  return others.some((column) => !['key', 'identifier', 'row-number'].includes(roleOf(column)));
}

/** Whether some measure changes far less from one time to the next within a unit than it does across the units. */
export function movesSmoothly(table: Table, { values: times, columns }: Times, units: Units, roleOf: RoleOf): boolean {
  const rows = Array.from(spreadRows(table.rowCount, MOST.rowsForSmoothness))
    .filter((row) => units.codes[row] >= 0 && !Number.isNaN(times[row]))
    .sort((a, b) => times[a] - times[b]);
  const byUnit = rows.toSorted((a, b) => units.codes[a] - units.codes[b]);
  const meanStep = (values: Float64Array, order: number[], isWithinUnits: boolean): number => {
    let [sum, count] = [0, 0];
    for (let i = 1; i < order.length; i++) {
      const step = Math.abs(values[order[i]] - values[order[i - 1]]);
      if (!Number.isFinite(step) || (isWithinUnits && units.codes[order[i]] !== units.codes[order[i - 1]])) continue;
      [sum, count] = [sum + step, count + 1];
    }
    return count >= 20 ? sum / count : NaN;
  };
  return table.columns
    .slice(0, 50)
    .filter((column) => column.type === 'number')
    .filter((column) => !columns.includes(column) && !units.columns.includes(column) && isQuantity(roleOf(column)))
    .slice(0, MOST.measures)
    .some(({ values }) => {
      // What never changes within a unit is a lookup, and no series.
      const within = meanStep(values, byUnit, true);
      return within > 0 && within < 0.5 * meanStep(values, rows, false);
    });
}
