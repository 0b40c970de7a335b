// Rows for the times that a series lacks.
import { bisector } from 'd3-array';
import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { counted, listedNames, quoted } from '../base/wording';
import { range } from '../math/random';
import { groupingOf, rowsOfGroups } from '../structure/grouping';
import { structureOf, type Structure } from '../structure/structure';
import { gapsIn, type Gap } from '../structure/time/absent-steps';
import type { Step } from '../structure/time/step';
import type { TimeAxis } from '../structure/time/time-axis';
import type { Warn } from '../table/origin';
import { copiedText } from '../table/revision';
import type { Column, Table } from '../table/types';
import { timeWriters } from './time-texts';

export interface NewRow {
  /** It goes before this row, or with the row count last. */
  before: number;
  /** By column; undefined is a missing value. */
  cells: (string | undefined)[];
  /** As the table writes it, and with its series if there are several. */
  label: string;
}

/** More than this many for each row that the table has points to a wrong date. */
const MOST_FOR_EACH_ROW = 10;
const ALWAYS_ALLOWED = 1000;

/** In the order in which they are to stand. */
export function missingTimes(table: Table, warn: Warn): NewRow[] {
  const structure = structureOf(table);
  const [time, step, positions] = [structure.time(), structure.step(), structure.positions()];
  const refuse = (cause: string): NewRow[] => (warn(`No rows were added for absent times: ${cause}`), []);
  if (!time || !step || !positions) return refuse(`no column says when. Name one in ${option('time')}.`);
  const name = listedNames(time.columns);
  if (!time.isSeries)
    return refuse(`rows share their ${name}. Name the columns that tell the series apart in ${option('units')}.`);
  const gaps = [...gapsIn(time, positions)];
  if (gaps.length === 0) return [];
  const absent = structure.absentSteps();
  if (!absent) return refuse(`the times in ${name} are not evenly spaced.`);
  const writers = timeWriters(table, time);
  const timeTextOf = (row: number): string => time.columns.map(({ index }) => copiedText(table, row, index)).join(' ');
  if (absent.count > Math.max(ALWAYS_ALLOWED, MOST_FOR_EACH_ROW * table.rowCount))
    throw new InputError(
      `${option('addMissingTimes')} would add ${counted(absent.count, 'row')} to ${counted(table.rowCount, 'row')}. The longest gap follows ${quoted(timeTextOf(absent.longest.afterRow))}: see whether a time there is wrong.`,
    );
  const open = gaps.filter(({ count, skipped }) => count === skipped);
  if (open.length < gaps.length)
    warn(`Left ${counted(gaps.length - open.length, 'gap')} in ${name}, where a row without a time may belong.`);

  const shared = sharedColumns(structure, time);
  const placeOf = placer(time, positions);
  const rows = open.flatMap((gap) => {
    const copied: NewRow['cells'] = table.columns.map(() => undefined);
    for (const column of shared) copied[column.index] = sharedText(table, column, gap);
    const series = (time.entities?.columns ?? []).map(({ index }) => copied[index]).join(' ');
    return Array.from({ length: gap.count }, (_, passed) => {
      const texts = writers.map((write) => write(timeAfter(time, step, gap.afterRow, passed + 1)));
      const cells = [...copied];
      time.columns.forEach(({ index }, place) => (cells[index] = texts[place]));
      const label = texts.join(' ') + (series && ` of ${series}`);
      return { ...placeOf(gap, passed + 1), cells, label, isWritten: !texts.includes(undefined) };
    });
  });
  if (rows.some(({ isWritten }) => !isWritten))
    warn(`Some absent times got no row, since no cell of ${name} shows how to write them.`);
  return rows
    .filter(({ isWritten }) => isWritten)
    .sort((a, b) => a.before - b.before || a.order[0] - b.order[0] || a.order[1] - b.order[1]);
}

/** Steps of a fixed length count from the row, since the series of a panel need not share a grid. */
function timeAfter({ values }: TimeAxis, step: Step, row: number, steps: number): number {
  return step.unit === 'month' || step.unit === 'weekday'
    ? step.timeAt(Math.round(step.positionOf(values[row])) + steps)
    : values[row] + steps * step.size;
}

type Place = { before: number; order: [number, number] };

/** In a file that is sorted by time, a new row joins the others of its time. Otherwise it follows its neighbour. */
function placer({ entities }: TimeAxis, positions: Float64Array): (gap: Gap, steps: number) => Place {
  const direction = [1, -1].find((sign) =>
    positions.every((position, row) => row === 0 || sign * (position - positions[row - 1]) >= 0),
  );
  const rows = range(positions.length);
  return ({ afterRow, beforeRow }, steps) => {
    if (!entities || !direction) {
      const isRising = afterRow < beforeRow;
      return { before: (isRising ? afterRow : beforeRow) + 1, order: [isRising ? steps : -steps, 0] };
    }
    const keyOf = (row: number, later = 0): Place['order'] => [
      direction * (Math.round(positions[row]) + later),
      entities.codes[row],
    ];
    const order = keyOf(afterRow, steps);
    const compare = (row: number, [time, series]: Place['order']): number =>
      keyOf(row)[0] - time || keyOf(row)[1] - series;
    return { before: bisector(compare).left(rows, order), order };
  };
}

/** The keys of the series, and the columns that they determine. */
function sharedColumns(structure: Structure, { entities, columns: ofTime }: TimeAxis): Column[] {
  const { table } = structure;
  const series = entities ? rowsOfGroups(entities) : [range(table.rowCount)];
  const keys = entities?.columns ?? [];
  const isFixed = (column: Column): boolean => {
    const { codes, count } = groupingOf(table, column);
    // A measurement that is the same everywhere, such as no rain, is still a measurement.
    if (count === 1 && column.type !== 'label' && column.type !== 'text') return false;
    return series.every((rows) => {
      const known = rows.map((row) => codes[row]).filter((code) => code >= 0);
      return 2 * known.length >= rows.length && known.every((code) => code === known[0]);
    });
  };
  const isDetermined = (column: Column): boolean =>
    keys.length > 0 && structure.dependencies().some((own) => own.column === column && keys.includes(own.key));
  return table.columns.filter(
    (column) => keys.includes(column) || (!ofTime.includes(column) && (isFixed(column) || isDetermined(column))),
  );
}

/** What the rows on both sides of a gap agree on. */
function sharedText(table: Table, column: Column, { afterRow, beforeRow }: Gap): string | undefined {
  const { codes } = groupingOf(table, column);
  const known = [afterRow, beforeRow].filter((row) => codes[row] >= 0);
  return known.length > 0 && known.every((row) => codes[row] === codes[known[0]])
    ? copiedText(table, known[0], column.index)
    : undefined;
}
