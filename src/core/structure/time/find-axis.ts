import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { listed, quoted } from '../../base/wording';
import { isMonotonic } from '../../math/sorted';
import { timeInName } from '../../names/hints';
import { findColumn } from '../../table/find-column';
import type { StructureOptions } from '../../table/structure-options';
import type { Column, Table } from '../../table/types';
import { saysNone, saysRows } from '../options';
import type { RoleOf } from '../roles/role';
import { timeCandidates, type AxisCandidate } from './candidates';
import { composeTimes, timesOfColumn } from './compose';
import { findInterleavedEntities, findEntitiesOfPanel, movesSmoothly, tellsRowsApart, entitiesOf } from './entities';
import type { TimeAxis, Times, Entities } from './time-axis';

const FEWEST_ROWS = 3;

/** The time that orders the rows, and the entities that it runs within. */
export function findTimeAxis(table: Table, options: StructureOptions, roleOf: RoleOf): TimeAxis | undefined {
  const hasNoEntities = options.units !== undefined && saysNone(table, options.units);
  const given = givenEntities(table, options);
  if (options.time && (saysNone(table, options.time) || saysRows(table, options.time))) return undefined;
  const named = options.time?.length ? givenTimes(table, options.time, roleOf) : undefined;
  if (!named && table.rowCount < FEWEST_ROWS) return undefined;
  const candidates: AxisCandidate[] = named
    ? [{ build: () => named, datesEvents: true }]
    : timeCandidates(table, roleOf);

  let events: TimeAxis | undefined;
  for (const { build, datesEvents, needsProof } of candidates) {
    const times = build();
    if (!times) continue;
    let entities = given;
    let isSeries = tellsRowsApart(times.values, entities);
    if (!given && !hasNoEntities) {
      entities = (isSeries ? findInterleavedEntities : findEntitiesOfPanel)(table, times, roleOf);
      isSeries ||= entities !== undefined;
    }
    if (needsProof && !(entities && movesSmoothly(table, times, entities, roleOf))) continue;
    if (isSeries && (named || times.scale !== 'number' || isSequence(times, entities)))
      return { ...times, entities, isSeries };
    // The last candidate for the same date is the finest.
    if (datesEvents && !events) events = { ...times, entities: given, isSeries: false };
  }
  return events;
}

export function givenEntities(table: Table, { units: names }: StructureOptions): Entities | undefined {
  if (!names?.length || saysNone(table, names)) return undefined;
  return entitiesOf(
    table,
    names.map((name) => findColumn(table, name)),
  );
}

/** A number called "time" or "days" may be a length of time. As an axis it is sorted, or evenly spaced, or shared by entities. */
function isSequence({ values, columns }: Times, entities: Entities | undefined): boolean {
  const known = values.subarray(0, 5000).filter((value) => !Number.isNaN(value));
  if (entities) {
    const repeats = new Set(known).size <= known.length / 2;
    const ofFirst = values.subarray(0, 5000).filter((value, row) => entities.codes[row] === 0 && !Number.isNaN(value));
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
