import { correlation } from '../../math/correlation';
import { logOdds } from '../../math/log-odds';
import { isMonotonic } from '../../math/sorted';
import {
  codeInName,
  coordinateInName,
  endsInNumber,
  keyInName,
  namesQuantity,
  namesThing,
  timeInName,
} from '../../names/hints';
import type { NumberColumn, Table } from '../../table/types';
import { knownAt } from '../sample';

const HTTP_STATUS = /^(10[0-3]|20[0-8]|30[0-8]|40\d|41[0-8]|42[1-9]|431|451|499|50[0-8]|51[01]|52[0-7])$/;
const MOST_KINDS = 20;
/** A list of states, such as a machine's, may be longer than one of kinds. */
const MOST_STATES = 40;
const MOST_PARTNERS = 50;
const CLOSE_CORRELATION = 0.7;
/** From 1998 to 2036, in seconds or milliseconds. */
const isUnixTime = (value: number): boolean => [1, 1e3].some((unit) => value > 9e8 * unit && value < 2.1e9 * unit);

/** The log odds that a column's whole numbers stand for categories and not for amounts, by a sample of its `rows`. */
export function oddsOfCodes(table: Table, column: NumberColumn, rows: Int32Array): number {
  const sample = knownAt(column.values, rows);
  if (sample.some((value) => value < 0)) return -Infinity;
  const distinct = [...new Set(sample)];
  const lengths = distinct.map((value) => String(value).length);
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  const named = codeInName(column.name);
  // Amounts that recur, such as prices and sizes, are mostly round.
  const areRound = distinct.filter((value) => value % 5 === 0 || value % 10 === 9).length > 0.75 * distinct.length;
  const recur = (times: number): boolean => sample.length >= times * distinct.length;
  const areStatuses = distinct.length >= 3 && distinct.every((value) => HTTP_STATUS.test(String(value)));
  const areOfOneLength = shortest === longest && !areRound && !areStatuses && !isGradual(sample);
  const isVaguelyNamed = named === 'code' || named === 'state';
  return logOdds(-2, [
    [named === 'postcode', shortest >= 3 && longest <= 9 ? 8 : -8],
    [named === 'phone', shortest >= 7 ? 8 : -8],
    [named === 'standard', 8],
    [named === 'code', 6],
    [named === 'state', distinct.length <= MOST_STATES ? 5 : 1.5],
    [named === 'kind', distinct.length > 2 && distinct.length <= MOST_KINDS && recur(2) ? 4 : -4],
    [named === undefined && namesQuantity(column.name), -6],
    [endsInNumber(column.name) && shortest === longest && shortest >= 4 && !areRound, 4],
    [areStatuses && recur(2) && !areRound && distinct.includes(200) && Math.max(...distinct) > 300, 4],
    [areOfOneLength && shortest >= 9 && distinct.length >= 8 && !distinct.every(isUnixTime), 4],
    [areOfOneLength && shortest === 5 && distinct.length >= 4 && recur(4) && areFarApart(distinct), 4],
    [isVaguelyNamed && distinct.length > MOST_KINDS && followsMeasure(table, column, rows), -6],
  ]);
}

/** Whether each value is near the one before, as a meter's readings are. */
function isGradual(sample: number[]): boolean {
  const steps = sample.slice(1).reduce((sum, value, i) => sum + Math.abs(value - sample[i]), 0);
  return steps < (0.05 * sample.length + 1) * (Math.max(...sample) - Math.min(...sample));
}

/** A measure that repeats has a narrow range, and takes most of the values in it. */
function areFarApart(distinct: number[]): boolean {
  return Math.max(...distinct) - Math.min(...distinct) > 20 * distinct.length;
}

/** Codes may be handed out by time, by place or within other codes, but they do not rise with an age or a weight. */
function followsMeasure({ columns }: Table, column: NumberColumn, rows: Int32Array): boolean {
  const sampled = ({ values }: NumberColumn): Float64Array => Float64Array.from(rows, (row) => values[row]);
  const own = sampled(column);
  return columns.slice(0, MOST_PARTNERS).some((other) => {
    const { name } = other;
    if (other.type !== 'number' || other === column || namesThing(name)) return false;
    if (codeInName(name) ?? keyInName(name) ?? timeInName(name) ?? coordinateInName(name)) return false;
    const [known, follows] = [knownAt(other.values, rows), Math.abs(correlation(own, sampled(other)))];
    // Two columns that both run down the rows agree, whatever they are.
    const bothRun = isMonotonic(known, false) && isMonotonic(knownAt(column.values, rows), false);
    return follows >= CLOSE_CORRELATION && new Set(known).size > MOST_KINDS / 2 && !bothRun;
  });
}
