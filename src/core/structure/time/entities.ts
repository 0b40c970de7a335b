import { isMonotonic } from '../../math/sorted';
import { timeInName } from '../../names/hints';
import type { Column, NumberColumn, Table } from '../../table/types';
import { crossed, groupingOf, groupValues, rowsOfGroups, type Grouping } from '../grouping';
import { isQuantity, type RoleOf } from '../roles/role';
import { knownAt, spreadRows } from '../sample';
import { partOf } from './compose';
import type { Times, Entities } from './time-axis';

/** A few rows may have been entered twice, or fall in the hour that the clocks repeat. */
const MOST_CLASHES = 0.02;
const FEWEST_ROWS_WITH_GAPS = 30;
const MOST = { candidates: 12, paired: 6, measures: 6, screenedRows: 4000, rowsForSmoothness: 4000 };

/** Whether hardly any rows share their time, within an entity if there are entities. */
export function tellsRowsApart(times: Float64Array, entities?: Grouping): boolean {
  const allowed = MOST_CLASHES * times.length;
  const clashes = (rows?: Int32Array): number => {
    const own = rows ? Float64Array.from(rows, (row) => times[row]) : times;
    const sorted = isMonotonic(own, false) ? own : own.toSorted();
    let count = 0;
    for (let i = 1; i < sorted.length; i++) count += +(sorted[i] === sorted[i - 1]);
    return count;
  };
  if (!entities) return !clashesAtOnce(times) && clashes() <= allowed;
  return (
    !clashesAtOnce(times, entities) && rowsOfGroups(entities).reduce((sum, rows) => sum + clashes(rows), 0) <= allowed
  );
}

/** The quick refusal, on the first rows. */
function clashesAtOnce(times: Float64Array, entities?: Grouping): boolean {
  const head = times.subarray(0, MOST.screenedRows);
  const moments = groupValues(head);
  const { codes, count } = entities ? crossed(moments, entities) : moments;
  return codes.filter((code) => code >= 0).length - count > 0.2 * head.length;
}

export function entitiesOf(table: Table, columns: Column[]): Entities {
  return { ...columns.map((column) => groupingOf(table, column)).reduce(crossed), columns };
}

/** The column, or the two, within whose values each time occurs once, and most times do occur. */
export function findEntitiesOfPanel(table: Table, times: Times, roleOf: RoleOf): Entities | undefined {
  const candidates = entityCandidates(table, times, roleOf);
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
    const entities = entitiesOf(table, columns);
    const perEntity = table.rowCount / entities.count;
    // A column of many values parts the rows by chance, but then leaves most times of most entities empty.
    const isNamed = columns.length === 1 && !isQuantity(roleOf(columns[0]));
    const isFull = perEntity >= (isNamed ? 0.5 : 0.7) * timeCount && perEntity >= (isNamed ? 1.8 : 2.7);
    if (entities.count < 2 || !(isFull || (isNamed && perEntity >= 3)) || !tellsRowsApart(times.values, entities))
      continue;
    // A few orders of a few products fill half of their grid by chance.
    const isSure = isFull && (perEntity >= 0.9 * timeCount || table.rowCount >= FEWEST_ROWS_WITH_GAPS);
    if (isSure ? hasMeasure(table, times, entities, roleOf) : movesSmoothly(table, times, entities, roleOf))
      return entities;
  }
  return undefined;
}

/** Where each entity has times of its own, as sensors and patients do, only the measures show that the series are several. */
export function findInterleavedEntities(table: Table, times: Times, roleOf: RoleOf): Entities | undefined {
  return entityCandidates(table, times, roleOf)
    .filter((column) => !isQuantity(roleOf(column)))
    .slice(0, MOST.paired)
    .map((column) => entitiesOf(table, [column]))
    .find(
      (entities) =>
        entities.count > 1 && table.rowCount >= 3 * entities.count && movesSmoothly(table, times, entities, roleOf),
    );
}

/** Keys first, then other labels, then whole numbers that repeat. */
function entityCandidates(table: Table, times: Times, roleOf: RoleOf): Column[] {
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
  // Entities stand at the left of a table, or at its very right.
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
function hasMeasure(table: Table, times: Times, entities: Entities, roleOf: RoleOf): boolean {
  const others = table.columns.filter(
    (column) => !times.columns.includes(column) && !entities.columns.includes(column),
  );
  return others.some((column) => !['key', 'identifier', 'row-number'].includes(roleOf(column)));
}

/** Whether some measure changes far less from one time to the next within an entity than it does across the entities. */
export function movesSmoothly(
  table: Table,
  { values: times, columns }: Times,
  entities: Entities,
  roleOf: RoleOf,
): boolean {
  const rows = Array.from(spreadRows(table.rowCount, MOST.rowsForSmoothness))
    .filter((row) => entities.codes[row] >= 0 && !Number.isNaN(times[row]))
    .sort((a, b) => times[a] - times[b]);
  const byEntity = rows.toSorted((a, b) => entities.codes[a] - entities.codes[b]);
  const meanStep = (values: Float64Array, order: number[], isWithinEntities: boolean): number => {
    let [sum, count] = [0, 0];
    for (let i = 1; i < order.length; i++) {
      const step = Math.abs(values[order[i]] - values[order[i - 1]]);
      if (!Number.isFinite(step) || (isWithinEntities && entities.codes[order[i]] !== entities.codes[order[i - 1]]))
        continue;
      [sum, count] = [sum + step, count + 1];
    }
    return count >= 20 ? sum / count : NaN;
  };
  return table.columns
    .slice(0, 50)
    .filter((column) => column.type === 'number')
    .filter((column) => !columns.includes(column) && !entities.columns.includes(column) && isQuantity(roleOf(column)))
    .slice(0, MOST.measures)
    .some(({ values }) => {
      // What never changes within an entity is a dependency, and no series.
      const within = meanStep(values, byEntity, true);
      return within > 0 && within < 0.5 * meanStep(values, rows, false);
    });
}
