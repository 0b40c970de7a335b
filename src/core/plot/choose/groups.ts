// Plots of one column, and of how groups differ: histograms, boxes, bars and cross tables.
import { groupingOf } from '../../structure/grouping';
import { hasValues, NONE } from '../choose-columns';
import { isMatrixLike, keyColumn } from '../table-shape';
import { hasOwnOrder } from '../transforms/categories';
import { MOST_GROUPS } from '../transforms/group';
import { beyondChance, crossFit, ramp, residualsOf } from './association';
import type { Variable } from './variable';
import { restates, type ScoredPlot, type Search } from './search';

/** What the spread of one column shows: less than any clear relation. */
const SPREAD = 0.12;
const MOST = { colored: 30, colors: 4, stacked: 7, namedBars: 30, boxes: 60 };

const isNumeric = ({ column }: Variable): boolean => hasValues(column);
/** A name under each place gets harder to read, and beyond 30 some are left out. */
export const legibility = (places: number): number => 1 - 0.6 * ramp(places, 10, 40) - 0.2 * ramp(places, 40, 80);

export function histograms(search: Search): ScoredPlot[] {
  const usual = search.profile.variables.filter(({ isMeasure, isTime }) => isMeasure || isTime);
  return search.pool('x', usual, isNumeric).map((x) => {
    const readable = (0.3 + 0.7 * ramp(x.order.length, 5, 30)) * x.resolution * (x.isTime ? 0.7 : 1);
    return search.scored('histogram', { x: x.name }, { shows: SPREAD, readable, of: [x] });
  });
}

/** A measure by groups: boxes, or bars of means where the groups have too few rows for quartiles. */
export function comparisons(search: Search): ScoredPlot[] {
  const { table, profile, given, kind } = search;
  // Like columns are compared with each other.
  if (kind && kind !== 'bar' && search.isOpen && profile.measures.length > 1 && isMatrixLike(table)) return [];
  const usual = profile.groups.filter(
    (x) => x.count <= MOST.boxes && (x.isMeasure || !isNumeric(x) || groupingOf(table, x.column).count <= MOST.boxes),
  );
  // Only a user who asks for boxes gets them by ranges of a measure.
  const xs = search.pool('x', usual, (x) => kind !== undefined || x.isGroup || !isNumeric(x));
  const pairs = xs.flatMap((x) =>
    search
      .pool('y', profile.measures, isNumeric)
      .filter((y) => y !== x)
      .map((y) => {
        const share = x.isGroup || !isNumeric(x) ? search.explained(y.ranks, x) : profile.relation(x, y).strength;
        return { x, y, share: share > 0.5 && restates(x, y) ? 0.01 : share };
      }),
  );
  return pairs
    .filter(
      ({ x, y, share }) =>
        share > 0 ||
        !x.isMeasure ||
        given.x !== undefined ||
        profile.variables.length === 2 ||
        search.setsBeside([x, y]),
    )
    .sort((a, b) => b.share - a.share)
    .map(({ x, y, share }, place) => {
      const size = y.order.length / x.count;
      const takesColors = !kind && place < MOST.colored && given.color === undefined && x.count <= 8 && size >= 12;
      const colors = takesColors ? search.bestColors([residualsOf(y.ranks, x)], [x, y], MOST.colors) : undefined;
      const sets = takesColors ? search.setsBeside([x, y]) : undefined;
      const by = [colors?.by, sets].find(
        (one) =>
          one && (given.colorBy !== undefined || (one.count <= MOST.colors && crossFit(x, one).determined < 0.3)),
      );
      const explained = (by && colors?.explained) ?? 0;
      // A table that is nothing but one measure in groups was made to compare them, and no difference is an answer too.
      const isAll = profile.variables.length === (by ? 3 : 2);
      const isBar = kind
        ? kind === 'bar'
        : size < 4 || (given.statistic ?? given.errorBars ?? given.stack) !== undefined;
      return search.scored(
        isBar ? 'bar' : 'box',
        { x: x.name, y: y.name, colorBy: by?.name ?? NONE },
        {
          shows: 0.68 * Math.sqrt(share + 0.5 * (1 - share) * explained * Math.sign(share)) + (isAll ? SPREAD : 0),
          readable: legibility(x.count) * y.room.linear * y.resolution ** 1.5 * (0.5 + 0.5 * ramp(size, 3, 10)),
          of: [y, x, by],
        },
      );
    });
}

/** A bar for each row, where the rows have names. */
export function namedBars(search: Search): ScoredPlot[] {
  const { table, profile } = search;
  const key = keyColumn(table);
  const isKey = ({ count, column }: Variable): boolean =>
    count === profile.rows.length && (search.kind === 'bar' || !hasValues(column));
  const isShort = table.rowCount <= MOST.namedBars;
  // Bars start at zero, so values that lie close together give bars that look alike.
  const contrastOf = ({ values, order }: Variable): number => {
    const [least, most] = [values[order[0]], values[order[order.length - 1]]];
    return 0.2 + 0.8 * ramp((most - least) / Math.max(Math.abs(least), Math.abs(most)) || 0, 0, 0.3);
  };
  return search.pool('x', key && table.rowCount > 1 ? [profile.of(key)] : [], isKey).flatMap((x) =>
    search.pool('y', profile.measures, isNumeric).map((y) => ({
      ...search.scored(
        'bar',
        { x: x.name, y: y.name },
        { shows: 0.5, readable: contrastOf(y) * (isShort ? 1 : 0.7 - 0.6 * ramp(table.rowCount, 40, 150)), of: [y] },
      ),
      needsAllRows: true,
    })),
  );
}

/** How many rows each label has. */
export function tallies(search: Search): ScoredPlot[] {
  if (search.named('y')) return [];
  const xs = search.pool('x', search.profile.groups, (x) => search.kind !== undefined || x.isGroup || !isNumeric(x));
  return xs.map((x) => {
    const sizes = new Int32Array(x.count);
    for (const code of x.codes) sizes[code]++;
    const isFlat = sizes.every((size) => size === sizes[0]);
    // Who asks for bars of a label most often wants its counts.
    const isAsked = search.kind === 'bar' && search.given.x !== undefined && sizes.some((size) => size > 1);
    const isCode = isNumeric(x) && !x.isMeasure;
    const readable = (isFlat ? 0.3 : 1) * (x.count === 2 ? 0.8 : 1) * (isCode ? 0.6 : 1) * legibility(x.count) ** 0.2;
    return search.scored('bar', { x: x.name, y: NONE }, { shows: isAsked ? 9 : SPREAD, readable, of: [x] });
  });
}

/** Two columns of a few values each: the shares of one within the other, or a heat map of the counts. */
export function crossTables(search: Search): ScoredPlot[] {
  const { profile, table, given, kind } = search;
  // Asked for by its kind alone, a field is one of values, if there are any.
  const hasValuesToShow = kind && search.isOpen && table.columns.some(hasValues);
  if (hasValuesToShow || kind === 'contour' || kind === 'surface' || search.named('z')) return [];
  const usual = profile.groups.filter(({ count }) => count <= 2 * MOST_GROUPS);
  const fits = ({ isGroup, count }: Variable): boolean => isGroup && count <= 8 * MOST_GROUPS;
  const second = given.y === undefined && !kind ? 'colorBy' : 'y';
  const isFree = given.x === undefined && given[second] === undefined;
  // The colours go to the outcome, or else to the column with fewer values.
  const isInOrder = (x: Variable, y: Variable): boolean =>
    (y.outcome - x.outcome || x.count - y.count || y.column.index - x.column.index) > 0;
  return search.pool('x', usual, fits).flatMap((x) =>
    search
      .pool(second, usual, fits)
      .filter((y) => y !== x && (!isFree || isInOrder(x, y)))
      .map((y) => {
        const fit = crossFit(x, y);
        const areAmounts = isNumeric(x) && isNumeric(y);
        const share = Math.max(beyondChance(fit, profile.tests), areAmounts ? profile.relation(x, y).strength : 0);
        const areScales = [x, y].every(({ column, count }) => count > 3 && hasOwnOrder(table, column));
        const isMap = second === 'y' || (given.colorBy === undefined && (areScales || y.count > MOST.stacked));
        // Columns that are crossed by design have the same counts throughout.
        const merits = {
          shows: 0.6 * Math.sqrt(share) * (1 - 0.85 * ramp(fit.determined, 0.6, 0.9)),
          readable:
            legibility(Math.max(x.count, y.count)) *
            (0.3 + 0.7 * ramp(fit.rows / x.count, 2, 10)) *
            (fit.share < 1e-9 ? 0.2 : 1),
          of: [y, x],
        };
        return isMap
          ? search.scored('heatmap', { x: x.name, y: y.name, z: NONE }, merits)
          : search.scored('bar', { x: x.name, y: NONE, colorBy: y.name, stack: 'percent' }, merits);
      }),
  );
}
