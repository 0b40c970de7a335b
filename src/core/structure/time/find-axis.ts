import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, quoted } from '../../base/wording';
import { isMonotonic } from '../../math/sorted';
import { findColumn } from '../../table/find-column';
import type { StructureOptions } from '../../table/structure-options';
import type { Column, Table } from '../../table/types';
import { timeInName } from '../names';
import { saysNone } from '../options';
import type { RoleOf } from '../roles/role';
import { timeCandidates, type Candidate } from './candidates';
import { composeTimes, timesOfColumn } from './compose';
import type { TimeAxis, Times, Units } from './time-axis';
import { findInterleavedUnits, findUnitsOfPanel, movesSmoothly, tellsRowsApart, unitsOf } from './units';

const FEWEST_ROWS = 3;

/** The time that orders the rows, and the units that it runs within. */
export function findTimeAxis(table: Table, options: StructureOptions, roleOf: RoleOf): TimeAxis | undefined {
  const hasNoUnits = options.units !== undefined && saysNone(table, options.units);
  const given = givenUnits(table, options);
  if (options.time && saysNone(table, options.time)) return undefined;
  const named = options.time?.length ? givenTimes(table, options.time, roleOf) : undefined;
  if (!named && table.rowCount < FEWEST_ROWS) return undefined;
  const candidates: Candidate[] = named ? [{ build: () => named, datesEvents: true }] : timeCandidates(table, roleOf);

  let events: TimeAxis | undefined;
  for (const { build, datesEvents, needsProof } of candidates) {
    const times = build();
    if (!times) continue;
    let units = given;
    let isSeries = tellsRowsApart(times.values, units);
    if (!given && !hasNoUnits) {
      units = (isSeries ? findInterleavedUnits : findUnitsOfPanel)(table, times, roleOf);
      isSeries ||= units !== undefined;
    }
    if (needsProof && !(units && movesSmoothly(table, times, units, roleOf))) continue;
    if (isSeries && (named || times.scale !== 'number' || isSequence(times, units)))
      return { ...times, units, isSeries };
    // The last candidate for the same date is the finest.
    if (datesEvents && !events) events = { ...times, units: given, isSeries: false };
  }
  return events;
}

export function givenUnits(table: Table, { units }: StructureOptions): Units | undefined {
  if (!units?.length || saysNone(table, units)) return undefined;
  return unitsOf(
    table,
    units.map((name) => findColumn(table, name)),
  );
}

/** A number called "time" or "days" may be a length of time. As an axis it is sorted, or evenly spaced, or shared by units. */
function isSequence({ values, columns }: Times, units: Units | undefined): boolean {
  const known = values.subarray(0, 5000).filter((value) => !Number.isNaN(value));
  if (units) {
    const repeats = new Set(known).size <= known.length / 2;
    const ofFirst = values.subarray(0, 5000).filter((value, row) => units.codes[row] === 0 && !Number.isNaN(value));
    return repeats || (ofFirst.length >= 5 && isMonotonic(ofFirst));
  }
  if (isMonotonic(known, false)) return known.length >= 5 || timeInName(columns[0].name) !== undefined;
  const sorted = known.toSorted();
  const steps = sorted
    .slice(1)
    .map((value, i) => value - sorted[i])
    .sort();
  const usual = steps[steps.length >> 1];
  return (
    steps.length >= 8 && steps.filter((step) => Math.abs(step - usual) <= 1e-6 * usual).length >= 0.9 * steps.length
  );
}

function givenTimes(table: Table, names: readonly string[], roleOf: RoleOf): Times {
  const columns: Column[] = names.map((name) => findColumn(table, name));
  const [first] = columns;
  const isSingle = columns.length === 1 && (first.type === 'date' || first.type === 'number');
  const times = isSingle ? timesOfColumn(first, roleOf(first) === 'time') : composeTimes(columns);
  if (times) return times;
  throw new InputError(
    `${option('time')} needs a column of dates or numbers, a date and its hour, or a year and its parts. ` +
      `It names ${listed(columns.map(({ name, type }) => `${quoted(name)} (${type})`))}.`,
  );
}
