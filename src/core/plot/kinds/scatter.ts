import { InputError } from '../../errors';
import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import { findColumn } from '../../table/find-column';
import { countLevels, labelsOf } from '../../table/labels';
import type { Column, Table } from '../../table/types';
import { counted } from '../../wording';
import { bestGrouping, measuresOf, valueColumn } from '../choose-columns';
import { axisOf, type PlotKind } from '../kind';
import { viridis } from '../palette';
import type { Points } from '../spec';

/** Shape as well as colour tells groups apart, for readers who see no colour. */
const GROUP_SYMBOLS = '@qox+s*';
const MOST_GROUPS = 12;
const CROWDED = 5000;

export const scatter: PlotKind = (table, options) => {
  const named = [options.x, options.y].map((name) => (name === undefined ? undefined : valueColumn(table, name)));
  const spare = named.includes(undefined) ? measuresOf(table).filter((column) => !named.includes(column)) : [];
  const [x, y] = named.map((column) => column ?? spare.shift());
  if (!x || !y)
    throw new InputError(`A scatter plot needs two columns of numbers, and ${table.name} has fewer. Try a histogram.`);
  const colorBy = options.colorBy === undefined ? bestGrouping(table, [x, y]) : findColumn(table, options.colorBy);
  const needed = [x, y, ...(colorBy?.type === 'number' ? [colorBy] : [])];
  const rows = range(table.rowCount).filter((row) => needed.every(({ values }) => Number.isFinite(values[row])));
  if (rows.length === 0) throw new InputError(`No row of ${table.name} has a value in each of the plotted columns.`);

  const at = (values: Float64Array, chosen: Int32Array): Float64Array =>
    Float64Array.from(chosen, (row) => values[row]);
  const marks = groupRows(table, colorBy, rows).map((group, index): Points => ({
    type: 'points',
    name: group.name,
    color: index,
    symbol: rows.length > CROWDED ? '.' : GROUP_SYMBOLS[index % GROUP_SYMBOLS.length],
    x: at(x.values, group.rows),
    y: at(y.values, group.rows),
    colorValues: colorBy?.type === 'number' ? at(colorBy.values, group.rows) : undefined,
    lines: group.rows.map((row) => table.cells.line(row)),
  }));
  const span = colorBy?.type === 'number' ? momentsOf(colorBy.values) : undefined;
  const leftOut = table.rowCount - rows.length;
  return {
    chosen: { x: x.name, y: y.name, colorBy: colorBy?.name },
    plot: {
      title: `${y.name} against ${x.name}`,
      description: `Scatter plot of ${counted(rows.length, 'point')}${colorBy ? `, coloured by ${colorBy.name}` : ''}.`,
      notes: leftOut > 0 ? [`${counted(leftOut, 'row')} without a finite value left out.`] : [],
      x: axisOf(x),
      y: axisOf(y),
      marks,
      colorBar: colorBy && span && { label: colorBy.name, min: span.min, max: span.max, colors: viridis },
    },
  };
};

/** The rows by label, the commonest first; rare labels share one group. */
function groupRows(table: Table, column: Column | undefined, rows: Int32Array): { name?: string; rows: Int32Array }[] {
  if (!column || column.type === 'number') return [{ rows }];
  const labels = labelsOf(table, column);
  const counts = countLevels(labels);
  const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const shown = ranked.slice(0, ranked.length > MOST_GROUPS ? MOST_GROUPS - 1 : MOST_GROUPS);
  const having = (test: (code: number) => boolean): Int32Array => rows.filter((row) => test(labels.codes[row]));
  return [
    ...shown.map((level) => ({ name: labels.levels[level], rows: having((code) => code === level) })),
    { name: `(${ranked.length - shown.length} others)`, rows: having((code) => code >= 0 && !shown.includes(code)) },
    { name: '(missing)', rows: having((code) => code < 0) },
  ].filter((group) => group.rows.length > 0);
}
