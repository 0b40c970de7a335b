import { InputError } from '../../base/errors';
import { counted, listed, quoted } from '../../base/wording';
import { range } from '../../math/random';
import { isMonotonic } from '../../math/sorted';
import { structureOf } from '../../structure/structure';
import type { Column, Table } from '../../table/types';
import type { LineStyle, Mark, Path, Positions } from '../../view/plot-spec';
import type { Along } from '../along';
import { axisOf, namesOf, NONE, optionalColumn } from '../choose-columns';
import type { PlotKind, PlotOptions, Plotted } from '../kind';
import { chooseLineColumns, usualLineGroups } from '../line-columns';
import { labelsBeside, withinLabelLimit } from '../row-marks';
import { leftOut, linesAt, positionsAt, valuesAt } from '../rows';
import { suitsLogScale } from '../scales';
import { givenSymbol, seriesColor } from '../style';
import { aggregate, ERROR_NAMES, runsOfEqual } from '../transforms/aggregate';
import { panelsOf } from '../transforms/facet';
import { gapsIn } from '../transforms/gaps';
import { groupRows, strandsOf, type Group } from '../transforms/group';
import { bandBetween, chosenTrend, describeTrends, trendOf, type Trend } from '../transforms/trend';
import { linesAcross, runsAcross } from './lines-across';
import { againstTitle } from './scatter';

const STYLES: LineStyle[] = ['solid', 'dashed', 'dotted', 'dash-dot'];
/** Of the rows of a line. With fewer different values of x than this, they are repeats and no path. */
const FEWEST_DISTINCT = 0.7;
const THIN = 1;

export const line: PlotKind = (table, options) => joinRows(table, options, false);
export const staircase: PlotKind = (table, options) => joinRows(table, options, true);

function joinRows(table: Table, options: PlotOptions, isStepped: boolean): Plotted {
  if (runsAcross(table, options)) return linesAcross(table, options, isStepped);
  const { along, series, z } = chooseLineColumns(table, options);
  const colorBy = optionalColumn(table, options.colorBy, () =>
    z ? undefined : usualLineGroups(table, along, series, options),
  );
  const panels = panelsOf(table, options);
  const sorted = inOrderOf(along.values);
  const split = (rows: Int32Array): (Group & { facet?: number; index: number })[] =>
    panels.split(
      groupRows(table, colorBy, rows, series[0].values).map((group, index, all) => ({
        ...group,
        index: index - Number(all[0].isRest ?? 0),
      })),
    );
  const parting = partingColumns(table, along, colorBy);
  const strandsIn = ({ rows }: Group): Int32Array[] => strandsOf(table, parting, rows);
  const inOrder = split(sorted);
  const repeats =
    !z && options.order !== 'rows' && inOrder.some((group) => strandsIn(group).some((rows) => repeatsX(along, rows)));
  const order = options.order ?? (repeats || (along.isTime && !z) ? 'x' : 'rows');
  const groups = order === 'x' ? inOrder : split(range(table.rowCount));
  const { label, notes } = withinLabelLimit(repeats ? undefined : optionalColumn(table, options.label), {
    rows: sorted,
  });
  const { statistic = 'mean', errorBars = 'ci' } = options;
  const trend = chosenTrend(options);

  const names = namesOf(series);
  const lineCount = groups.reduce((sum, group) => sum + strandsIn(group).length, 0);
  const isLog = options.yScale
    ? options.yScale === 'log'
    : lineCount > 1 && !z && series.every(({ values }) => suitsLogScale(values));
  const y = { ...axisOf(series[0]), ...(isLog && series[0].type === 'number' && { scale: 'log' as const }) };
  if (series.length > 1)
    Object.assign(y, { label: 'value', unit: undefined, isWhole: series.every((one) => axisOf(one).isWhole) });
  const x = {
    ...along.axis,
    ...(options.xScale === 'log' && along.axis.scale === 'linear' && { scale: 'log' as const }),
  };

  const [marks, bands, trends]: [Mark[], Mark[], Trend[]] = [[], [], []];
  let [drawn, known, isBroken] = [0, 0, false];
  // A staircase holds its value until the next row, however late that is.
  const mayBreak = along.isTime && order === 'x' && !z && !isStepped && !x.categories;
  const stretchesOf = (rows: Int32Array): Int32Array[] => {
    const starts = [0, ...(mayBreak ? gapsIn(valuesAt(along.values, rows), x.scale === 'time') : [])];
    isBroken ||= starts.length > 1;
    return starts.map((start, i) => rows.subarray(start, starts.at(i + 1)));
  };
  series.forEach((column, seriesIndex) => {
    const columns = z ? [along, column, z] : [along, column];
    for (const group of groups) {
      const index = colorBy ? group.index : seriesIndex;
      const name = [series.length > 1 && column.name, group.name].filter(Boolean).join(', ') || undefined;
      const look = { name, color: group.isRest ? 'grey' : seriesColor(options, index), facet: group.facet };
      const strands = strandsIn(group);
      const pieces = strands.flatMap(stretchesOf).map((rows) => {
        if (!repeats) return { ...positionsAt(columns, rows), lines: linesAt(table, rows) };
        const runs = runsOfEqual(along.values, rows);
        const sums = runs.map((run) => aggregate(column.values, run, statistic, errorBars, options.copies));
        const [ys, low, high] = (['value', 'low', 'high'] as const).map((part) =>
          Float64Array.from(sums, (one) => one[part]),
        );
        const xs = Float64Array.from(runs, ([row]) => along.values[row]);
        if (!group.isRest && low.some(Number.isFinite)) bands.push(bandBetween(xs, low, high, look));
        known += sums.reduce((sum, { count }) => sum + count, 0);
        return {
          x: xs,
          y: ys,
          lines: Int32Array.from(runs, (run) => (run.length === 1 ? table.cells.line(run[0]) : 0)),
        };
      });
      const path: Path = {
        type: 'path',
        ...look,
        style: options.lineStyle ?? STYLES[colorBy ? seriesIndex % STYLES.length : 0],
        symbol: givenSymbol(options, Math.max(0, index)),
        width: strands.length > 3 ? THIN : undefined,
        isStepped,
        ...apart(pieces),
      };
      drawn += openGaps(path);
      marks.push(
        path,
        ...(label ? [{ ...labelsBeside(table, columns, label, group.rows, name), facet: group.facet }] : []),
      );
      if (!trend || z || group.isRest || x.categories) continue;
      trends.push(
        trendOf(
          trend,
          { x: valuesAt(along.values, group.rows), y: valuesAt(column.values, group.rows) },
          { x, y },
          look,
          [panels.titles[group.facet ?? -1], name].filter(Boolean).join(', '),
          !options.isImputed,
        ),
      );
    }
  });
  if (drawn === 0)
    throw new InputError(
      `No row of ${table.name} has finite values for ${listed(names.map(quoted))} and ${quoted(x.label)}.`,
    );

  const kind = `${z ? '3D ' : ''}${isStepped ? 'staircase' : 'line'} plot`;
  const inPanels = panels.split([{ rows: range(table.rowCount) }]).reduce((sum, { rows }) => sum + rows.length, 0);
  const entities = parting.filter((column) => column !== colorBy);
  return {
    chosen: {
      x: along.name,
      ...(names.length > 1 ? { columns: names } : { y: names[0] }),
      z: z?.name ?? NONE,
      colorBy: colorBy?.name ?? NONE,
      label: NONE,
      order,
      ...(repeats && { errorBars }),
    },
    panels,
    plot: {
      title: againstTitle([
        x.label,
        series.length > 4 ? counted(series.length, 'column') : listed(names),
        ...(z ? [z.name] : []),
      ]),
      description: `${kind[0].toUpperCase()}${kind.slice(1)} of ${counted(series.length * lineCount, 'series', 'series')} through ${counted(drawn, 'point')}.`,
      notes: [
        ...(entities.length > 0 && lineCount > groups.length
          ? [`Each ${listed(namesOf(entities))} has a line of its own.`]
          : []),
        ...(repeats
          ? [
              `Rows with the same ${x.label} give their ${statistic}${bands.length > 0 ? `; the band is ${ERROR_NAMES[errorBars]}` : ''}.`,
            ]
          : []),
        ...(isBroken ? ['A line breaks where times have no row.'] : []),
        ...(trend && !z ? describeTrends(trend, trends) : []),
        ...leftOut(series.length * inPanels - (repeats ? known : drawn), 'point'),
        ...notes,
      ],
      x,
      y,
      z: z && axisOf(z),
      marks: [...marks, ...bands, ...trends.flatMap((one) => one.marks)],
      legendTitle: colorBy?.name,
    },
  };
}

/** The rows that have a position, from left to right. */
function inOrderOf(x: Float64Array): Int32Array {
  if (isMonotonic(x, false) && x[0] <= x[x.length - 1]) return range(x.length);
  return range(x.length)
    .filter((row) => Number.isFinite(x[row]))
    .sort((a, b) => x[a] - x[b] || a - b);
}

/** No line may join rows that differ in these: the groups, even where they share a colour, and the entities of a panel. */
function partingColumns(table: Table, along: Along, colorBy: Column | undefined): Column[] {
  const structure = structureOf(table);
  const isAlongTime = along.columns.some((column) => structure.time()?.columns.includes(column));
  return [...new Set([...(colorBy ? [colorBy] : []), ...((isAlongTime && structure.entities()?.columns) || [])])];
}

/** `rows` are in order of x. A time may stand twice, as when clocks go back. */
function repeatsX({ values, isTime }: Along, rows: Int32Array): boolean {
  let distinct = 0;
  for (let i = 0; i < rows.length; i++) distinct += +(values[rows[i]] !== values[rows[i - 1]]);
  if (distinct > (isTime ? 0.98 : FEWEST_DISTINCT) * rows.length) return false;
  return isTime || !isWalk(values, rows.toSorted());
}

/** Whether each row lies next to the one before, as on a closed curve, which passes each x twice. */
function isWalk(x: Float64Array, rows: Int32Array): boolean {
  const steps = Array.from(rows.subarray(1), (row, i) => Math.abs(x[row] - x[rows[i]]));
  const [least, most] = rows.reduce(
    ([low, high], row) => [Math.min(low, x[row]), Math.max(high, x[row])],
    [Infinity, -Infinity],
  );
  return (
    steps.every((step) => step <= (most - least) / 2) && steps.filter((step) => step === 0).length < steps.length / 3
  );
}

type Piece = Positions & { lines: Int32Array };

/** One path, with a gap between each two pieces. */
function apart(pieces: Piece[]): Piece {
  if (pieces.length === 1) return pieces[0];
  const length = pieces.reduce((sum, { x }) => sum + x.length + 1, -1);
  const blank = (): Float64Array => new Float64Array(length).fill(NaN);
  const whole: Piece = { x: blank(), y: blank(), z: pieces[0].z && blank(), lines: new Int32Array(length) };
  let at = 0;
  for (const piece of pieces) {
    for (const name of ['x', 'y', 'z', 'lines'] as const) whole[name]?.set(piece[name] ?? [], at);
    at += piece.x.length + 1;
  }
  return whole;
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
