// One column as the score sees it.
import { keyInName, namesRank, outcomeInName } from '../../names/hints';
import { groupValues, type Grouping } from '../../structure/grouping';
import { isQuantity, namesRows, type Role } from '../../structure/roles/role';
import { givenRoles } from '../../structure/roles/roles';
import { structureOf } from '../../structure/structure';
import type { Column, Table } from '../../table/types';
import { hasValues } from '../choose-columns';
import { suspectedCode } from '../missing-codes';
import { valuesAt } from '../rows';
import { suitsLogScale } from '../scales';
import { isSideFigure } from '../summary-columns';
import { hasUsualStep, isEvenlySpaced } from '../table-shape';
import { MOST_GROUPS } from '../transforms/group';
import { ascending, ramp, ranksOf } from './association';

/** So many rows show repeats even among a million values. */
export const SEARCHED_FOR_REPEATS = 20_000;

/** A column in the sampled rows. Each different value is a group. */
export interface Variable extends Grouping {
  column: Column;
  name: string;
  /** NaN where there is none, or a suspected code for missing. Labels have numbers that only tell them apart. */
  values: Float64Array;
  ranks: Float64Array;
  /** Up to ten ranges with as many rows each. */
  ranges: Grouping;
  /** The rows with a value, from the least up. */
  order: Int32Array;
  isMeasure: boolean;
  isGroup: boolean;
  isTime: boolean;
  /** By its name: 1 for an outcome, -1 for a cause. */
  outcome: number;
  /** A factor, about 1, for any plot that shows it. */
  weight: number;
  /** 1 if its values fill an axis, and less if they stand in a few stripes. */
  resolution: number;
  /** 1 unless a few far values squeeze the others into a corner of a linear axis, or of one that may turn logarithmic. */
  room: { linear: number; any: number };
}

export function variableOf(table: Table, column: Column, rows: Int32Array): Variable {
  const values = sampleOf(table, column, rows);
  const { codes, count } = groupValues(values);
  const [ranks, order] = [ranksOf(values), ascending(values)];
  const rangeCount = Math.max(2, Math.min(10, Math.round(Math.sqrt(order.length) / 2)));
  const role = roleOf(table, column);
  const isUsable =
    count > 1 &&
    !namesRows(role) &&
    !['prose', 'list'].includes(role) &&
    !isSideFigure(table, column) &&
    !isNumbering(table, column);
  const isTime = isUsable && role === 'time' && hasValues(column);
  const isAmount = column.type === 'number' && isQuantity(role);
  const recurs = isAmount ? count <= order.length / 2 : count < order.length;
  const isGroup = isUsable && recurs && column.type !== 'date' && (!isAmount || count <= MOST_GROUPS);
  return {
    column,
    name: column.name,
    values,
    codes,
    count,
    ranks,
    order,
    ranges: { codes: Int32Array.from(ranks, (rank) => (rank >= 0 ? rank * rangeCount : -1)), count: rangeCount },
    isMeasure: isUsable && isAmount && !isTime && !(role === 'flag' && isGroup),
    isGroup,
    isTime,
    outcome: outcomeInName(column.name),
    weight: Math.sqrt(order.length / rows.length) * (keyInName(column.name) && !isTime ? 0.75 : 1),
    room: roomOf(column, values, order),
    resolution: Math.sqrt(Math.min(1, count / Math.min(20, order.length / 2))) || 0,
  };
}

/** A list of results is sorted by how long each took. Such a time is a measure: it has no step, and other numbers come before it. */
function roleOf(table: Table, column: Column): Role {
  const structure = structureOf(table);
  const [role, time] = [structure.fullRoleOf(column), structure.time()];
  if (
    role !== 'time' ||
    column.type !== 'number' ||
    !time ||
    time.entities ||
    time.columns.length > 1 ||
    structure.options.time
  )
    return role;
  const isLate = table.columns
    .slice(0, column.index)
    .some((other) => other.type === 'number' && structure.roleOf(other) !== 'row-number');
  return isLate && !hasUsualStep(column.values) ? structure.roleOf(column) : role;
}

/** The ends are those of the axis as it is drawn, with any code for missing. */
function roomOf(column: Column, values: Float64Array, order: Int32Array): Variable['room'] {
  if (column.type !== 'number') return { linear: 1, any: 1 };
  const [low, high] = [0.1, 0.9].map((share) => values[order[Math.floor(share * order.length)]]);
  const filled = Number.isFinite(column.max - column.min) ? (high - low) / (column.max - column.min) || 0 : 1;
  const linear = 0.45 + 0.55 * ramp(filled, 0, 0.25);
  return { linear, any: column.min > 0 && suitsLogScale(values) ? 1 : linear };
}

function sampleOf(table: Table, column: Column, rows: Int32Array): Float64Array {
  if (hasValues(column)) {
    const code = suspectedCode(table, column)?.code;
    return valuesAt(column.values, rows).map((value) => (Number.isFinite(value) && value !== code ? value : NaN));
  }
  if ('codes' in column) return Float64Array.from(rows, (row) => (column.codes[row] < 0 ? NaN : column.codes[row]));
  const codes = new Map<string, number>([...column.markers.keys()].map((marker) => [marker, NaN]));
  return Float64Array.from(rows, (row) => {
    const text = table.cells.text(row, column.index).trim();
    if (!codes.has(text)) codes.set(text, codes.size);
    return codes.get(text) ?? NaN;
  });
}

/** Whole numbers that never repeat, though amounts so close together would, were handed out: start numbers, ranks. */
function isNumbering(table: Table, column: Column): boolean {
  if (column.type !== 'number' || column.style.decimals > 0 || column.style.duration) return false;
  const structure = structureOf(table);
  const isSet = givenRoles(table, structure.options.roles)(column) !== undefined;
  if (structure.fullRoleOf(column) === 'time' || isSet) return false;
  const head = column.values.subarray(0, SEARCHED_FOR_REPEATS).filter(Number.isFinite);
  const repeats = head.length - new Set(head).size;
  if (namesRank(column.name)) return repeats <= head.length / 5;
  // A measure that only rises never repeats either. Nor is a table all numbering.
  const time = structure.time();
  const isOther = (other: Column): boolean => other !== column && ['measure', 'count'].includes(roleOf(table, other));
  if (
    (time?.isSeries && time.scale !== 'clock' && roleOf(table, time.columns[0]) !== 'measure') ||
    !table.columns.some((other) => isOther(other) || (other.type === 'date' && other.style.isTimeOfDay))
  )
    return false;
  const sorted = head.sort();
  const quartileSpan = sorted[Math.floor(0.75 * head.length)] - sorted[Math.floor(0.25 * head.length)];
  const expected = head.length ** 2 / (4 * quartileSpan);
  // Even steps down the rows are an axis, such as the ages of a life table.
  return expected > 6 && repeats <= Math.min(expected, head.length) / 50 && !isEvenlySpaced(column.values);
}
