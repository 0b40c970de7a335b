import { InputError } from '../../base/errors';
import { formatBriefly, formatCount } from '../../base/wording';
import { counting, edgesAround } from '../../math/bins';
import { correlation } from '../../math/correlation';
import { range } from '../../math/random';
import type { Table } from '../../table/types';
import { colorBarOver, paletteColors } from '../../view/palette';
import type { ColorBar } from '../../view/plot-spec';
import { informativeColumns, namesOf, severalColumns } from '../choose-columns';
import { fieldOf, linesOfField, namesAxis } from '../field/field';
import type { Field } from '../field/field-type';
import type { PlotKind, PlotOptions, Plotted } from '../kind';
import { sampled, valuesAt } from '../rows';
import { suitsLogScale } from '../scales';
import { isMatrixLike, listedGrid } from '../table-shape';

const MOST_CORRELATED = 500;
/** Pairs of values that take a few seconds. */
const MOST_PRODUCTS = 3e8;

export const heatmap: PlotKind = (table, options) => {
  if (options.correlation ?? suitsCorrelation(table, options)) return correlations(table, options);
  const field = fieldOf(table, options);
  const { xs, ys, values, x, y, title, notes, chosen } = field;
  const colorBar = colorBarOf(field, options);
  const [xEdges, yEdges] = [edgesAround(xs), edgesAround(ys)];
  return {
    chosen,
    plot: {
      title,
      description: `Heat map of ${describeField(field, colorBar)}.`,
      notes,
      x,
      y,
      marks: [
        { type: 'cells', xEdges, yEdges, colorValues: values, lines: linesOfField(table, field), showsValues: true },
      ],
      colorBar,
    },
  };
};

export function colorBarOf({ label, values, isCount }: Field, { palette }: PlotOptions): ColorBar {
  return { ...colorBarOver(label, values, palette), scale: suitsLogScale(values) ? 'log' : 'linear', isWhole: isCount };
}

export function describeField({ xs, ys }: Field, { min, max }: ColorBar): string {
  return `${formatCount(ys.length)} × ${formatCount(xs.length)} values from ${formatBriefly(min)} to ${formatBriefly(max)}`;
}

/** Columns of different quantities cannot share a colour bar, but their correlations can. */
function suitsCorrelation(table: Table, options: PlotOptions): boolean {
  if (namesAxis(table, options) || options.label !== undefined || table.rowCount < 3) return false;
  return informativeColumns(table).length >= 2 && !listedGrid(table) && !isMatrixLike(table);
}

function correlations(table: Table, options: PlotOptions): Plotted {
  const all = severalColumns(table, options.columns, 2);
  const columns = all.slice(0, MOST_CORRELATED);
  const size = columns.length;
  const everyRow = { rows: range(table.rowCount), notes: [] };
  const { rows, notes } = sampled(everyRow, Math.floor((2 * MOST_PRODUCTS) / size ** 2), options.seed, 'used');
  const samples = columns.map(({ values }) => valuesAt(values, rows));
  const colorValues = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++)
      colorValues[a * size + b] = colorValues[b * size + a] = correlation(samples[a], samples[b]);
  }
  if (colorValues.every(Number.isNaN))
    throw new InputError(`No column of ${table.name} varies, so there are no correlations.`);
  if (size < all.length) notes.push(`The first ${size} of ${formatCount(all.length)} columns are shown.`);
  if (samples.some((sample) => !sample.every(Number.isFinite)))
    notes.push('Each pair leaves out the rows that lack a finite value in either.');
  const [categories, edges] = [namesOf(columns), counting(size + 1, -0.5)];
  return {
    chosen: { correlation: true, columns: categories, palette: 'blue-red' },
    plot: {
      title: `Correlations in ${table.name}`,
      description: `Heat map of the Pearson correlations of ${size} columns.`,
      notes,
      x: { label: '', categories },
      y: { label: '', categories, reverse: true },
      marks: [{ type: 'cells', xEdges: edges, yEdges: edges, colorValues, showsValues: true }],
      colorBar: { label: 'correlation', min: -1, max: 1, colors: paletteColors(options.palette ?? 'blue-red') },
    },
  };
}
