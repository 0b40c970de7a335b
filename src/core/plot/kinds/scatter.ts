import { counted } from '../../base/wording';
import type { Table } from '../../table/types';
import { colorBarOver } from '../../view/palette';
import type { Axis, Mark } from '../../view/plot-spec';
import {
  axisColumns,
  axisOf,
  bestGrouping,
  hasValues,
  namesColumn,
  NONE,
  optionalColumn,
  type ValueColumn,
} from '../choose-columns';
import { groupRows, isCategorical } from '../groups';
import type { PlotKind, PlotOptions } from '../kind';
import { labelsBeside, pointsOf, withinLabelLimit } from '../row-marks';
import { completeRows, textsAt, valuesAt } from '../rows';
import { suitsLogScale } from '../scales';
import { styleGroups } from '../style';

/** The columns of x and y, and of z if one is named. */
export function placingColumns(table: Table, { x, y, z }: PlotOptions): ValueColumn[] {
  return axisColumns(table, namesColumn(table, z) ? [x, y, z] : [x, y]);
}

export function againstTitle([x, y, z]: { name: string }[]): string {
  return z ? `${z.name} against ${x.name} and ${y.name}` : `${y.name} against ${x.name}`;
}

export const scatter: PlotKind = (table, options) => {
  const columns = placingColumns(table, options);
  const colorBy = optionalColumn(table, options.colorBy, () =>
    options.color === undefined ? bestGrouping(table, columns) : undefined,
  );
  const shade = colorBy && hasValues(colorBy) && !isCategorical(colorBy) ? colorBy : undefined;
  const { rows, notes } = completeRows(table, shade ? [...columns, shade] : columns);
  const { label, notes: labelNotes } = withinLabelLimit(optionalColumn(table, options.label), { rows });
  const groups = styleGroups(groupRows(table, shade ? undefined : colorBy, rows), options, rows.length);
  const colorValues = shade && valuesAt(shade.values, rows);

  const marks: Mark[] = groups.map((group) => ({
    ...pointsOf(table, columns, group),
    colorValues,
    tips: label && textsAt(table, label, group.rows),
  }));
  if (label) marks.push(...groups.map((group) => labelsBeside(table, columns, label, group.rows, group.name)));
  const [x, y, z] = columns.map((column): Axis =>
    column.type === 'number' && suitsLogScale(column.values) ? { label: column.name, scale: 'log' } : axisOf(column),
  );
  return {
    chosen: { x: x.label, y: y.label, z: z?.label ?? NONE, colorBy: colorBy?.name ?? NONE, label: NONE },
    plot: {
      title: againstTitle(columns),
      description: `${z ? '3D scatter' : 'Scatter'} plot of ${counted(rows.length, 'point')}${colorBy ? `, coloured by ${colorBy.name}` : ''}.`,
      notes: [...notes, ...labelNotes],
      x,
      y,
      z,
      marks,
      legendTitle: shade ? undefined : colorBy?.name,
      colorBar: colorValues && { ...colorBarOver(shade.name, colorValues, options.palette), ...axisOf(shade) },
    },
  };
};
