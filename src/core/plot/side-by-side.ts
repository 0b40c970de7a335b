// What box and violin plots share: samples of a column, side by side along categories.
import { InputError } from '../base/errors';
import { option } from '../base/option-names';
import { formatCount, listed, quoted } from '../base/wording';
import { range } from '../math/random';
import type { Table } from '../table/types';
import type { Mark } from '../view/plot-spec';
import {
  axisColumns,
  axisOf,
  hasValues,
  namesColumn,
  namesOf,
  NONE,
  optionalColumn,
  severalColumns,
  type ValueColumn,
} from './choose-columns';
import type { PlotOptions, Plotted } from './kind';
import { leftOut, membersOf } from './rows';
import { seriesColor, styleGroups } from './style';
import { sequenceColumn } from './table-shape';
import { aggregate } from './transforms/aggregate';
import { inOrder } from './transforms/categories';
import { panelsOf } from './transforms/facet';
import { groupRows, heaviest, MOST_GROUPS, rowsAtPlaces, rowsByLabel } from './transforms/group';
import { needsRanges, rowsByRange } from './transforms/ranges';
import { dodged } from './transforms/stack';
import { turnedIfCrowded } from './transforms/turn';

const MOST_PLACES = 60;
/** About so many, where a measure gives the groups. */
const RANGES = { ofPlaces: 6, ofColors: 3 };
const WIDTH = { alone: 0.6, together: 0.8 };

export interface Sample {
  values: Float64Array;
  /** Those with a finite value. There may be none. */
  rows: Int32Array;
  /** Along the axis of categories. */
  centre: number;
}

export interface Shape {
  /** The marks of one series' samples, each at most `width` wide. */
  marksOf(samples: Sample[], width: number): Mark[];
  /** Called after the marks are made. */
  describe(sampleCount: number): string;
}

export function sideBySide(table: Table, options: PlotOptions, shape: Shape): Plotted {
  const columns = chooseColumns(table, options);
  const names = namesOf(columns);
  const colorBy = optionalColumn(table, options.colorBy);
  const x = optionalColumn(table, options.x, () => (columns.length > 1 ? undefined : colorBy));
  if (x && colorBy && columns.length > 1)
    throw new InputError(`The colours come from ${option('columns')} or from ${option('colorBy')}, not both.`);
  const everyRow = range(table.rowCount);
  const ranges = needsRanges(table, x, MOST_PLACES) ? rowsByRange(x, RANGES.ofPlaces) : undefined;
  // Without groups, each column has a place of its own. With them, the columns stand side by side in each.
  const { groups, unlabelled } = x
    ? (ranges ?? rowsByLabel(table, x, everyRow))
    : { groups: names.map((name) => ({ name, rows: everyRow })), unlabelled: [] };
  if (x && hasValues(x) && groups.length > MOST_PLACES) {
    throw new InputError(
      `${quoted(x.name)} has ${formatCount(groups.length)} different values. Give ${option('x')} a column of groups, and ${option('y')} the numbers.`,
    );
  }
  const all = groups.map((group, place) => ({ ...group, column: columns[x ? 0 : place] }));
  const places = inOrder(
    heaviest(all, MOST_PLACES, ({ rows }) => rows.length),
    options.categoryOrder ?? 'natural',
    ({ column, rows }) => aggregate(column.values, rows, 'median', 'none').value,
  );
  const panels = panelsOf(table, options);
  const shades = needsRanges(table, colorBy, MOST_GROUPS) ? rowsByRange(colorBy, RANGES.ofColors) : undefined;
  const colorGroups = shades
    ? [...((colorBy === x && ranges) || shades).groups, { name: '(missing)', rows: shades.unlabelled, isRest: true }]
    : groupRows(table, colorBy, everyRow);
  const colors = styleGroups(
    colorGroups.filter(({ rows }) => rows.length > 0),
    options,
  ).map((group, slot) => ({ ...group, slot }));
  const series = x ? columns : [undefined];
  const slots = colorBy === x && x ? 1 : colors.length * series.length;

  let [holes, sampleCount] = [0, 0];
  const marks = panels.split(colors).flatMap(({ rows, facet, name, color, slot }) => {
    const cells = x ? rowsAtPlaces(places, rows) : places.map(() => rows);
    return series.flatMap((column, index) => {
      const { offset, width } = slots > 1 ? dodged(slot + index, slots, WIDTH.together) : dodged(0, 1, WIDTH.alone);
      const samples = cells.map((cell, place): Sample => {
        const { values } = column ?? places[place].column;
        const finite = cell.filter((row) => Number.isFinite(values[row]));
        holes += cell.length - finite.length;
        sampleCount += Number(finite.length > 0);
        return { values, rows: finite, centre: place + offset };
      });
      const look = series.length > 1 ? { name: names[index], color: seriesColor(options, index) } : { name, color };
      const members = options.listsRows
        ? membersOf(
            table,
            samples.map((sample) => sample.rows),
          )
        : undefined;
      return shape
        .marksOf(samples, 0.9 * width)
        .map((mark) => ({ ...mark, ...look, facet, ...(mark.type === 'bars' && { members }) }));
    });
  });
  if (sampleCount === 0) throw new InputError(`${listed(names.map(quoted))} has no finite value to plot.`);
  return turnedIfCrowded({
    chosen: {
      x: x?.name ?? NONE,
      ...(names.length > 1 ? { columns: names } : { y: names[0] }),
      colorBy: colorBy?.name ?? NONE,
    },
    panels,
    plot: {
      title: x ? `${listed(names, 3)} by ${x.name}` : `Spread of ${listed(names, 3)}`,
      description: shape.describe(sampleCount),
      notes: [
        ...(places.length < all.length
          ? [`The ${MOST_PLACES} largest of ${formatCount(all.length)} samples are shown.`]
          : []),
        ...[ranges && x, shades && colorBy !== x && colorBy].flatMap((column) =>
          column ? [`${column.name} is cut into ranges, each with its lower end.`] : [],
        ),
        ...leftOut(unlabelled.length, 'row', 'without a label'),
        ...leftOut(holes, columns.length > 1 ? 'cell' : 'row'),
      ],
      x: { label: x?.name ?? '', categories: places.map(({ name = '' }) => name) },
      y: names.length > 1 ? { label: 'value', scale: axisOf(columns[0]).scale } : axisOf(columns[0]),
      marks,
      legendTitle: colorBy?.name,
    },
  });
}

function chooseColumns(table: Table, { x, y, columns, colorBy }: PlotOptions): ValueColumn[] {
  if (columns?.length) return severalColumns(table, columns, 1);
  if (namesColumn(table, y)) return axisColumns(table, [y]);
  const all = severalColumns(table, undefined, 1);
  const others = all.filter(
    (column) => column !== sequenceColumn(table) && column !== optionalColumn(table, x) && column.name !== colorBy,
  );
  if (others.length === 0) return all;
  return namesColumn(table, x) || namesColumn(table, colorBy) ? others.slice(0, 1) : others;
}
