import { version } from '../../../package.json';
import { UsageError } from '../../core/base/errors';
import { option } from '../../core/base/option-names';
import { listedNames, quoted } from '../../core/base/wording';
import { analyse, type Analysis } from '../../core/estimate/analyse';
import { cautionsAbout } from '../../core/estimate/cautions';
import { estimateReport } from '../../core/estimate/report';
import { imputedRows, variablesOf, withoutUnusedLevels } from '../../core/estimate/sample';
import { canBeShifted, tippingPoints, type Tipping } from '../../core/estimate/sensitivity';
import { describeTipping, isLogistic, methodsParagraph, shiftInUnits, summaryOf } from '../../core/estimate/wording';
import type { Data } from '../../core/formats/data';
import type { ResultRows } from '../../core/formats/result-table';
import { imputationsIn } from '../../core/table/imputations';
import type { ReadOptions } from '../../core/table/read-options';
import type { StructureOptions } from '../../core/table/structure-options';
import { tableToLearnFrom } from '../impute/run-impute';
import type { Context, Product } from '../operation';
import { loadWithImputations } from '../table-input';
import { refuseOutcome, type EstimateOptions } from './choose-columns';
import { fromLongFile, withOwnImputations } from './imputed-sample';

type Options = EstimateOptions & ReadOptions & StructureOptions;

export async function runEstimate(input: Data, options: Options, outer: Context): Promise<Product> {
  if (options.cluster !== undefined && options.autocorrelation)
    throw new UsageError(
      `Give only one of ${option('cluster')} and ${option('autocorrelation')}: the first allows for any likeness within a subject.`,
    );
  const warnings: string[] = [];
  const context = { ...outer, warn: (text: string) => (warnings.push(text), outer.warn(text)) };
  const read = tableToLearnFrom(loadWithImputations(input, options, context), context);
  const stack = imputationsIn(read);
  const {
    table,
    variables,
    dependence,
    model,
    remedies = [],
  } = stack?.copies.length
    ? fromLongFile(read, stack, options, context)
    : await withOwnImputations(read, options, context);

  const [outcome, ...predictors] = variables;
  const kind = options.by === undefined && predictors.length > 0 ? 'regression' : 'means';
  const sample = withoutUnusedLevels({ kind, outcome, predictors, dependence });
  refuseOutcome(sample.outcome);
  const analysis = analyse(sample, (share) => context.progress('Estimating', share));
  const cautions = cautionsAbout(table, analysis);
  cautions.forEach(({ text }) => context.warn(text));
  const tippings = options.sensitivity ? sensitivityOf(analysis, options.seed, context) : undefined;
  const methods = methodsParagraph(analysis, { model, version, tippings });
  return {
    summary: summaryOf(analysis),
    count: analysis.terms.length,
    remedies: [...cautions.flatMap(({ remedy }) => remedy ?? []), ...remedies],
    table: rowsOf(analysis, tippings),
    suffix: 'estimates',
    view: context.wantsView ? estimateReport(table.name, analysis, { warnings, methods, tippings }) : undefined,
  };
}

function sensitivityOf(analysis: Analysis, seed: number, context: Context): Tipping[] {
  const { sample, rows, imputations } = analysis;
  const tippings = tippingPoints(analysis, seed, (share) => context.progress('Shifting the imputed values', share));
  for (const tipping of tippings) context.note(describeTipping(analysis, tipping, quoted));
  const unshifted = variablesOf(sample).filter((one) => !canBeShifted(one) && imputedRows(one, rows).length > 0);
  if (unshifted.length > 0)
    context.warn(
      `${option('sensitivity')} shifts numbers and yes or no, and so left the imputed ${listedNames(unshifted)}.`,
    );
  if (imputations === 0) context.warn(`Nothing was imputed, so ${option('sensitivity')} has nothing to shift.`);
  return tippings;
}

function rowsOf(analysis: Analysis, tippings: Tipping[] | undefined): ResultRows {
  const { terms, pooled, complete } = analysis;
  const hasOdds = isLogistic(analysis);
  const header = [
    ...['term', 'estimate', 'std_error', 'low', 'high', 'p', 'df', 'fmi'],
    ...['complete_estimate', 'complete_std_error', 'complete_low', 'complete_high'],
    ...(hasOdds ? ['odds_ratio', 'odds_ratio_low', 'odds_ratio_high'] : []),
    ...(tippings ? ['tipping_shift', 'tipping_values'] : []),
  ];
  const rows = pooled.map(({ value, variance, low, high, p, freedom, fmi }, term) => {
    const alone = typeof complete === 'string' ? undefined : complete[term];
    const tipping = tippings?.find((one) => one.term === term && one.shift !== undefined);
    return [
      ...[terms[term].name, value, Math.sqrt(variance), low, high, p, freedom, fmi],
      ...(alone ? [alone.value, Math.sqrt(alone.variance), alone.low, alone.high] : [NaN, NaN, NaN, NaN]),
      ...(hasOdds ? [value, low, high].map(Math.exp) : []),
      ...(tipping ? [Number(shiftInUnits(tipping).toPrecision(3)), tipping.scenario.name] : tippings ? [NaN, ''] : []),
    ];
  });
  return { header, rows };
}
