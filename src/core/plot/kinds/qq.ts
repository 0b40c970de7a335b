import { InputError, UsageError } from '../../base/errors';
import { option } from '../../base/option-names';
import type { Values } from '../../base/option-values';
import { counted, formatBriefly, formatCount, quoted } from '../../base/wording';
import { DISTRIBUTIONS, type Distribution } from '../../math/distributions';
import { finiteOf } from '../../math/moments';
import { range } from '../../math/random';
import type { Table } from '../../table/types';
import type { Axis } from '../../view/plot-spec';
import { axisColumns, axisOf, namesColumn, NONE, type ValueColumn } from '../choose-columns';
import type { PlotKind, PlotOptions } from '../kind';
import { completeRows, leftOut, linesAt, valuesAt } from '../rows';
import { givenSymbol, seriesColor } from '../style';

const MOST_POINTS = 10_000;
/** So many of the least and of the greatest values are never thinned out: the tails are what the plot is for. */
const TAIL = 2000;
const QUARTILES = Float64Array.of(0.25, 0.75);

/** What the sample is set against. */
interface Reference {
  name: string;
  axis: Axis;
  /** How many pairs of quantiles there are. */
  count: number;
  quantiles(ranks: Int32Array): Float64Array;
  /** Set if the sample may differ in place and scale, so that the line goes through the quartiles and is not y = x. */
  quartiles?: Float64Array;
  notes: string[];
  chosen: Values;
}

export const qq: PlotKind = (table, options) => {
  const [column] = axisColumns(table, [options.x]);
  const { rows, notes } = completeRows(table, [column]);
  const sorted = valuesAt(column.values, rows).sort();
  const hasSecondSample = options.sampleFile !== undefined || namesColumn(table, options.y);
  const reference = hasSecondSample
    ? secondSample(table, column, sorted.length, options)
    : theory(column, sorted, options);

  const ranks = ranksToDraw(reference.count);
  const x = reference.quantiles(ranks);
  const y = quantilesAtRanks(sorted, ranks, reference.count);
  const isEveryRow = ranks.length === rows.length;
  if (isEveryRow) rows.sort((a, b) => column.values[a] - column.values[b]);

  const ends = Float64Array.of(x[0], x[x.length - 1]);
  let lineY = ends;
  if (reference.quartiles) {
    const [[x1, x3], [y1, y3]] = [
      reference.quartiles,
      QUARTILES.map((share) => interpolate(sorted, share * (sorted.length - 1))),
    ];
    lineY = ends.map((end) => y1 + ((end - x1) * (y3 - y1)) / (x3 - x1));
  }
  const thinning = `${formatCount(ranks.length)} of ${formatCount(reference.count)} quantiles are drawn, with all of both tails.`;
  return {
    chosen: { x: column.name, ...reference.chosen },
    plot: {
      title: `${column.name} against ${reference.name}`,
      description: `Q-Q plot of ${counted(sorted.length, 'value')}, with the line ${reference.quartiles ? 'through the quartiles' : 'y = x'}.`,
      notes: [...notes, ...reference.notes, ...(ranks.length < reference.count ? [thinning] : [])],
      x: reference.axis,
      y: axisOf(column),
      marks: [
        { type: 'path', isGuide: true, color: 'grey', style: 'dashed', x: ends, y: lineY },
        {
          type: 'points',
          color: seriesColor(options),
          symbol: givenSymbol(options) ?? '@',
          x,
          y,
          lines: isEveryRow ? linesAt(table, rows) : undefined,
        },
      ],
    },
  };
};

function theory(column: ValueColumn, sorted: Float64Array, options: PlotOptions): Reference {
  const { distribution: name = 'standard-normal', distributionParameters: given } = options;
  const distribution: Distribution = DISTRIBUTIONS[name];
  const parameters = given ?? distribution.fit(sorted);
  if (
    parameters.length !== distribution.parameters.length ||
    !parameters.every(Number.isFinite) ||
    !distribution.accepts(parameters)
  ) {
    if (given)
      throw new UsageError(
        `The ${name} distribution needs ${distribution.requirement} in ${option('distributionParameters')}.`,
      );
    throw new InputError(
      `No ${name} distribution fits ${quoted(column.name)}. Choose another, or give ${option('distributionParameters')}.`,
    );
  }
  const count = sorted.length;
  // R's ppoints.
  const offset = count <= 10 ? 3 / 8 : 1 / 2;
  const settings = parameters.map((value, i) => `${distribution.parameters[i]} ${formatBriefly(value)}`).join(', ');
  const isStandard = name === 'standard-normal';
  return {
    name: isStandard ? 'the standard normal' : `the ${name} distribution`,
    axis: {
      label: isStandard ? 'standard normal quantiles' : `${name} quantiles (${given ? '' : 'fitted '}${settings})`,
    },
    count,
    quantiles: (ranks) =>
      distribution.quantiles(
        Float64Array.from(ranks, (rank) => (rank + 1 - offset) / (count + 1 - 2 * offset)),
        parameters,
      ),
    quartiles: isStandard || name === 't' ? distribution.quantiles(QUARTILES, parameters) : undefined,
    notes: [],
    chosen: { y: NONE, distributionParameters: parameters.map((value) => Number(formatBriefly(value))) },
  };
}

function secondSample(table: Table, first: ValueColumn, firstCount: number, { y, sampleFile }: PlotOptions): Reference {
  const source = sampleFile ?? table;
  const namesake = source.columns.find(({ name }) => name === first.name)?.name;
  const [column] = axisColumns(source, [namesColumn(source, y) ? y : namesake]);
  const sorted = finiteOf(column.values).sort();
  const name = sampleFile ? `${column.name} in ${sampleFile.name}` : column.name;
  if (sorted.length === 0) throw new InputError(`${quoted(name)} has no finite value to plot.`);
  const count = Math.min(firstCount, sorted.length);
  return {
    name,
    axis: { ...axisOf(column), label: name },
    count,
    quantiles: (ranks) => quantilesAtRanks(sorted, ranks, count),
    notes: leftOut(source.rowCount - sorted.length, 'row', 'of the second sample without a finite value'),
    chosen: { y: column.name },
  };
}

/** Of `count` evenly spaced quantiles from the least value to the greatest, those with these ranks. */
function quantilesAtRanks(sorted: Float64Array, ranks: Int32Array, count: number): Float64Array {
  const last = sorted.length - 1;
  return Float64Array.from(ranks, (rank) => interpolate(sorted, count > 1 ? (rank * last) / (count - 1) : last / 2));
}

function interpolate(sorted: Float64Array, position: number): number {
  const below = Math.floor(position);
  return below === position ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

function ranksToDraw(count: number): Int32Array {
  if (count <= MOST_POINTS) return range(count);
  const step = (count - 2 * TAIL) / (MOST_POINTS - 2 * TAIL);
  return range(MOST_POINTS).map((i) => {
    if (i < TAIL) return i;
    return i < MOST_POINTS - TAIL ? TAIL + (i - TAIL) * step : count - MOST_POINTS + i;
  });
}
