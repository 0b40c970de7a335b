import { sum } from 'd3-array';
import { counted, formatCount, shortened } from '../../base/wording';
import { countBlanksAmong } from '../../structure/blanks/non-records';
import type { Column } from '../../table/types';
import { rankingPlot } from '../../view/ranking';
import type { Block, ReportView } from '../../view/view';
import { isSolved } from '../auto/estimate';
import type { ColumnFill, Filling } from '../filling';
import type { Tables } from '../model-columns';
import { editFor, type Precision } from '../write/write-fills';
import { textsOf } from './fill-text';
import { comparison, holeMap } from './report-plots';
import { describeBaseline, describeError, describeWeights } from './wording';

const MOST = { mapColumns: 30, comparisons: 12, fills: 200 };
const GUESSES_SPREAD = 'Fills are best guesses, so they usually spread less than observed values.';
const DRAWS_SPREAD = 'Fills are random draws, so they spread as the missing values would.';

export interface ReportOptions {
  summary: string;
  warnings: string[];
  /** In percent. */
  interval: number;
  precisionOf(fill: ColumnFill): Precision;
}

/** Where the holes were, what went into them, and how far that can be trusted. */
export function fillReport(tables: Tables, filling: Filling, options: ReportOptions): ReportView {
  const { table } = tables;
  const incomplete = table.columns
    .filter(({ holes }) => holes.length > 0)
    .sort((a, b) => b.holes.length - a.holes.length);
  const blocks: Block[] = [
    { type: 'paragraph', text: options.summary },
    ...options.warnings.map((text): Block => ({ type: 'warning', text })),
  ];
  if (incomplete.length > 0) {
    const shown = incomplete.slice(0, MOST.mapColumns);
    const counts = {
      labels: shown.map(({ name }) => name),
      values: shown.map(({ holes }) => holes.length),
      total: incomplete.length,
    };
    blocks.push(
      ...columnTable(incomplete, filling),
      { type: 'heading', text: 'Where values are missing' },
      {
        type: 'plots',
        plots: [
          holeMap(table, shown),
          rankingPlot({ title: 'Missing values per column', item: '', measure: 'missing', ...counts }),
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
      { type: 'paragraph', text: `${estimated.some(({ draws }) => draws) ? DRAWS_SPREAD : GUESSES_SPREAD}${cut}` },
      { type: 'plots', plots: estimated.slice(0, MOST.comparisons).map((fill) => comparison(tables, fill)) },
    );
  }
  blocks.push(...fillList(tables, filling, options));
  return { type: 'report', title: `Missing values of ${table.name}`, blocks };
}

function columnTable(incomplete: Column[], { fills, left, nonRecords }: Filling): Block[] {
  const fillOf = new Map(fills.map((fill) => [fill.column, fill]));
  const isByAuto = fills.some((fill) => 'method' in fill && fill.method === 'auto');
  const rows = incomplete.map((column) => {
    const fill = fillOf.get(column);
    const counts = [shortened(column.name), column.holes.length, fill?.rows.length ?? 0];
    const whyLeft = left
      .filter((one) => one.column === column)
      .map(({ reason, kind }) => `left: ${kind === 'not applicable' ? `does not apply where ${reason}` : reason}`);
    const isOutside = countBlanksAmong(nonRecords, column) > 0;
    const remark =
      [fill && mainWay(fill), ...whyLeft, isOutside && 'left: rows that are no records'].filter(Boolean).join('; ') ||
      'left: not chosen';
    if (!isByAuto) return [...counts, remark];
    if (!fill || !('values' in fill)) return [...counts, '', '', '', remark];
    const { validation, model, variable, reasons = [] } = fill;
    const errors = [validation?.error, validation?.baselineError].map((error) =>
      error === undefined ? '' : describeError(variable.levelCount > 0, model, error),
    );
    return [...counts, reasons.filter((reason) => reason?.kind === 'exact').length, ...errors, remark];
  });
  if (!isByAuto) return [{ type: 'table', columns: ['Column', 'Missing', 'Filled', 'By'], rows }];
  return [
    {
      type: 'table',
      columns: ['Column', 'Missing', 'Filled', 'Exact', 'Expected error', 'Baseline', 'By'],
      rows,
    },
    {
      type: 'paragraph',
      text: "Expected errors are for the fills that no formula gives, and were measured by hiding known cells: the root mean squared error in the column's units, or the share of wrong labels. The baseline is the error of filling with the mean, or with a label's commonest value. They hold unless values are missing because they are high or low.",
    },
  ];
}

function mainWay(fill: ColumnFill): string {
  if ('constant' in fill) return `constant ${shortened(fill.constant)}`;
  if ('copies' in fill) return 'the value above';
  const solved = fill.reasons?.filter(isSolved) ?? [];
  if (2 * solved.length > fill.rows.length) return solved[0]?.text ?? '';
  const { validation, variable } = fill;
  if (!validation) return fill.method;
  return validation.beatsMean
    ? describeWeights(validation)
    : `⚠ no better than ${describeBaseline(variable.levelCount > 0)}`;
}

/** The first fills of the table, each with its interval. */
function fillList(tables: Tables, { fills }: Filling, { interval, precisionOf }: ReportOptions): Block[] {
  if (!fills.some((fill) => 'low' in fill && fill.low)) return [];
  const { cells } = tables.table;
  const first = fills
    .flatMap((fill) => Array.from(fill.rows.subarray(0, MOST.fills), (row, index) => ({ fill, row, index })))
    .sort((a, b) => a.row - b.row)
    .slice(0, MOST.fills);
  const writers = new Map(
    [...new Set(first.map(({ fill }) => fill))].map((fill) => [
      fill,
      { ...editFor(tables, fill, precisionOf(fill)), ...textsOf(tables, fill, precisionOf(fill)) },
    ]),
  );
  const rows = first.map(({ fill, row, index }) => {
    const writer = writers.get(fill);
    const cell = writer?.cellAt(index) ?? '';
    const text = typeof cell === 'string' ? cell : cells.text(cell.copyOf, fill.column.index).trim();
    const reason = 'reasons' in fill ? fill.reasons?.[index] : undefined;
    return [
      String(cells.line(row)),
      shortened(fill.column.name),
      shortened(text),
      writer?.interval(index) ?? '',
      reason ? (writer?.how(index) ?? '') : '',
    ];
  });
  const total = sum(fills, (fill) => fill.rows.length);
  const title =
    total > rows.length ? `The first ${rows.length} of ${formatCount(total)} fills` : `The ${counted(total, 'fill')}`;
  return [
    { type: 'heading', text: title },
    { type: 'table', columns: ['Line', 'Column', 'Fill', `${interval}% interval`, ''], rows },
  ];
}
