// What the structure says about time, in the form that the imputers take.
import { range } from '../../math/random';
import type { Structure } from '../../structure/structure';
import { calendarCycles, findPeriods, givenPeriods } from '../../structure/time/periods';
import { findStep, lengthOf, type Step } from '../../structure/time/step';
import { isCalendar, YEAR, type TimeAxis } from '../../structure/time/time-axis';
import type { Column, Table } from '../../table/types';
import { DAY, sinceMidnight, weekdayOf } from '../../values/calendar';
import type { Timeline } from '../dataset';
import { continuedAxis } from './continued';
import { timesOfHoles } from './time-grid';

/** A cycle that the structure could not prove is still offered to each column, if it turns so often. */
const FEWEST_TURNS = 1.5;

/** The table's time, or else the order of its rows. `isSeries` overrules a finding that the rows are mere events. */
export function timelineOf(structure: Structure, isSeries = false): Timeline {
  const [time, step] = [structure.time(), structure.step()];
  if (!time || !step) return rowTimeline(structure);
  const times = time.values.slice();
  for (const [row, moment] of timesOfHoles(structure)) times[row] = moment;
  return timelineOn(structure, { ...time, values: times, isSeries: time.isSeries || isSeries }, step);
}

/** For the rows of both tables, if the one to fill continues the series of the one to learn from. */
export function continuedTimeline(fitOn: Structure, table: Table): Timeline | undefined {
  const time = continuedAxis(fitOn.table, table);
  const step = time && findStep(time);
  return step && timelineOn(fitOn, time, step);
}

function timelineOn(structure: Structure, time: TimeAxis, step: Step): Timeline {
  const times = time.values;
  const found = structure.periods().map(({ length }) => length);
  const cycles = structure.options.periods ? found : [...found, ...likelyCycles(time, step)];
  return {
    positions: times.map((moment) => step.positionOf(moment)),
    entities: time.entities?.codes,
    cycles: [...new Set(cycles)].sort((a, b) => a - b),
    terms: [times, ...(isCalendar(time) ? calendarTerms(times, step) : phaseTerms(times, step, found))],
    kind: time.isSeries ? 'series' : 'events',
  };
}

function rowTimeline(structure: Structure): Timeline {
  const { table, options } = structure;
  const positions = Float64Array.from(range(table.rowCount));
  const axis: TimeAxis = { columns: [], scale: 'number', values: positions, isSeries: true };
  const step = structure.entities() ? undefined : findStep(axis);
  const periods = options.periods
    ? givenPeriods(options.periods, [])
    : step && findPeriods(axis, step, positions, structure.measures());
  const cycles = periods?.map(({ length }) => length) ?? [];
  return { positions, entities: structure.entities()?.codes, cycles, terms: [], kind: 'rows' };
}

function likelyCycles(time: TimeAxis, step: Step): number[] {
  const span = step.positionOf(step.last) + 1;
  return calendarCycles(time, step)
    .map(({ length }) => length)
    .filter((length) => span >= FEWEST_TURNS * length);
}

function waves(phases: Float64Array): Float64Array[] {
  return [Math.sin, Math.cos].map((wave) => phases.map((phase) => wave(2 * Math.PI * phase)));
}

function calendarTerms(times: Float64Array, step: Step): Float64Array[] {
  const [length, span] = [lengthOf(step) ?? Infinity, step.last - step.first];
  const inDay = times.map((time) => sinceMidnight(time) / DAY);
  const weekdays = times.map(weekdayOf);
  return [
    ...(length < DAY && span > 2 * DAY ? [inDay, ...waves(inDay)] : []),
    ...(length < 7 * DAY && span > 14 * DAY ? [weekdays, weekdays.map((day) => Math.sign(Math.max(0, day - 4)))] : []),
    ...(length < YEAR / 2 && span > FEWEST_TURNS * YEAR ? waves(times.map((time) => time / YEAR)) : []),
  ];
}

function phaseTerms(times: Float64Array, step: Step, cycles: number[]): Float64Array[] {
  return cycles.flatMap((length) => waves(times.map((time) => step.positionOf(time) / length)));
}

/** The place of each column on the header's axis, in steps and rising with time, and the cycles along it. */
export function axisAcross(structure: Structure): { places: Map<Column, number>; cycles: number[] } {
  const { columns = [], positions = [], scale } = structure.across() ?? {};
  const values = Float64Array.from(positions);
  const axis: TimeAxis = { columns, scale: scale === 'date' ? 'date' : 'number', values, isSeries: true };
  const step = findStep(axis);
  if (!step) return { places: new Map(), cycles: [] };
  return {
    places: new Map(columns.map((column, i) => [column, step.positionOf(positions[i])])),
    cycles: likelyCycles(axis, step),
  };
}
