// How two columns go together, in a sentence with figures that a reader can check.
import { greatest, least, median, sum } from 'd3-array';
import { formatAmount, formatShare, quoted } from '../../core/base/wording';
import { crossCounts, groupsOf, isAmount, type Explained } from '../../core/plot/choose/explained';
import type { Variable } from '../../core/plot/choose/variable';
import { rowsOfGroups, type Grouping } from '../../core/structure/grouping';
import type { Table } from '../../core/table/types';
import { showDate } from '../../core/values/write-date';

/** The rows of a table that its variables hold. */
export interface Sample {
  table: Table;
  rows: Int32Array;
}

/** A smaller group is no example: its median may be anything. */
const SMALLEST_GROUP = 5;

export function describeAmount(sample: Sample, target: Variable, by: Variable, { trend }: Explained): string {
  const [name, other] = [quoted(target.name), quoted(by.name)];
  if (trend !== undefined) {
    const tendency = by.isTime
      ? `${name} tends to ${trend > 0 ? 'rise' : 'fall'} over ${other}`
      : `Where ${other} is higher, ${name} tends to be ${trend > 0 ? 'higher' : 'lower'}`;
    return `${tendency} (rank correlation ${trend.toFixed(2)}).`;
  }
  const all = rowsOfGroups(groupsOf(by))
    .map((places) => places.filter((at) => !Number.isNaN(target.values[at])))
    .filter(({ length }) => length > 0);
  const large = all.filter(({ length }) => length >= SMALLEST_GROUP);
  const groups = (large.length > 1 ? large : all).map((places) => ({
    places,
    middle: median(places, (at) => target.values[at]) ?? NaN,
    mean: places.reduce((total, at) => total + target.values[at], 0) / places.length,
  }));
  // Where most values are 0, so are all medians.
  const centre = groups.every(({ middle }) => middle === groups[0].middle) ? 'mean' : 'middle';
  const [high = groups[0], low = groups[0]] = [
    greatest(groups, (own) => own[centre]),
    least(groups, (own) => own[centre]),
  ];
  const [first, second] = [high, low].map((own) => [shown(target, own[centre]), groupName(sample, by, own.places)]);
  return `The ${centre === 'mean' ? 'mean' : 'median'} of ${name} is ${first[0]} where ${other} is ${first[1]}, and ${second[0]} where it is ${second[1]}.`;
}

export function describeClasses(sample: Sample, target: Variable, by: Variable): string {
  const subjectOf = (own: number): string =>
    `${quoted(target.name)} is ${quoted(textAt(sample, target, target.codes.indexOf(own)))}`;
  return describeExcess(sample, target, by, subjectOf);
}

/** `isMissing` has the class 1 where the column's value is missing. */
export function describeMissing(sample: Sample, name: string, isMissing: Grouping, by: Variable): string {
  return describeExcess(sample, isMissing, by, () => `${quoted(name)} is missing`, 1);
}

/** Names the class, and the group or stretch of values, that go together most: by the phi of their two-by-two table. */
function describeExcess(
  sample: Sample,
  classes: Grouping,
  by: Variable,
  subjectOf: (own: number) => string,
  only?: number,
): string {
  const groups = groupsOf(by);
  const { cells, ofClasses, ofGroups, rows } = crossCounts(classes, groups);
  const places = rowsOfGroups(groups);
  const used = [...places.keys()]
    .filter((group) => ofGroups[group] > 0)
    .sort((a, b) => by.values[places[a][0]] - by.values[places[b][0]]);
  const stretches = isAmount(by)
    ? used.flatMap((_, from) => used.slice(from).map((__, more) => used.slice(from, from + more + 1)))
    : used.map((group) => [group]);
  let best = { phi: -Infinity, own: 0, stretch: stretches[0], inside: 0, outside: 0 };
  for (const stretch of stretches) {
    const size = sum(stretch, (group) => ofGroups[group]);
    for (const own of only === undefined ? ofClasses.keys() : [only]) {
      const [count, all] = [sum(stretch, (group) => cells.get(group * classes.count + own)), ofClasses[own]];
      const phi = (count * rows - size * all) / Math.sqrt(size * (rows - size) * all * (rows - all));
      const weighted = phi * Math.min(1, size / SMALLEST_GROUP);
      if (weighted > best.phi)
        best = { phi: weighted, own, stretch, inside: count / size, outside: (all - count) / (rows - size) };
    }
  }
  const where = groupName(sample, by, Int32Array.from(best.stretch.flatMap((group) => [...places[group]])));
  return `${subjectOf(best.own)} in ${formatShare(best.inside)} of the rows where ${quoted(by.name)} is ${where}, and in ${formatShare(best.outside)} of the others.`;
}

function groupName(sample: Sample, by: Variable, places: Int32Array): string {
  const [low = 0, high = 0] = [least, greatest].map((end) => end(places, (at) => by.values[at]));
  if (by.values[low] !== by.values[high]) return `${shown(by, by.values[low])} to ${shown(by, by.values[high])}`;
  return isAmount(by) ? shown(by, by.values[low]) : quoted(textAt(sample, by, low));
}

function shown({ column }: Variable, value: number): string {
  return column.type === 'date' ? showDate(value, column.style) : formatAmount(value);
}

function textAt({ table, rows }: Sample, { column }: Variable, place: number): string {
  return table.cells.text(rows[place], column.index).trim();
}
