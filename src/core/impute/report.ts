import { counted, formatCount } from '../base/wording';
import { countInBins, roundBreaks } from '../math/bins';
import { finiteOf } from '../math/moments';
import type { Column, Table } from '../table/types';
import type { Bars, PlotSpec } from '../view/plot-spec';
import { rankingPlot } from '../view/ranking';
import type { Block, ReportView } from '../view/view';
import type { ColumnFill, Filling } from './fill-table';
import type { Tables } from './model-columns';
import { beatsMean, describeError } from './verdict-text';

const MOST = { mapRows: 400, mapColumns: 30, comparisons: 12, levels: 8 };
const HOLE_COLORS = ['#f3d9a4', '#eeb95c', '#e69f00', '#dd7e00', '#d55e00'];

/** Where the holes were, what went into them, and how far that can be trusted. */
export function fillReport(
  tables: Tables,
  filling: Filling,
  messages: { summary: string; warnings: string[] },
): ReportView {
  const { table } = tables;
  const holey = table.columns.filter(({ holes }) => holes.length > 0).sort((a, b) => b.holes.length - a.holes.length);
  const blocks: Block[] = [
    { type: 'paragraph', text: messages.summary },
    ...messages.warnings.map((text): Block => ({ type: 'warning', text })),
  ];
  if (holey.length > 0) {
    const shown = holey.slice(0, MOST.mapColumns);
    const counts = {
      labels: shown.map(({ name }) => name),
      values: shown.map(({ holes }) => holes.length),
      total: holey.length,
    };
    blocks.push(
      ...columnTable(holey, filling),
      { type: 'heading', text: 'Where the holes are' },
      {
        type: 'plots',
        plots: [
          holeMap(table, shown),
          rankingPlot({ title: 'Holes per column', item: '', measure: 'holes', ...counts }),
        ],
      },
    );
  }
  const estimated = filling.fills.filter((fill) => 'values' in fill).sort((a, b) => b.values.length - a.values.length);
  if (estimated.length > 0) {
    const cut =
      estimated.length > MOST.comparisons ? ` The ${MOST.comparisons} columns with most fills are shown.` : '';
    blocks.push(
      { type: 'heading', text: 'Observed and filled values' },
      { type: 'paragraph', text: `Fills are best guesses, so they usually spread less than observed values.${cut}` },
      { type: 'plots', plots: estimated.slice(0, MOST.comparisons).map((fill) => comparison(tables, fill)) },
    );
  }
  return { type: 'report', title: `Missing values of ${table.name}`, blocks };
}

function columnTable(holey: Column[], { fills, left }: Filling): Block[] {
  const fillOf = new Map(fills.map((fill) => [fill.column, fill]));
  const reasonOf = new Map(left.map(({ column, reason }) => [column, reason]));
  const hasVerdicts = fills.some((fill) => 'verdict' in fill && fill.verdict);
  const rows = holey.map((column) => {
    const fill = fillOf.get(column);
    const counts = [column.name, column.holes.length, fill ? column.holes.length : 0];
    const remark = !fill
      ? `left: ${reasonOf.get(column) ?? 'not chosen'}`
      : 'constant' in fill
        ? `constant ${fill.constant}`
        : '';
    if (!hasVerdicts) return [...counts, remark];
    if (!fill || !('verdict' in fill) || !fill.verdict) return [...counts, '', '', remark];
    const { verdict, model } = fill;
    const flag = beatsMean(verdict)
      ? ''
      : `⚠ Nothing beats the ${model.type === 'number' ? 'mean' : 'commonest label'}`;
    return [
      ...counts,
      describeError(model, verdict.error),
      describeError(model, verdict.baselineError),
      flag || verdict.weights[0][0],
    ];
  });
  if (!hasVerdicts) return [{ type: 'table', columns: ['Column', 'Holes', 'Filled', ''], rows }];
  return [
    { type: 'table', columns: ['Column', 'Holes', 'Filled', 'Expected error', 'With the mean', 'Mostly by'], rows },
    {
      type: 'paragraph',
      text: "Expected errors were measured by hiding known cells: the root mean squared error in the column's units, or the share of wrong labels. They hold if the missing values are like the known ones.",
    },
  ];
}

function holeMap(table: Table, columns: Column[]): PlotSpec {
  const bandSize = Math.ceil(table.rowCount / MOST.mapRows);
  const bands = Math.ceil(table.rowCount / bandSize);
  const counts = new Float64Array(columns.length * bands);
  columns.forEach(({ holes }, index) => holes.forEach((row) => counts[index * bands + Math.floor(row / bandSize)]++));
  return {
    title: 'Map of the holes',
    description: `Which of ${counted(table.rowCount, 'row')} have a hole, for each column that has any.`,
    notes: bandSize > 1 ? [`Each stripe stands for ${formatCount(bandSize)} rows.`] : [],
    x: { label: 'row', min: 0.5, max: table.rowCount + 0.5 },
    y: { label: '', categories: columns.map(({ name }) => name), reverse: true },
    colorBar: bandSize > 1 ? { label: 'holes', min: 1, max: bandSize, colors: HOLE_COLORS } : undefined,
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

function comparison({ table, fitOn }: Tables, fill: Extract<ColumnFill, { values: unknown }>): PlotSpec {
  const { column, model, variable, values, exampleRows } = fill;
  const observed = finiteOf(variable.values);
  const levels = Array.from(exampleRows?.subarray(0, MOST.levels) ?? [], (row) =>
    (fitOn ?? table).cells.text(row, model.index).trim(),
  );
  const breaks = exampleRows
    ? Float64Array.from({ length: levels.length + 1 }, (_, level) => level - 0.5)
    : roundBreaks(observed);
  const within = (share: number): Float64Array =>
    breaks.slice(0, -1).map((from, bin) => from + share * (breaks[bin + 1] - from));
  const bars = (name: string, sample: Float64Array, side: number): Bars => ({
    type: 'bars',
    name,
    color: side,
    from: within(0.08 + 0.42 * side),
    to: within(0.5 + 0.42 * side),
    value: countInBins(sample, breaks).map((count) => (100 * count) / sample.length),
  });
  return {
    title: column.name,
    description: `${counted(observed.length, 'observed value')} beside ${counted(values.length, 'fill')}.`,
    notes: variable.levelCount > MOST.levels ? [`The ${MOST.levels} commonest labels are shown.`] : [],
    x: { label: '', categories: exampleRows && levels },
    y: { label: '%', min: 0 },
    marks: [bars('observed', observed, 0), bars('filled', values, 1)],
  };
}
