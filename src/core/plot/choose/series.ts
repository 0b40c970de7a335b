// Lines: how measures change over time.

import { formatCount } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { isMonotonic } from '../../math/sorted';
import { groupValues } from '../../structure/grouping';
import { structureOf } from '../../structure/structure';
import type { Along } from '../along';
import { hasValues, informativeColumns, namesColumn, namesOf, type ValueColumn } from '../choose-columns';
import { lineAlong, traitsOfEntities } from '../line-columns';
import { valuesAt } from '../rows';
import { calendarLabels, hasUsualStep, isOnScaleOf, sequenceColumn } from '../table-shape';
import { MOST_GROUPS } from '../transforms/group';
import { ascending, beyondChance, groupFit, ramp, serialFit } from './association';
import type { Variable } from './variable';
import type { ScoredPlot, Search } from './search';

const MOST_ROUGH_POINTS = 120;

export function linePlots(search: Search): ScoredPlot[] {
  const { table, profile, given, kind } = search;
  const structure = structureOf(table);
  const time = structure.time();
  const along = lineAlong(table, given);
  const [first] = along.columns;
  const isSeries =
    first && first === (time?.isSeries ? time.columns[0] : (sequenceColumn(table) ?? calendarLabels(table)));
  const x = first && profile.of(first);
  if (!kind && !(isSeries && table.rowCount > 2) && !x?.isTime) return [];
  if (given.columns || namesColumn(table, given.z)) return isSeries ? [search.scored('line', {}, { shows: 2 })] : [];

  const places = valuesAt(along.values, profile.rows);
  const entities = isSeries ? time?.entities : undefined;
  const series = entities && profile.rows.map((row) => entities.codes[row]);
  const order = ascending(places).sort(
    (a, b) => (series ? series[a] - series[b] : 0) || places[a] - places[b] || a - b,
  );
  const moments = groupValues(places);
  const isRegular = isSeries && (entities !== undefined || hasUsualStep(along.values));
  const traits = traitsOfEntities(table);
  const usual = profile.measures.filter(({ column }) => !along.columns.includes(column) && !traits.includes(column));
  const ys = search.pool('y', usual, ({ column }) => hasValues(column) && !along.columns.includes(column));
  const isOneLine = (isMonotonic(along.values) || (isSeries && !entities)) && !search.named('colorBy');

  return ys.map((y) => {
    const fit =
      isSeries || moments.count > places.length / 2 ? serialFit(y.ranks, order, series) : groupFit(y.ranks, moments);
    const change = Math.sqrt(beyondChance(fit, ys.length));
    // Readings on a schedule are a series whatever they show, until their line fills a band. Events must prove to be one.
    const length = table.rowCount / (entities?.count ?? 1);
    const prior = isRegular
      ? 1 - 0.7 * ramp(length, 300, 1500)
      : isSeries && !x?.isMeasure && isMonotonic(along.values)
        ? 1 - ramp(length, 15, 60)
        : 0;
    const shows = isSeries
      ? Math.max(prior * (1 + 0.2 * change), 1.2 * ramp(change, 0.1, 0.4) * (0.85 + 0.15 * change))
      : 0.65 * change;
    const readable =
      (shows > 0 ? 1 : 0.1) *
      (isSeries || moments.count > 3 ? 1 : 0.3) *
      Math.sqrt(y.resolution * y.room.any) *
      (y === ys[0] ? 1.08 : 1);
    const plot = search.scored('line', { x: along.name, y: y.name }, { shows, readable, of: [y, x] });
    const mayJoin = given.y === undefined && first !== undefined && isOneLine;
    return {
      ...plot,
      needsAllRows: true,
      completed() {
        const names = namesOf(mayJoin ? withLikeColumns(search, y, along) : [y.column]);
        const { length: all } = informativeColumns(table).filter(
          (column) => !along.columns.includes(column) && !traits.includes(column) && column.name !== given.colorBy,
        );
        const cut = `${names.length} of the ${formatCount(all)} columns of numbers ${names.length > 1 ? 'are' : 'is'} shown.`;
        return {
          options: names.length > 1 ? { x: along.name, columns: names } : plot.options,
          notes: given.y === undefined && names.length < all ? [cut] : [],
        };
      },
    };
  });
}

/** The measure, and those that are the same quantity of other things, unless their lines would tangle. */
function withLikeColumns({ table, profile, given }: Search, y: Variable, along: Along): ValueColumn[] {
  const sampled = ({ column, values }: Variable): ValueColumn => ({ ...(column as ValueColumn), values });
  const all = profile.measures.filter(({ column, name }) => !along.columns.includes(column) && name !== given.facetBy);
  const isAlike = isOnScaleOf(sampled(y));
  const alike = all.filter((one) => one === y || isAlike(sampled(one)));
  const isTangle = table.rowCount > MOST_ROUGH_POINTS && alike.some(({ column }) => isRough(column as ValueColumn));
  const isOneKind = alike.length >= 0.75 * all.length || alike.length < 3;
  const shown = alike.filter(
    (one, place) => one === y || (isOneKind && !isTangle && place < MOST_GROUPS - +(alike.indexOf(y) >= MOST_GROUPS)),
  );
  return shown.map(({ column }) => column as ValueColumn);
}

/** Whether its line, at this length, would fill a band and hide any other. */
function isRough({ values }: ValueColumn): boolean {
  const steps = momentsOf(values.subarray(1, 5000).map((value, row) => Math.abs(value - values[row])));
  return steps.mean * Math.min(values.length, 5000) > 60 * momentsOf(values).deviation;
}
