import { InputError } from '../../base/errors';
import { counted, formatCount } from '../../base/wording';
import { momentsOf } from '../../math/moments';
import { range } from '../../math/random';
import { structureOf } from '../../structure/structure';
import type { Table } from '../../table/types';
import type { Axis, Path } from '../../view/plot-spec';
import { namesOf, namingColumn, NONE, optionalColumn } from '../choose-columns';
import type { PlotOptions, Plotted } from '../kind';
import { leftOut, sampled, textsAt } from '../rows';
import { suitsLogScale } from '../scales';
import { givenSymbol, seriesColor } from '../style';
import { panelsOf } from '../transforms/facet';
import { groupRows, type Group } from '../transforms/group';

const MOST_POINTS = 500_000;

/** Whether each row is a series along the header, and no column was named that says otherwise. */
export function runsAcross(table: Table, { x, y, z, columns }: PlotOptions): boolean {
  const structure = structureOf(table);
  const isOpen = [x, y, z, columns].every((given) => given === undefined);
  return (
    isOpen && structure.across() !== undefined && structure.across()?.scale !== 'number' && !structure.time()?.isSeries
  );
}

/** A line for each row of a table whose columns are years, months or dates. */
export function linesAcross(table: Table, options: PlotOptions, isStepped: boolean): Plotted {
  const { columns: all = [], positions: places = [], scale } = structureOf(table).across() ?? {};
  const columns = all.filter((column) => column.type === 'number');
  const positions = columns.map((column, place) => (scale === 'month' ? place : places[all.indexOf(column)]));
  const { rows, notes } = sampled(
    { rows: range(table.rowCount), notes: [] },
    Math.floor(MOST_POINTS / columns.length),
    options.seed,
  );
  const naming = namingColumn(table);
  const colorBy = optionalColumn(table, options.colorBy, () => naming);
  const panels = panelsOf(table, options);
  const sizes = new Float64Array(table.rowCount).map(
    (_, row) => columns.findLast(({ values }) => Number.isFinite(values[row]))?.values[row] ?? 0,
  );
  const groups = groupRows(table, colorBy, rows, sizes).map((group, index, own) => ({
    ...group,
    index: index - Number(own[0].isRest ?? 0),
  }));

  const stride = columns.length + 1;
  const pathOf = ({ name, rows: own, isRest, facet, index }: Group & { facet?: number; index: number }): Path => {
    const blank = new Float64Array(own.length * stride);
    const names = naming && own.length > 1 ? textsAt(table, naming, own) : undefined;
    return {
      type: 'path',
      name,
      facet,
      color: isRest ? 'grey' : seriesColor(options, index),
      style: options.lineStyle,
      symbol: givenSymbol(options, Math.max(0, index)),
      width: own.length > 3 ? 1 : undefined,
      isStepped,
      x: blank.map((_, at) => positions[at % stride] ?? NaN),
      y: blank
        .map((_, at) => columns.at(at % stride)?.values[own[Math.floor(at / stride)]] ?? NaN)
        .map((y) => y + 0 * y),
      lines: Int32Array.from(blank, (_, at) => table.cells.line(own[Math.floor(at / stride)])),
      tips: names && Array.from(blank, (_, at) => names[Math.floor(at / stride)]),
    };
  };
  const marks = panels.split(groups).map(pathOf);
  const drawn = marks.reduce((sum, { y }) => sum + momentsOf(y).count, 0);
  if (drawn === 0) throw new InputError(`${table.name} has no finite value to plot.`);
  const label = scale === 'step' ? 'time' : (scale ?? '');
  const x: Axis =
    scale === 'month'
      ? { label, categories: namesOf(columns) }
      : { label, scale: scale === 'date' ? 'time' : 'linear', isWhole: true };
  const isLog =
    table.rowCount > 1 &&
    suitsLogScale(
      Float64Array.from(columns.flatMap(({ values }) => Array.from(rows.subarray(0, 2000), (row) => values[row]))),
    );
  const shown = marks.reduce((sum, { y }) => sum + (y.length / stride) * columns.length, 0);
  return {
    chosen: { colorBy: colorBy?.name ?? NONE, z: NONE },
    panels,
    plot: {
      title: `${table.name} by ${label}`,
      description: `Line plot of ${counted(rows.length, 'series', 'series')} through ${formatCount(drawn)} points.`,
      notes: ['Each row has a line of its own.', ...notes, ...leftOut(shown - drawn, 'cell')],
      x,
      y: { label: 'value', scale: isLog ? 'log' : 'linear' },
      marks,
      legendTitle: colorBy?.name,
    },
  };
}
