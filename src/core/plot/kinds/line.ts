import { InputError } from '../../base/errors';
import { counted, listed, quoted } from '../../base/wording';
import { counting } from '../../math/bins';
import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import { isMonotonic } from '../../math/sorted';
import type { Table } from '../../table/types';
import type { Axis, LineStyle, Mark, Path, Positions } from '../../view/plot-spec';
import {
  axisOf,
  bestGrouping,
  informativeColumns,
  measuresOf,
  namesColumn,
  namesOf,
  NONE,
  optionalColumn,
  tooFewNumbers,
  valueColumn,
  type ValueColumn,
} from '../choose-columns';
import { groupRows } from '../groups';
import type { PlotKind, PlotOptions, Plotted } from '../kind';
import { labelsBeside, withinLabelLimit } from '../row-marks';
import { leftOut, linesAt, positionsAt } from '../rows';
import { givenSymbol, seriesColor } from '../style';
import { isOnScaleOf, timeColumn } from '../table-shape';
import { againstTitle, placingColumns } from './scatter';

const MOST_SERIES_BY_DEFAULT = 4;
const STYLES: LineStyle[] = ['solid', 'dashed', 'dotted', 'dash-dot'];

export const line: PlotKind = (table, options) => joinRows(table, options, false);
export const staircase: PlotKind = (table, options) => joinRows(table, options, true);

function joinRows(table: Table, options: PlotOptions, isStepped: boolean): Plotted {
  const { x, series, z } = chooseColumns(table, options);
  const along = x ?? { name: 'row', values: counting(table.rowCount, 1) };
  const colorBy = optionalColumn(table, options.colorBy, () =>
    x && series.length === 1 && !z && !isMonotonic(x.values) ? bestGrouping(table, series) : undefined,
  );
  const order = options.order ?? (x?.type === 'date' ? 'x' : 'rows');
  let rows = range(table.rowCount);
  if (order === 'x') {
    rows = rows.filter((row) => Number.isFinite(along.values[row]));
    if (!isMonotonic(along.values) || along.values[0] > along.values[1])
      rows.sort((a, b) => along.values[a] - along.values[b] || a - b);
  }
  const { label, notes } = withinLabelLimit(optionalColumn(table, options.label), { rows });
  const groups = groupRows(table, colorBy, rows);

  const marks: Mark[] = [];
  let drawn = 0;
  series.forEach((y, seriesIndex) => {
    const columns = z ? [along, y, z] : [along, y];
    groups.forEach((group, groupIndex) => {
      const index = colorBy ? groupIndex : seriesIndex;
      const path: Path = {
        type: 'path',
        name: [series.length > 1 && y.name, group.name].filter(Boolean).join(', ') || undefined,
        color: group.isRest ? 'grey' : seriesColor(options, index),
        style: options.lineStyle ?? STYLES[colorBy ? seriesIndex % STYLES.length : 0],
        symbol: givenSymbol(options, index),
        isStepped,
        ...positionsAt(columns, group.rows),
        lines: linesAt(table, group.rows),
      };
      drawn += openGaps(path);
      marks.push(path, ...(label ? [labelsBeside(table, columns, label, group.rows, path.name)] : []));
    });
  });
  const names = namesOf(series);
  if (drawn === 0)
    throw new InputError(
      `No row of ${table.name} has finite values for ${listed(names.map(quoted))} and ${quoted(along.name)}.`,
    );

  const xAxis: Axis = x ? axisOf(x) : { label: 'row', isWhole: true };
  const kind = `${z ? '3D ' : ''}${isStepped ? 'staircase' : 'line'} plot`;
  return {
    chosen: {
      x: x?.name ?? NONE,
      ...(names.length > 1 ? { columns: names } : { y: names[0] }),
      z: z?.name ?? NONE,
      colorBy: colorBy?.name ?? NONE,
      label: NONE,
      order,
    },
    plot: {
      title: againstTitle([along, { name: listed(names, 4) }, ...(z ? [z] : [])]),
      description: `${kind[0].toUpperCase()}${kind.slice(1)} of ${counted(series.length * groups.length, 'series', 'series')} through ${counted(drawn, 'point')}.`,
      notes: [...leftOut(series.length * table.rowCount - drawn, 'point'), ...notes],
      x: xAxis,
      y: series.length > 1 ? { ...axisOf(series[0]), label: 'value' } : axisOf(series[0]),
      z: z && axisOf(z),
      marks,
      legendTitle: colorBy?.name,
    },
  };
}

function chooseColumns(
  table: Table,
  options: PlotOptions,
): { x?: ValueColumn; series: ValueColumn[]; z?: ValueColumn } {
  if (namesColumn(table, options.z)) {
    const [x, y, z] = placingColumns(table, options);
    return { x, series: [y], z };
  }
  const named = (options.columns ?? (namesColumn(table, options.y) ? [options.y] : [])).map((name) =>
    valueColumn(table, name),
  );
  const usualX = timeColumn(table);
  const automaticX = options.x === undefined && usualX && !named.includes(usualX) ? usualX : undefined;
  const x = namesColumn(table, options.x) ? valueColumn(table, options.x) : automaticX;
  if (named.length > 0) return { x, series: named };

  const informative = informativeColumns(table);
  const [first, ...others] = measuresOf(table).filter((column) => column !== x);
  if (!first) {
    if (x?.type === 'number' && options.x === undefined) return { series: [x] };
    throw new InputError(tooFewNumbers(table, x?.type === 'number' ? 2 : 1));
  }
  // More series would only tangle lines that already run back and forth.
  if (!x || !isMonotonic(x.values) || momentsOf(first.values).deviation === 0) return { x, series: [first] };
  const alike = others.filter((column) => informative.includes(column)).filter(isOnScaleOf(first));
  return { x, series: [first, ...alike].slice(0, MOST_SERIES_BY_DEFAULT) };
}

/** Makes a gap of each position that is not finite, and counts the others. */
function openGaps({ x, y, z }: Positions): number {
  let whole = 0;
  for (let i = 0; i < x.length; i++) {
    if (Number.isFinite(x[i]) && Number.isFinite(y[i]) && (!z || Number.isFinite(z[i]))) whole++;
    else y[i] = NaN;
  }
  return whole;
}
