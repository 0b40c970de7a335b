// An analysis in sentences: the summary, the tipping points, and the paragraph for a paper's methods.
import { asName, counted, formatAmount, formatCount, formatShare, listed, quoted, shortened } from '../base/wording';
import { groupValues } from '../structure/grouping';
import type { Analysis } from './analyse';
import { imputedRows, variablesOf } from './sample';
import { canBeShifted, conclusionOf, FURTHEST, shareAfter, type Tipping } from './sensitivity';
import { labelled, MOST_GROUPS_IN_PAIRS } from './terms';

/** How Quern made the imputations. */
export interface ImputationModel {
  seed: number;
  /** The names of the columns that could predict. */
  columns: string[];
  followsTime: boolean;
}

const MOST_NAMED = 30;

export const brief = (value: number): string => formatAmount(value, 3);

export const isLogistic = ({ sample }: Analysis): boolean =>
  sample.kind === 'regression' && sample.outcome.levels !== undefined;

/** Such as "logistic regression of died=yes on age and arm". */
export function describeModel(analysis: Analysis, write: (name: string) => string, most = 5): string {
  const { outcome, predictors, kind } = analysis.sample;
  const subject = write(outcome.levels ? labelled(outcome, 1) : outcome.name);
  const names = listed(
    predictors.map(({ name }) => write(name)),
    most,
  );
  if (kind === 'regression')
    return `${isLogistic(analysis) ? 'logistic' : 'linear'} regression of ${subject} on ${names}`;
  return `${outcome.levels ? 'share' : 'mean'} of ${subject}${names && ` by ${names}`}`;
}

export function summaryOf(analysis: Analysis): string {
  const { rows, completeRows, imputations } = analysis;
  const pooled = `${formatCount(completeRows.length)} of them complete, pooled over ${counted(imputations, 'imputation')}`;
  return (
    `Estimated the ${describeModel(analysis, quoted)} from ${counted(rows.length, 'row')}, ${imputations > 0 ? pooled : 'with nothing imputed'}.` +
    (isLogistic(analysis) ? ' The estimates are log odds.' : '')
  );
}

/** In the column's units, or in log odds. */
export const shiftInUnits = ({ shift, scenario }: Tipping): number => (shift ?? NaN) * scenario.unit;

export function describeTipping(
  { terms, pooled }: Analysis,
  tipping: Tipping,
  write: (name: string) => string,
): string {
  const { term, scenario, shift } = tipping;
  const { variable } = scenario;
  const conclusion = ['lies below zero', 'holds zero', 'lies above zero'][conclusionOf(pooled[term]) + 1];
  const start = `The interval of ${write(terms[term].name)} ${conclusion}`;
  if (shift === undefined) {
    const reach = `${FURTHEST} ${variable.levels ? 'units of log odds' : 'standard deviations'}`;
    return `${start}, at every shift that was tried, of up to ${reach} either way.`;
  }
  const change = variable.levels
    ? `${write(labelled(variable, 1))} in ${formatShare(shareAfter(scenario, shift))} of cases, and not in ${formatShare(shareAfter(scenario, 0))}`
    : `${brief(Math.abs(shiftInUnits(tipping)))} ${shift > 0 ? 'higher' : 'lower'} than imputed (${formatAmount(Math.abs(shift), 2)} standard deviations)`;
  return `${start}. That would change if the missing values of ${shortened(scenario.name, 100)} were ${change}.`;
}

export function methodsParagraph(
  analysis: Analysis,
  { model, version, tippings }: { model?: ImputationModel; version: string; tippings?: Tipping[] },
): string {
  const { imputations } = analysis;
  const pooling =
    "The estimates were pooled by Rubin's rules (Rubin, 1987), with the degrees of freedom of Barnard and Rubin (1999).";
  return [
    ...aboutMissing(analysis),
    ...(imputations > 0 ? aboutImputation(analysis, model) : []),
    ...aboutAnalysis(analysis),
    ...(imputations > 0 ? [pooling] : []),
    ...(tippings?.length ? [aboutSensitivity(analysis)] : []),
    `The analysis was done with Quern ${version}${model && imputations > 0 ? `, with seed ${model.seed}` : ''}.`,
  ].join(' ');
}

function aboutMissing({ sample, rows, completeRows, imputations }: Analysis): string[] {
  const all = sample.outcome.values.length;
  const percent = (count: number): string => `${formatCount(count)} (${((100 * count) / rows.length).toFixed(1)}%)`;
  const missing = variablesOf(sample).flatMap((variable) => {
    const { length } = imputedRows(variable, rows);
    return length > 0 ? [`${asName(variable.name)} in ${percent(length)}`] : [];
  });
  return [
    ...(all > rows.length
      ? [
          `Of ${counted(all, 'row')}, ${counted(all - rows.length, 'was', 'were')} left out because a value was neither usable nor imputed.`,
        ]
      : []),
    imputations > 0
      ? `Of the ${counted(rows.length, 'row')} analysed, ${percent(completeRows.length)} were complete; values were missing for ${listed(missing, MOST_NAMED)}.`
      : `The ${counted(rows.length, 'row')} analysed had no missing values in the variables of the analysis.`,
  ];
}

function aboutImputation({ imputations }: Analysis, model: ImputationModel | undefined): string[] {
  const assumption = 'Values were assumed to be missing at random, given the variables of the imputation model.';
  if (!model)
    return [
      assumption,
      `We used ${imputations} imputations that had been made beforehand [state their method, variables and seed: the file does not record them].`,
    ];
  return [
    assumption,
    `We made ${imputations} imputations from ${listed(model.columns.map(asName), MOST_NAMED)}.`,
    "Any value that followed exactly from others was solved for. The rest were drawn from Quern's Auto method, a stack of models weighted by cross-validation, " +
      `refitted on a bootstrap sample for each imputation${model.followsTime ? ' (a parametric one for time series)' : ''}, with errors like those of cross-validation.`,
  ];
}

function aboutAnalysis(analysis: Analysis): string[] {
  const { sample, rows, imputations } = analysis;
  const { kind, outcome, predictors, dependence } = sample;
  const fitting =
    kind === 'means' ? '' : isLogistic(analysis) ? ' by maximum likelihood' : ' by ordinary least squares';
  const references = predictors
    .filter(({ levels, isFlag }) => levels && !isFlag)
    .map((one) => asName(labelled(one, 0)));
  const groups = kind === 'means' ? (predictors.at(0)?.levels?.length ?? 0) : 0;
  const clusters = dependence && groupValues(Float64Array.from(rows, (row) => dependence.keys[row])).count;
  return [
    `${imputations > 0 ? 'In each imputed table we' : 'We'} estimated the ${describeModel(analysis, asName, MOST_NAMED)}${fitting}` +
      (kind === 'regression' && references.length > 0 ? `, with ${listed(references, MOST_NAMED)} as reference.` : '.'),
    groups > 0 &&
      `${groups > MOST_GROUPS_IN_PAIRS ? `Each group was compared with ${references[0]}` : 'The groups were compared in pairs'}, without assuming equal variances${groups > 2 ? ' and without adjustment for multiple comparisons' : ''}.`,
    kind === 'means' &&
      outcome.levels !== undefined &&
      `Shares have Wilson intervals${groups > 0 ? ', and their differences Wald intervals' : ''}.`,
    dependence?.kind === 'cluster' &&
      `Standard errors were cluster-robust, for ${counted(clusters ?? 0, 'cluster')} of ${asName(dependence.name)}.`,
    dependence?.kind === 'autocorrelation' &&
      'Standard errors allowed for autocorrelation by the equal-weighted cosine estimator (Lazarus, Lewis, Stock and Watson, 2018).',
    'Intervals are 95% confidence intervals.',
  ].filter((text) => text !== false);
}

function aboutSensitivity({ sample, rows }: Analysis): string {
  const names = variablesOf(sample)
    .filter((variable) => canBeShifted(variable) && imputedRows(variable, rows).length > 0)
    .map(({ name }) => asName(name));
  return `In a tipping point analysis, we shifted the imputed values of ${listed(names, MOST_NAMED)} (delta adjustment), in all rows and within subgroups, until an interval began or ceased to hold zero.`;
}
