import { InputError } from '../../base/errors';
import { counted, formatCount, listed, quoted } from '../../base/wording';
import { finiteOf, momentsOf } from '../../math/moments';
import { quantileInPlace } from '../../math/quantile';
import { range } from '../../math/random';
import type { Column, Table } from '../../table/types';
import type { Axis, Bars } from '../../view/plot-spec';
import {
  hasValues,
  measuresOf,
  namesColumn,
  namesOf,
  namingColumn,
  NONE,
  optionalColumn,
  valueColumn,
  type ValueColumn,
} from '../choose-columns';
import { heaviest, isCategorical, rowsByLabel, type Group } from '../groups';
import type { PlotKind, PlotOptions } from '../kind';
import { leftOut, valuesAt } from '../rows';
import { seriesColor } from '../style';

const MOST_BARS = 30;
/** Labels with more letters than this in all would not fit side by side. */
const MOST_LETTERS_ACROSS = 80;
const BAR_WIDTH = 0.8;

const STATISTICS = {
  mean: (values: Float64Array) => momentsOf(values).mean,
  median: (values: Float64Array) => quantileInPlace(values, 0.5),
  sum: (values: Float64Array) => values.reduce((sum, value) => sum + value, 0),
};

/** A column that gives each row a name of its own. */
export function keyColumn(table: Table): Column | undefined {
  const column = namingColumn(table);
  const distinct = column?.type === 'text' ? column.distinct : column && 'levels' in column ? column.levels.length : 0;
  return distinct === table.rowCount ? column : undefined;
}

export const bar: PlotKind = (table, options) => {
  const x = optionalColumn(table, options.x, () => usualLabels(table));
  const series = seriesOf(table, options, x);
  if (!x && series.length === 0) throw new InputError(`${table.name} has no labels to count and no numbers to show.`);
  const everyRow = range(table.rowCount);
  const { groups, unlabelled } = x
    ? rowsByLabel(table, x, everyRow)
    : {
        groups: Array.from(everyRow, (row): Group => ({
          name: String(row + 1),
          rows: everyRow.subarray(row, row + 1),
        })),
        unlabelled: [],
      };
  if (groups.length === 0) throw new InputError(`${quoted(x?.name ?? table.name)} has no labels to count.`);

  const statistic = options.statistic ?? 'mean';
  const summarise = ({ values }: ValueColumn, { rows }: Group): number => {
    const finite = finiteOf(valuesAt(values, rows));
    return finite.length > 0 ? STATISTICS[statistic](finite) : NaN;
  };
  const all = groups.map((group) => ({
    ...group,
    values: series.length > 0 ? series.map((column) => summarise(column, group)) : [group.rows.length],
  }));
  if (all.every(({ values }) => values.every(Number.isNaN)))
    throw new InputError(`${quoted(series[0].name)} has no finite value to plot.`);
  const shown = heaviest(all, MOST_BARS, ({ values }) => Math.abs(values[0]) || 0);
  const isOrdered = !x || hasValues(x);
  if (!isOrdered && (series.length === 0 || shown.length < all.length)) shown.sort((a, b) => b.values[0] - a.values[0]);

  const categories = shown.map(({ name = '' }) => name);
  const horizontal = !isOrdered && categories.join('  ').length > MOST_LETTERS_ACROSS;
  const isOneRowEach = groups.every(({ rows }) => rows.length === 1);
  const names = namesOf(series);
  const measure = series.length === 0 ? 'count' : `${isOneRowEach ? '' : `${statistic} of `}${listed(names, 3)}`;
  const width = BAR_WIDTH / Math.max(1, series.length);
  const marks = shown[0].values.map((_, index): Bars => {
    const from = Float64Array.from(shown, (_, place) => place - BAR_WIDTH / 2 + index * width);
    return {
      type: 'bars',
      name: names.length > 1 ? names[index] : undefined,
      color: seriesColor(options, index),
      horizontal,
      from,
      to: from.map((start) => start + width),
      value: Float64Array.from(shown, ({ values }) => values[index]),
      lines: isOneRowEach ? Int32Array.from(shown, ({ rows }) => table.cells.line(rows[0])) : undefined,
    };
  });
  const labelAxis: Axis = { label: x?.name ?? 'row', categories, reverse: horizontal };
  const valueAxis: Axis = { label: measure, isWhole: series.length === 0 };
  const holes = series.reduce((sum, { values }) => sum + values.length - momentsOf(values).count, 0);
  return {
    chosen: { x: x?.name ?? NONE, ...(names.length > 1 ? { columns: names } : { y: names[0] ?? NONE }) },
    plot: {
      title: series.length === 0 ? `Rows by ${labelAxis.label}` : `${measure} by ${labelAxis.label}`,
      description: `Bar chart of ${measure} for ${counted(shown.length, 'label')}.`,
      notes: [
        ...(shown.length < all.length
          ? [`The ${MOST_BARS} longest of ${formatCount(all.length)} bars are shown.`]
          : []),
        ...leftOut(unlabelled.length, 'row', 'without a label'),
        ...leftOut(holes, 'cell'),
      ],
      x: horizontal ? valueAxis : labelAxis,
      y: horizontal ? labelAxis : valueAxis,
      marks,
    },
  };
};

function usualLabels(table: Table): Column | undefined {
  const key = keyColumn(table);
  if (key && table.rowCount <= MOST_BARS && measuresOf(table).length > 0) return key;
  const varied = table.columns.filter((column) => 'levels' in column && column.levels.length > 1);
  return (
    varied.find(({ type }) => type === 'label') ??
    varied.at(0) ??
    table.columns.find((column) => column.type !== 'empty' && isCategorical(column)) ??
    table.columns.find(({ type }) => type === 'date')
  );
}

/** No series means that the rows are counted, which says nothing where each has a label of its own. */
function seriesOf(table: Table, { y, columns }: PlotOptions, x: Column | undefined): ValueColumn[] {
  const named = columns ?? (namesColumn(table, y) ? [y] : []);
  if (named.length > 0) return named.map((name) => valueColumn(table, name));
  const isKey = !x || x === keyColumn(table) || (hasValues(x) && new Set(x.values).size === table.rowCount);
  return isKey && y === undefined
    ? measuresOf(table)
        .filter((column) => column !== x)
        .slice(0, 1)
    : [];
}
