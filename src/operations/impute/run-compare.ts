import { counted, listed } from '../../core/base/wording';
import type { Data } from '../../core/formats/data';
import { compareMethods } from '../../core/impute/compare';
import { csvNumber } from '../../core/io/csv-writer';
import type { ReadOptions } from '../../core/table/read-options';
import { rankingPlot } from '../../core/view/ranking';
import type { ReportView } from '../../core/view/view';
import type { Context, Product } from '../operation';
import { loadTable } from '../table-input';
import { tableToLearnFrom } from './run-impute';

type CompareOptions = ReadOptions & Parameters<typeof compareMethods>[1];

/** One method that does not suit the table must not squeeze the others' bars. */
const LONGEST_BAR = 1.5;

export async function runCompare(input: Data, options: CompareOptions, context: Context): Promise<Product> {
  const table = tableToLearnFrom(loadTable(input, options, context), context);
  const { standings, hiddenCells } = await compareMethods(table, options, context);
  const rows = standings.map(({ method, nrmse, wrongShare, relativeError }, index) => [
    method,
    index + 1,
    ...[nrmse, wrongShare, relativeError].map((error) => (Number.isNaN(error) ? '' : Number(csvNumber(error, 4)))),
  ]);

  const tied = standings.filter(({ isTied }) => isTied).map(({ method }) => method);
  const summary =
    `${standings[0].method} did best of ${counted(standings.length, 'method')} on ${counted(hiddenCells, 'hidden cell')}` +
    (tied.length > 0 ? `, but ${listed(tied)} ${tied.length === 1 ? 'is' : 'are'} tied with it within noise.` : '.');
  const chart = rankingPlot({
    title: 'Error relative to filling with the mean (less is better)',
    item: 'method',
    measure: 'relative error',
    labels: standings.map(({ method }) => method),
    values: standings.map(({ relativeError }) => relativeError),
  });
  if (standings.some(({ relativeError }) => relativeError > LONGEST_BAR)) {
    chart.x.max = LONGEST_BAR;
    chart.notes.push(`Bars are cut at ${LONGEST_BAR}.`);
  }
  const view: ReportView = {
    type: 'report',
    title: `Imputers on ${table.name}`,
    blocks: [
      { type: 'paragraph', text: summary },
      { type: 'plots', plots: [chart] },
      {
        type: 'table',
        columns: [
          'Method',
          'Rank',
          'Numbers: error in standard deviations',
          'Labels: share wrong',
          'Relative error',
          '',
        ],
        rows: rows.map((row, index) => [...row, standings[index].isTied ? 'tied with the best' : '']),
      },
    ],
  };
  const header = ['method', 'rank', 'nrmse', 'wrong_share', 'relative_error'];
  return { summary, count: standings.length, view, table: { header, rows }, suffix: 'imputers' };
}
