import { InputError } from '../../base/errors';
import { counted, formatBriefly, formatCount } from '../../base/wording';
import { range } from '../../math/random';
import type { Column } from '../../table/types';
import { colorBarOver, paletteColors } from '../../view/palette';
import type { Axis } from '../../view/plot-spec';
import { namesOf, optionalColumn } from '../choose-columns';
import { matrixColumns } from '../field/of-matrix';
import type { SparseMatrix } from '../formats/matrix-market';
import type { PlotKind, PlotOptions, Plotted } from '../kind';
import { MOST_LABELS } from '../row-marks';
import { leftOut, textsAt } from '../rows';
import { seriesColor } from '../style';
import { stubColumn } from '../table-shape';

/** A matrix with a greater ratio of its sides fills the plot, and gives up square cells. */
const MOST_OBLONG = 3;

export const spy: PlotKind = (table, options) => {
  const stub: Column | undefined = optionalColumn(table, options.label, () => stubColumn(table));
  const columns = matrixColumns(table, options, stub);
  const matrix: SparseMatrix = {
    height: table.rowCount,
    width: columns.length,
    rows: [],
    columns: [],
    values: [],
    lines: [],
  };
  let holes = 0;
  columns.forEach(({ values }, column) => {
    values.forEach((value, row) => {
      if (Number.isNaN(value)) holes++;
      if (!value) return;
      matrix.rows.push(row + 1);
      matrix.columns.push(column + 1);
      matrix.values.push(value);
      matrix.lines.push(table.cells.line(row));
    });
  });
  const { plot } = spyOfMatrix(table.name, matrix, options);
  // Rows and columns count from 1, so nothing has the name at 0.
  const named = (axis: Axis, names: string[]): Axis => ({ ...axis, categories: ['', ...names] });
  if (table.reading.headerLines.length > 0) plot.x = named(plot.x, namesOf(columns));
  if (stub && table.rowCount <= MOST_LABELS) plot.y = named(plot.y, textsAt(table, stub, range(table.rowCount)));
  return {
    chosen: { columns: namesOf(columns), label: stub?.name },
    plot: { ...plot, notes: leftOut(holes, 'cell', 'without a number') },
  };
};

export function spyOfMatrix(name: string, matrix: SparseMatrix, options: PlotOptions): Plotted {
  const { height, width } = matrix;
  const values = Float64Array.from(matrix.values);
  if (values.length === 0) throw new InputError(`Every value in ${name} is zero, so its pattern is empty.`);
  const { colorCount, palette } = options;
  const isColored = (colorCount !== undefined || palette !== undefined) && values.some(Number.isFinite);
  const entries = `${counted(values.length, 'nonzero')} (${formatBriefly((100 * values.length) / (height * width), 3)}%)`;
  return {
    chosen: {},
    plot: {
      title: `${name}: ${entries}`,
      description: `Sparsity pattern of a ${formatCount(height)} × ${formatCount(width)} matrix with ${entries}.`,
      notes: [],
      x: { label: 'column', isWhole: true, min: 0.5, max: width + 0.5 },
      y: { label: 'row', isWhole: true, min: 0.5, max: height + 0.5, reverse: true },
      aspect: Math.max(height / width, width / height) <= MOST_OBLONG ? 1 : undefined,
      marks: [
        {
          type: 'points',
          isTile: true,
          color: seriesColor(options),
          x: Float64Array.from(matrix.columns),
          y: Float64Array.from(matrix.rows),
          colorValues: values,
          lines: Int32Array.from(matrix.lines),
        },
      ],
      colorBar: isColored
        ? {
            ...colorBarOver('value', values),
            colors: paletteColors(palette, colorCount),
            isStepped: colorCount !== undefined,
          }
        : undefined,
    },
  };
}
