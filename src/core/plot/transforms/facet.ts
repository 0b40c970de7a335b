import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { formatCount, quoted } from '../../base/wording';
import { range } from '../../math/random';
import type { Table } from '../../table/types';
import type { Axis, PlotSpec } from '../../view/plot-spec';
import { hasValues, optionalColumn } from '../choose-columns';
import type { Panels, PlotOptions } from '../kind';
import { leftOut } from '../rows';
import { heaviest, rowsByLabel } from './group';

const MOST_FACETS = 16;
/** With more different values, a column of numbers is no column of groups. */
export const MOST_FACET_VALUES = 2 * MOST_FACETS;
const MOST_IN_ONE_ROW = 3;

export function panelsOf(table: Table, { facetBy }: PlotOptions): Panels {
  const column = optionalColumn(table, facetBy);
  if (!column) return { titles: [], notes: [], split: (groups) => groups };
  const { groups: all, unlabelled } = rowsByLabel(table, column, range(table.rowCount));
  if (all.length === 0 || (hasValues(column) && all.length > MOST_FACET_VALUES)) {
    throw new InputError(
      `${option('facetBy')} needs a column of groups, but ${quoted(column.name)} has ${formatCount(all.length)} different values.`,
    );
  }
  const shown = heaviest(all, MOST_FACETS, ({ rows }) => rows.length);
  const facetOf = new Int32Array(table.rowCount).fill(-1);
  shown.forEach(({ rows }, facet) => rows.forEach((row) => (facetOf[row] = facet)));
  return {
    titles: shown.map(({ name = '' }) =>
      hasValues(column) || column.type === 'boolean' ? `${column.name}: ${name}` : name,
    ),
    notes: [
      ...(shown.length < all.length
        ? [`The ${MOST_FACETS} largest of ${formatCount(all.length)} facets are shown.`]
        : []),
      ...leftOut(unlabelled.length, 'row', `without a value for ${column.name}`),
    ],
    split: (groups) =>
      shown.flatMap((_, facet) =>
        groups
          .map((group) => ({ ...group, facet, rows: group.rows.filter((row) => facetOf[row] === facet) }))
          .filter(({ rows }) => rows.length > 0),
      ),
  };
}

/** Lays out a plot whose marks already name their facets. */
export function inFacets(plot: PlotSpec, { titles, notes }: Panels): PlotSpec {
  if (titles.length === 0) return plot;
  if (plot.z) throw new InputError(`A 3D plot cannot have facets. Clear ${option('facetBy')} or ${option('z')}.`);
  const across = titles.length <= MOST_IN_ONE_ROW ? titles.length : Math.ceil(Math.sqrt(titles.length));
  const side = (length: number): Axis => ({ label: '', categories: Array.from({ length }, () => '') });
  return {
    ...plot,
    description: `${plot.description} In ${titles.length} facets.`,
    notes: [...plot.notes, ...notes],
    x: side(across),
    y: { ...side(Math.ceil(titles.length / across)), reverse: true },
    aspect: undefined,
    facets: titles.map((title, i) => ({
      title,
      column: i % across,
      row: Math.floor(i / across),
      x: plot.x,
      y: plot.y,
    })),
  };
}
