// Plots that the table's layout calls for: matrices, grids and tables of counts.
import { min, pairs } from 'd3-array';
import { momentsOf } from '../../math/moments';
import { namesCount, namesFrequency, namesGridSide, wordsOf } from '../../names/hints';
import { crossed, groupValues, type Grouping } from '../../structure/grouping';
import { structureOf } from '../../structure/structure';
import { labelsOf } from '../../table/labels';
import type { Table } from '../../table/types';
import { hasValues, informativeColumns, NONE } from '../choose-columns';
import { runsAcross } from '../kinds/lines-across';
import { hasNoRealNames, isMatrixLike } from '../table-shape';
import { MOST_GROUPS } from '../transforms/group';
import { beyondChance, crossFit, ramp } from './association';
import { legibility } from './groups';
import { SEARCHED_FOR_REPEATS, type Variable } from './variable';
import type { ScoredPlot, Search } from './search';

/** Above what any choice of columns can show. */
const WHOLE_TABLE = 3;
const FEWEST_MATRIX_COLUMNS = 12;
/** With more rows than this for each column, the rows are cases, and a heat map would average them to one colour. */
const TALLEST_MATRIX = 50;
/** More lines than this are a tangle, which a heat map sorts out. */
const MOST_LINES = 300;
const SMALLEST_GRID = 16;
const LEAST_FILL = 0.6;

/** All the columns at once. */
export function matrices(search: Search): ScoredPlot[] {
  const { table, given, profile, kind } = search;
  if (!search.isOpen) return [];
  const plots: ScoredPlot[] = [];
  const add = (...[kind, options, merits]: Parameters<Search['scored']>): number =>
    plots.push({ ...search.scored(kind, options, merits), needsAllRows: !options.correlation });
  const isWide = (count: number): boolean => count >= Math.max(FEWEST_MATRIX_COLUMNS, table.rowCount / TALLEST_MATRIX);
  const isBare = (): boolean =>
    hasNoRealNames(table) && isWide(informativeColumns(table).length) && isMatrixLike(table);
  if (runsAcross(table, given)) add('line', {}, { shows: WHOLE_TABLE + (table.rowCount > MOST_LINES ? -0.1 : 0.1) });
  if (structureOf(table).across() || (isWide(table.columns.length) && isBare()))
    add('heatmap', {}, { shows: WHOLE_TABLE });
  else if (kind && profile.measures.length > 1) add('heatmap', {}, { shows: 0.9 });
  else if (profile.measures.length > 3 && !given.columns) {
    const related = profile.measures.filter((a) =>
      profile.measures.some((b) => a !== b && profile.relation(a, b).strength > 0.1),
    );
    if (table.columns.length <= 60)
      add('heatmap', { correlation: true }, { shows: (0.25 * related.length) / profile.measures.length });
  }
  return plots;
}

/** A value for each cell of two columns that cross, such as the rows and columns of a field. */
export function grids(search: Search): ScoredPlot[] {
  const { table, profile } = search;
  if (table.rowCount < SMALLEST_GRID || (search.given.x && search.given.y && !search.given.z)) return [];
  const structure = structureOf(table);
  const sides = profile.variables.filter(({ count }) => count > 2 && count <= 0.9 * profile.rows.length);
  const levels = new Map(sides.map((side) => [side, levelCount(table, side)]));
  const isPlace = (side: Variable): boolean =>
    hasValues(side.column) && (namesGridSide(side.name) || !['key', 'code'].includes(structure.roleOf(side.column)));
  const isDown = ({ name }: Variable): number => +/^(y|row|lat|latitude|north|northing)$/.test(wordsOf(name)[0]);
  const isFree = search.given.x === undefined && search.given.y === undefined;
  return search.pool('x', sides).flatMap((x) =>
    search.pool('y', sides).flatMap((y) => {
      if (x === y || (isFree && (isDown(y) - isDown(x) || y.column.index - x.column.index) < 0)) return [];
      const [width = 0, height = 0] = [levels.get(x), levels.get(y)];
      const fill = table.rowCount / (width * height);
      if (fill < LEAST_FILL || fill > 1 || !tellRowsApart(table, [x, y])) return [];
      const time = structure.time();
      const times = [x, y].filter((side) => search.isNamedTime(side));
      // A grid of years and months reads well as it is; one of days and shops, or of days and hours, is a series.
      const isCalendar =
        time?.scale === 'date' &&
        profile.variables.length === 3 &&
        [x, y].every(({ column }) => time.columns.includes(column) && column.type !== 'date');
      const isField = times.length === 0 && isPlace(x) && isPlace(y);
      const areLabels = !hasValues(x.column) && !hasValues(y.column);
      const shows = isCalendar || isField ? 1.7 : areLabels ? 0.75 : 0.25;
      const readable = 0.4 + 0.6 * ramp(Math.min(width, height), 2, 4);
      return search
        .pool('z', profile.measures)
        .filter((z) => z !== x && z !== y && hasValues(z.column))
        .map((z) => {
          const merits = { shows, readable: readable * z.resolution, of: [z, x, y] };
          return { ...search.scored('heatmap', { x: x.name, y: y.name, z: z.name }, merits), needsAllRows: true };
        });
    }),
  );
}

/** In the whole table. A sample misses some places of a large grid, but not its step. */
function levelCount(table: Table, { column, count, values, order }: Variable): number {
  if (!hasValues(column) || values.length === table.rowCount) return count;
  const sorted = Array.from(order, (at) => values[at]);
  const step = min(pairs(sorted), ([a, b]) => b - a || undefined) ?? 1;
  return count < values.length / 8 ? count : Math.round((sorted[sorted.length - 1] - sorted[0]) / step) + 1;
}

/** Whether no two rows agree in all of these. */
function tellRowsApart(table: Table, variables: Variable[]): boolean {
  const areApart = (groupings: Grouping[]): boolean => {
    const { codes, count } = groupings.reduce(crossed);
    return count === codes.filter((code) => code >= 0).length && count > 0.9 * codes.length;
  };
  const headOf = ({ column }: Variable): Grouping => {
    const all = hasValues(column) ? column.values : labelsOf(table, column).codes;
    return groupValues(Float64Array.from(all.subarray(0, SEARCHED_FOR_REPEATS)));
  };
  return areApart(variables) && (variables[0].codes.length === table.rowCount || areApart(variables.map(headOf)));
}

/** The column that says how many cases each row stands for, if the others are labels that cross. */
export function frequencyOf({ table, profile }: Search): Variable | undefined {
  return profile.measures.findLast((own) => {
    const { column, name, values } = own;
    const labels = profile.variables.filter((one) => one !== own);
    if (column.type !== 'number' || column.min < 0 || column.style.prefix + column.style.suffix !== '') return false;
    if (labels.length < 2 || !labels.every(({ isGroup }) => isGroup) || values.some((value) => value % 1 > 0))
      return false;
    const fill = table.rowCount / labels.reduce((cells, { count }) => cells * count, 1);
    const { mean, deviation } = momentsOf(values);
    // Counts of cases vary far more than measurements do.
    const looksSo = fill >= 0.9 && deviation > 0.6 * mean && labels.every(({ column }) => !hasValues(column));
    return (
      (namesFrequency(name) || (namesCount(name) && fill >= LEAST_FILL) || looksSo) && tellRowsApart(table, labels)
    );
  });
}

/** Bars of the summed frequency, by the two labels that depend on each other most. */
export function countedBars(search: Search, frequency: Variable): ScoredPlot[] {
  const { profile, given, kind } = search;
  if (!search.pool('y', [frequency]).includes(frequency)) return [];
  const labels = profile.groups.filter((one) => one !== frequency);
  return search.pool('x', labels).flatMap((x) => {
    const colors =
      kind && !given.colorBy ? [] : search.pool('colorBy', labels).filter((by) => by !== x && by.count <= MOST_GROUPS);
    return [undefined, ...colors].map((by) => {
      const share = by ? beyondChance(crossFit(x, by, frequency.values), profile.tests) : 0;
      const isInOrder = !by || (by.outcome - x.outcome || x.count - by.count || by.column.index - x.column.index) > 0;
      const options = { x: x.name, y: frequency.name, colorBy: by?.name ?? NONE, statistic: 'sum' as const };
      const readable = legibility(x.count) * (isInOrder ? 1 : 0.9);
      const merits = { shows: 0.8 + 0.3 * Math.sqrt(share), readable, of: [undefined, frequency, x, by] };
      return { ...search.scored('bar', options, merits), needsAllRows: true };
    });
  });
}
