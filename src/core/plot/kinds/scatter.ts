import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { counted, formatBriefly, quoted } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import type { Table } from '../../table/types';
import { colorBarOver } from '../../view/palette';
import type { Axis, Mark, Points } from '../../view/plot-spec';
import {
  axisColumns,
  axisOf,
  hasValues,
  mapColumns,
  namesColumn,
  NONE,
  optionalColumn,
  valueColumn,
  type ValueColumn,
} from '../choose-columns';
import type { PlotKind, PlotOptions } from '../kind';
import { labelsBeside, pointsOf, withinLabelLimit } from '../row-marks';
import { completeRows, textsAt, valuesAt } from '../rows';
import { suitsLogScale } from '../scales';
import { givenSymbol, styleGroups } from '../style';
import { panelsOf } from '../transforms/facet';
import { groupRows, isCategorical } from '../transforms/group';
import { chosenTrend, describeTrends, trendOf } from '../transforms/trend';

/** The columns of x and y, and of z if one is named. */
export function placingColumns(table: Table, { x, y, z }: PlotOptions): ValueColumn[] {
  return axisColumns(table, namesColumn(table, z) ? [x, y, z] : [x, y]);
}

export function againstTitle([x, y, z]: string[]): string {
  return z === undefined ? `${y} against ${x}` : `${z} against ${x} and ${y}`;
}

export const scatter: PlotKind = (table, options) => {
  const columns = placingColumns(table, options);
  const colorBy = optionalColumn(table, options.colorBy);
  const shade = colorBy && hasValues(colorBy) && !isCategorical(colorBy) ? colorBy : undefined;
  const size = namesColumn(table, options.sizeBy) ? valueColumn(table, options.sizeBy) : undefined;
  const { rows, notes } = completeRows(table, [...columns, ...[shade, size].filter((column) => column !== undefined)]);
  const sizes = size && sizeRange(size, rows);
  const { label, notes: labelNotes } = withinLabelLimit(optionalColumn(table, options.label), { rows });
  const panels = panelsOf(table, options);
  const groups = panels.split(styleGroups(groupRows(table, shade ? undefined : colorBy, rows), options, rows.length));
  const [x, y, z] = columns.map((column, place): Axis => {
    const scale = [options.xScale, options.yScale, options.zScale][place];
    const isLog = column.type === 'number' && (scale ? scale === 'log' : suitsLogScale(column.values));
    return { ...axisOf(column), ...(isLog && { scale: 'log' }) };
  });

  const points = groups.map((group): Points => {
    // The large ones first, or they would hide the small.
    const own = size ? group.rows.toSorted((a, b) => size.values[b] - size.values[a]) : group.rows;
    return {
      ...pointsOf(table, columns, { ...group, rows: own }),
      ...(size && { symbol: givenSymbol(options) ?? '@', sizes: valuesAt(size.values, own) }),
      facet: group.facet,
      colorValues: shade && valuesAt(shade.values, own),
      tips: label && textsAt(table, label, own),
    };
  });
  const labels: Mark[] = label
    ? groups.map(({ rows: own, name, facet }) => ({ ...labelsBeside(table, columns, label, own, name), facet }))
    : [];
  const trend = chosenTrend(options);
  if (trend && z)
    throw new InputError(`A 3D plot has no trend line. Clear ${option('z')}, or choose the kind regression.`);
  const fitted = trend ? points.filter((_, index) => !groups[index].isRest) : [];
  const trends = fitted.map((one) => {
    const { name, facet } = one;
    const title = [panels.titles[facet ?? -1], name].filter(Boolean).join(', ');
    return trendOf(
      trend ?? 'linear',
      one,
      { x, y },
      { name, facet, color: shade ? 'ink' : one.color },
      title,
      !options.isImputed,
    );
  });
  return {
    chosen: { x: x.label, y: y.label, z: z?.label ?? NONE, colorBy: colorBy?.name ?? NONE, label: NONE },
    panels,
    plot: {
      title: againstTitle(columns.map(({ name }) => name)),
      description: `${z ? '3D scatter' : 'Scatter'} plot of ${counted(rows.length, 'point')}${colorBy ? `, coloured by ${colorBy.name}` : ''}.`,
      notes: [
        ...(trend ? describeTrends(trend, trends) : []),
        ...(sizes
          ? [`Areas show ${sizes.label}, from ${formatBriefly(sizes.min)} to ${formatBriefly(sizes.max)}.`]
          : []),
        ...notes,
        ...labelNotes,
      ],
      x,
      y,
      z,
      aspect: z || x.scale === 'log' || y.scale === 'log' ? undefined : mapAspect(table, columns),
      marks: [...points, ...trends.flatMap(({ marks }) => marks), ...labels],
      legendTitle: shade ? undefined : colorBy?.name,
      colorBar: shade && {
        ...colorBarOver(shade.name, valuesAt(shade.values, rows), options.palette),
        ...axisOf(shade),
      },
      sizeScale: sizes,
    },
  };
};

function sizeRange({ name, type, values }: ValueColumn, rows: Int32Array): { label: string; min: number; max: number } {
  const { min, max } = momentsOf(valuesAt(values, rows));
  if (type === 'number' && min >= 0 && max > 0) return { label: name, min, max };
  throw new InputError(
    `${option('sizeBy')} needs numbers from zero up, since an area shows them, and ${quoted(name)} has others.`,
  );
}

/** Away from the equator, a degree east is shorter than a degree north. */
function mapAspect(table: Table, [x, y]: ValueColumn[]): number | undefined {
  const [east, north] = mapColumns(table) ?? [];
  return x === east && y === north
    ? 1 / Math.max(0.2, Math.cos((momentsOf(y.values).mean * Math.PI) / 180))
    : undefined;
}
