import { formatAmount, formatShare, shortened } from '../base/wording';
import type { Block, ReportView } from '../view/view';
import type { Analysis, Inference } from './analyse';
import { estimatePlots, observedAndImputed, tippingPlot } from './plots';
import { imputedRows, variablesOf } from './sample';
import type { Tipping } from './sensitivity';
import { describeTipping, isLogistic, summaryOf } from './wording';

const MOST_PLOTS = { imputed: 6, tipping: 6 };
/** Of the plot of the estimates, in pixels. */
const HEIGHT = { least: 300, frame: 150, term: 34 };

export function estimateReport(
  file: string,
  analysis: Analysis,
  { warnings, methods, tippings = [] }: { warnings: string[]; methods: string; tippings?: Tipping[] },
): ReportView {
  const { sample, rows } = analysis;
  const imputed = variablesOf(sample).filter((variable) => imputedRows(variable, rows).length > 0);
  const plots = estimatePlots(analysis);
  const lines = Math.max(...plots.map(({ y }) => y.categories?.length ?? 0));
  const ofImputed: Block[] = [
    { type: 'heading', text: 'Observed and imputed values' },
    {
      type: 'paragraph',
      text: 'They may rightly differ, if the rows that lack a value differ in their other columns. Look for imputed values that cannot be.',
    },
    { type: 'plots', plots: imputed.slice(0, MOST_PLOTS.imputed).map((one) => observedAndImputed(one, rows)) },
  ];
  const ofTippings: Block[] = [
    { type: 'heading', text: 'If the values are not missing at random' },
    { type: 'list', items: tippings.map((tipping) => describeTipping(analysis, tipping, shortened)) },
    { type: 'plots', plots: tippings.slice(0, MOST_PLOTS.tipping).map((tipping) => tippingPlot(analysis, tipping)) },
  ];
  return {
    type: 'report',
    title: `Estimates from ${file}`,
    blocks: [
      { type: 'paragraph', text: summaryOf(analysis) },
      ...warnings.map((text): Block => ({ type: 'warning', text })),
      tableOf(analysis),
      { type: 'plots', plots, height: Math.max(HEIGHT.least, HEIGHT.frame + HEIGHT.term * lines) },
      ...(imputed.length > 0 ? ofImputed : []),
      ...(tippings.length > 0 ? ofTippings : []),
      { type: 'heading', text: 'Methods' },
      { type: 'paragraph', text: methods },
    ],
  };
}

type Interval = Pick<Inference, 'value' | 'low' | 'high'>;

function asOdds({ value, low, high }: Interval): Interval {
  return { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high) };
}

/** With digits enough to tell the ends apart. */
function withInterval({ value, low, high }: Interval): string {
  const digits = Math.min(12, Math.max(3, 2 + Math.ceil(Math.log10(Math.abs(value) / (high - low))) || 3));
  const [middle, from, to] = [value, low, high].map((figure) => formatAmount(figure, digits));
  return Number.isNaN(low) ? middle : `${middle} (${from} to ${to})`;
}

function tableOf(analysis: Analysis): Block {
  const { terms, pooled, complete, imputations } = analysis;
  const columns: [string, (own: Inference, term: number) => string][] = [
    ['Term', (_, term) => terms[term].name],
    ['Estimate (95% interval)', withInterval],
    ['p', ({ p }) => (Number.isNaN(p) ? '' : p < 0.001 ? '< 0.001' : p.toFixed(3))],
  ];
  if (isLogistic(analysis)) columns.push(['Odds ratio', (own, term) => (term === 0 ? '' : withInterval(asOdds(own)))]);
  if (imputations > 0) columns.push(['Missing information', ({ fmi }) => formatShare(fmi)]);
  if (imputations > 0 && typeof complete !== 'string')
    columns.push(['Complete rows alone', (_, term) => withInterval(complete[term])]);
  return {
    type: 'table',
    columns: columns.map(([heading]) => heading),
    rows: pooled.map((own, term) => columns.map(([, cellOf]) => cellOf(own, term))),
  };
}
