import { counted, formatCount } from '../../base/wording';
import { countInBins, roundBreaks } from '../../math/bins';
import { finiteOf } from '../../math/moments';
import type { Column, Table } from '../../table/types';
import type { Bars, PlotSpec } from '../../view/plot-spec';
import { scalesFor } from '../auto/scale';
import { joined } from '../cross-validation/score';
import type { EstimatedFill } from '../filling';
import type { Tables } from '../model-columns';

const MOST = { mapRows: 400, levels: 8 };
const HOLE_COLORS = ['#f3d9a4', '#eeb95c', '#e69f00', '#dd7e00', '#d55e00'];

export function holeMap(table: Table, columns: Column[]): PlotSpec {
  const bandSize = Math.ceil(table.rowCount / MOST.mapRows);
  const bands = Math.ceil(table.rowCount / bandSize);
  const counts = new Float64Array(columns.length * bands);
  columns.forEach(({ holes }, index) => holes.forEach((row) => counts[index * bands + Math.floor(row / bandSize)]++));
  return {
    title: 'Map of the missing values',
    description: `Which of ${counted(table.rowCount, 'row')} lack a value, for each column that has any.`,
    notes: bandSize > 1 ? [`Each stripe stands for ${formatCount(bandSize)} rows.`] : [],
    x: { label: 'row', min: 0.5, max: table.rowCount + 0.5 },
    y: { label: '', categories: columns.map(({ name }) => name), reverse: true },
    colorBar: bandSize > 1 ? { label: 'missing', min: 1, max: bandSize, colors: HOLE_COLORS } : undefined,
    marks: [
      {
        type: 'cells',
        color: 1,
        xEdges: Float64Array.from({ length: bands + 1 }, (_, band) => Math.min(band * bandSize, table.rowCount) + 0.5),
        yEdges: Float64Array.from({ length: columns.length + 1 }, (_, index) => index - 0.5),
        colorValues: counts.map((count) => count || NaN),
      },
    ],
  };
}

export function comparison({ table, fitOn }: Tables, fill: EstimatedFill): PlotSpec {
  const { column, model, variable, exampleRows } = fill;
  const [observed, values] = [variable.values, fill.draws?.[0] ?? fill.values].map(finiteOf);
  const rows = variable.values.length;
  const isSkewed = scalesFor({ rows, learnRows: rows, variables: [variable] })[0].working.isLog;
  const both = joined([observed, values]);
  const isLog = isSkewed && both.some((value) => value > 0);
  const positives = isLog ? both.filter((value) => value > 0) : both;
  const levels = Array.from(exampleRows?.subarray(0, MOST.levels) ?? [], (row) =>
    (fitOn ?? table).cells.text(row, model.index).trim(),
  );
  const breaks = exampleRows
    ? Float64Array.from({ length: levels.length + 1 }, (_, level) => level - 0.5)
    : roundBreaks(isLog ? positives.map(Math.log10) : both);
  const within = (share: number): Float64Array =>
    breaks
      .slice(0, -1)
      .map((from, bin) => from + share * (breaks[bin + 1] - from))
      .map((position) => (isLog ? 10 ** position : position));
  const bars = (name: string, sample: Float64Array, side: number): Bars => ({
    type: 'bars',
    name,
    color: side,
    from: within(0.08 + 0.42 * side),
    to: within(0.5 + 0.42 * side),
    value: countInBins(isLog ? finiteOf(sample.map(Math.log10)) : sample, breaks).map(
      (count) => (100 * count) / sample.length,
    ),
  });
  return {
    title: column.name,
    description: `${counted(observed.length, 'observed value')} beside ${counted(values.length, 'fill')}.`,
    notes: [
      ...(variable.levelCount > MOST.levels ? [`The ${MOST.levels} commonest labels are shown.`] : []),
      ...(positives.length < both.length
        ? [`The log scale leaves out ${counted(both.length - positives.length, 'zero')}.`]
        : []),
    ],
    x: {
      label: '',
      categories: exampleRows && levels,
      scale: isLog ? 'log' : model.type === 'date' && !exampleRows ? 'time' : undefined,
    },
    y: { label: '%', min: 0 },
    marks: [bars('observed', observed, 0), bars('filled', values, 1)],
  };
}
