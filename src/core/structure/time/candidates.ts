import { namesSideDate, timeInName } from '../../names/hints';
import type { Column, NumberColumn, Table } from '../../table/types';
import { isQuantity, type RoleOf } from '../roles/role';
import { composeTimes, hasWholeDays, isClock, partOf, timesOfColumn } from './compose';
import type { Times } from './time-axis';

/** A way to date the rows. It is built only if no better one has served. */
export interface AxisCandidate {
  build(): Times | undefined;
  /** It is the table's time even if rows share times and no entity tells them apart. */
  datesEvents?: boolean;
  /** Only its values hint at time, so it counts only if the other columns move smoothly along it. */
  needsProof?: boolean;
}

const MOST_OF_A_KIND = 3;
const MOST_COLUMNS_WITHOUT_NAMES = 30;

/** The likeliest first. Of a date with and without its hour, the plainer comes first. */
export function timeCandidates(table: Table, roleOf: RoleOf): AxisCandidate[] {
  const usable = table.columns.filter(
    (column) => column.holes.length <= table.rowCount / 2 && !namesSideDate(column.name),
  );
  const isTime = (column: Column): boolean => roleOf(column) === 'time';
  const dates = usable.filter((column) => column.type === 'date').filter(isTime);
  const numbers = usable.filter(
    (column): column is NumberColumn => column.type === 'number' && column.max > column.min,
  );
  const part = (name: string): Column | undefined => usable.find((column) => partOf(column) === name);
  const years = numbers.filter((column) => column.min >= 1000 && column.max <= 2300 && isTime(column));
  const [clock, hour] = [dates.find(isClock), part('hour')];
  const withinDay = [clock ? [clock] : [hour], [hour, hour && part('minute')]];
  const composed = (...columns: (Column | undefined)[]): AxisCandidate[] =>
    columns.every((column) => column !== undefined) ? [{ build: () => composeTimes(columns) }] : [];

  const [year, month, day] = [years.at(0) ?? part('year'), part('month'), part('day')];
  const calendar = [
    [year, part('quarter')],
    [year, month],
    [year, part('week')],
    [year, month, day],
    [month, day],
  ];
  const named = numbers.filter((column) => timeInName(column.name) ?? (column.min > 2300 && isTime(column)));
  return [
    ...dates
      .filter((column) => !isClock(column))
      .slice(0, MOST_OF_A_KIND)
      .flatMap((date) => [
        { build: () => timesOfColumn(date, false), datesEvents: true },
        ...(hasWholeDays(date) ? withinDay.flatMap((rest) => composed(date, ...rest)) : []),
      ]),
    ...years.slice(0, MOST_OF_A_KIND).map((column) => ({
      build: () => timesOfColumn(column, true),
      datesEvents: /^\p{L}+$/u.test(column.name) && timeInName(column.name) === 'year',
    })),
    ...calendar.flatMap((columns) => composed(...columns)),
    ...withinDay.flatMap((rest) => composed(...(year ? [year] : []), month, day, ...rest)),
    ...(clock ? [{ build: () => timesOfColumn(clock, false) }] : []),
    ...named.slice(0, MOST_OF_A_KIND).map((column) => ({ build: () => timesOfColumn(column, false) })),
    ...(table.columns.length > MOST_COLUMNS_WITHOUT_NAMES ? [] : numbers)
      .filter((column) => !named.includes(column) && !years.includes(column) && isQuantity(roleOf(column)))
      .filter((column) => climbsAndRestarts(column.values))
      .slice(0, MOST_OF_A_KIND)
      .map((column) => ({ build: () => timesOfColumn(column, false), needsProof: true })),
  ];
}

/** Whether the values rise through the same few numbers again and again, as the visits of one patient after another do. */
function climbsAndRestarts(values: Float64Array): boolean {
  const head = values.subarray(0, 600);
  let [rises, restarts] = [0, 0];
  for (let row = 1; row < head.length; row++) {
    if (head[row] > head[row - 1]) rises++;
    else if (head[row] === head[0]) restarts++;
    else if (row - rises - restarts > 3 + row / 10) return false;
  }
  return restarts >= 2 && rises >= 2 * restarts && new Set(head).size <= head.length / 2;
}
