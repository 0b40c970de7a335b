import { isMonotonic } from '../../math/sorted';
import { codeInName, coordinateInName, keyInName, namesCount, namesThing, timeInName } from '../../names/hints';
import type { NumberColumn, Table } from '../../table/types';
import { knownAt, spreadRows } from '../sample';
import { oddsOfCodes } from './codes';
import type { Role } from './role';

const SAMPLED = 500;
/** In a shorter table, any column may count up by chance. */
const SHORTEST_COUNTER = 20;
const CLOSE_ODDS = 2;
const SEARCHED_FOR_REPEATS = 10_000;

export function roleOfNumbers(table: Table, column: NumberColumn): Role {
  const { name, values, style, min, max } = column;
  const coordinate = coordinateInName(name);
  if (coordinate === 'latitude' && min >= -90 && max <= 90) return coordinate;
  if (coordinate === 'longitude' && min >= -180 && max <= 360) return coordinate;
  if (!Number.isInteger(min) || !Number.isInteger(max) || style.prefix + style.suffix !== '' || style.duration)
    return 'measure';
  // pandas writes whole numbers as 10001.0 in a column with holes.
  const rows = spreadRows(values.length, SAMPLED);
  const sample = knownAt(values, rows);
  if (style.decimals > 1 || !sample.every(Number.isInteger)) return 'measure';
  if (style.decimals > 0 && !values.every((value) => Number.isInteger(value) || Number.isNaN(value))) return 'measure';

  const naming = rowNaming(column);
  if (naming) return naming;
  if (min === 0 && max === 1) return 'flag';
  if (areYears(column, sample)) return 'time';
  if (style.thousands === '' && oddsOfCodes(table, column, rows) > 0)
    return repeats(values) || sample.length < 8 ? 'code' : 'identifier';
  return min >= 0 && (namesCount(name) || (min <= 1 && style.decimals === 0)) ? 'count' : 'measure';
}

/** The other role of a column of numbers, where the choice between codes and amounts was close. */
export function rivalRoleOf(table: Table, column: NumberColumn, role: Role): Role | undefined {
  const { name, values, style } = column;
  if (!['code', 'measure', 'count'].includes(role) || style.decimals > 1 || !codeInName(name)) return undefined;
  const rows = spreadRows(values.length, SAMPLED);
  if (!knownAt(values, rows).every(Number.isInteger) || style.thousands + style.prefix + style.suffix !== '')
    return undefined;
  const isClose = Math.abs(oddsOfCodes(table, column, rows)) < CLOSE_ODDS;
  return isClose ? (role === 'code' ? 'measure' : 'code') : undefined;
}

function rowNaming({ name, values, min, max }: NumberColumn): Role | undefined {
  const countsUp = values.every((value, row) => value === values[0] + row);
  const named = keyInName(name);
  if (named === 'sure') return countsUp ? 'row-number' : repeats(values) ? 'key' : 'identifier';
  if (namesThing(name) && max - min >= SHORTEST_COUNTER && isMonotonic(values, false) && repeats(values)) return 'key';
  if (!countsUp) return named && values.length >= SHORTEST_COUNTER && !repeats(values) ? 'identifier' : undefined;
  const startsWithYear = values[0] >= 1800 && values[0] <= 2100;
  const isAxis = timeInName(name) !== undefined || /^(x|ages?)\b/i.test(name);
  const isNamedSo = name === 'column 1' || named !== undefined;
  return !startsWithYear && (isNamedSo || (values.length >= SHORTEST_COUNTER && !isAxis)) ? 'row-number' : undefined;
}

function repeats(values: Float64Array): boolean {
  const seen = new Set<number>();
  for (const value of values.subarray(0, SEARCHED_FOR_REPEATS)) {
    if (seen.has(value)) return true;
    if (!Number.isNaN(value)) seen.add(value);
  }
  // A long table that is sorted by something else may repeat its keys only further down.
  const rest = values.subarray(SEARCHED_FOR_REPEATS);
  return knownAt(rest, spreadRows(rest.length, SEARCHED_FOR_REPEATS)).some((value) => seen.has(value));
}

/** Without the name, it takes recent years that follow each other in even steps. */
function areYears({ name, min, max }: NumberColumn, sample: number[]): boolean {
  if (timeInName(name) === 'year') return min >= 1000 && max <= 2300;
  if (min < 1700 || max < 1950 || max > 2100) return false;
  const years = [...new Set(sample)].sort((a, b) => a - b);
  const step = years[1] - years[0];
  const isEven = years.every((year, i) => year === years[0] + i * step);
  return years.length >= 4 && isEven && [1, 2, 4, 5, 10].includes(step) && (years.length > 6 || step === 1);
}
