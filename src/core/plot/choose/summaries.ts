import { crossed, groupingOf, type Grouping } from '../../structure/grouping';
import { structureOf } from '../../structure/structure';
import type { Column } from '../../table/types';
import { NONE } from '../choose-columns';
import { summaryColumns } from '../summary-columns';
import { MOST_GROUPS } from '../transforms/group';
import type { ScoredPlot, Search } from './search';

/** Above any other plot, bars that were asked for along a time included. */
const MADE_FOR_IT = 20;
const MOST_BARS = 60;

/** A summary was made to show its first figure by its keys: over the time as a line, and else as bars. */
export function summaryPlots(search: Search): ScoredPlot[] {
  const { table, given, kind } = search;
  const { keys = [], figures = [] } = summaryColumns(table) ?? {};
  if (keys.length === 0 || keys.length > 2) return [];
  const { codes, count } = keys.map((key): Grouping => groupingOf(table, key)).reduce(crossed);
  if (count < codes.filter((code) => code >= 0).length) return [];

  const sizeOf = (key: Column): number => groupingOf(table, key).count;
  const isTime = (key: Column): boolean => structureOf(table).roleOf(key) === 'time';
  const free = keys.filter(
    (key) => ![search.named('colorBy'), search.named('facetBy')].some((one) => one?.column === key),
  );
  const fitsColors = free.length < 2 || sizeOf(free[1]) <= MOST_GROUPS;
  const x = given.x === undefined ? (free.find(isTime) ?? free.at(fitsColors ? 0 : 1)) : search.named('x')?.column;
  const y = given.y === undefined ? figures[0] : search.named('y')?.column;
  if (!x || y?.type !== 'number' || !free.includes(x) || keys.includes(y) || given.z !== undefined) return [];
  const colors = free.find((key) => key !== x);
  if ((!isTime(x) && sizeOf(x) > MOST_BARS) || (colors && sizeOf(colors) > MOST_GROUPS)) return [];
  const isLine = kind ? kind !== 'bar' : isTime(x) && sizeOf(x) > 2;
  const options = { x: x.name, y: y.name, colorBy: given.colorBy ?? colors?.name ?? NONE };
  return [{ ...search.scored(isLine ? 'line' : 'bar', options, { shows: MADE_FOR_IT }), needsAllRows: true }];
}
