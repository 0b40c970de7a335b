import { InputError } from '../../base/errors';
import { option } from '../../base/option-names';
import { formatBriefly } from '../../base/wording';
import { counting } from '../../math/bins';
import type { Table } from '../../table/types';
import { formatDate } from '../../values/format-date';
import type { Axis } from '../../view/plot-spec';
import { namingColumn, optionalColumn } from '../choose-columns';
import { fieldOf, linesOfField } from '../field/field';
import type { Field } from '../field/field-type';
import type { PlotKind, PlotOptions } from '../kind';
import { textsAt } from '../rows';
import { colorBarOf, describeField } from './heatmap';

/** The distance between rows of touching hexagons, in widths. */
const ROW_PITCH = Math.sqrt(3) / 2;

export const hexmap: PlotKind = (table, options) => {
  const field = fieldOf(table, options);
  const { xs, ys, values, title, notes, chosen } = field;
  const colorBar = colorBarOf(field, options);
  return {
    chosen,
    plot: {
      title,
      description: `Hexagon map of ${describeField(field, colorBar)}.`,
      notes,
      x: { ...evenlySpaced(field.x, xs), min: -0.5, max: xs.length },
      y: { ...evenlySpaced(field.y, ys), min: -2 / 3, max: ys.length - 1 / 3 },
      aspect: ROW_PITCH,
      marks: [
        {
          type: 'cells',
          isHexagonal: true,
          xEdges: counting(xs.length + 1, -0.5),
          yEdges: counting(ys.length + 1, -0.5),
          colorValues: values,
          tips: descriptionsOf(table, field, options),
          lines: linesOfField(table, field),
        },
      ],
      colorBar,
    },
  };
};

/** Hexagons have one size, so coordinates can only be names. */
function evenlySpaced(axis: Axis, positions: Float64Array): Axis {
  const format = axis.scale === 'time' ? formatDate : formatBriefly;
  return {
    label: axis.label,
    reverse: axis.reverse,
    categories: axis.categories ?? Array.from(positions, (at) => format(at)),
  };
}

function descriptionsOf(table: Table, field: Field, { label, descriptions }: PlotOptions): string[] | undefined {
  const { sourceRows, sourceColumns } = field;
  if (!sourceColumns) {
    if (descriptions)
      throw new InputError(
        `${option('descriptions')} is for a matrix. With x, y and z columns, give ${option('label')}.`,
      );
    const column = optionalColumn(table, label, () => {
      const naming = namingColumn(table);
      return naming && ![field.x.label, field.y.label].includes(naming.name) ? naming : undefined;
    });
    return column && Array.from(sourceRows, (row) => (row < 0 ? '' : textsAt(table, column, Int32Array.of(row))[0]));
  }
  if (!descriptions) return undefined;
  if (descriptions.rowCount !== table.rowCount || descriptions.columns.length !== table.columns.length) {
    const shape = ({ name, rowCount, columns }: Table): string => `${name} is ${rowCount} × ${columns.length}`;
    throw new InputError(
      `The descriptions must be laid out like the matrix, but ${shape(descriptions)} and ${shape(table)}.`,
    );
  }
  return Array.from(sourceRows, (row, cell) =>
    descriptions.cells.text(row, sourceColumns[cell % sourceColumns.length]),
  );
}
