import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';
import { structureParameters } from '../structure-parameters';
import { estimateParameters } from './parameters';

export const estimate = defineOperation({
  id: 'estimate',
  title: 'Estimate...',
  description: 'Estimate a regression, means or shares, with intervals that allow for the missing values.',
  input: 'table',
  result:
    'CSV `term,estimate,std_error,low,high,p,df,fmi`, and the same from the complete rows. A logistic regression adds odds ratios, and `--sensitivity` tipping points.',
  resultTable: {
    columns: {
      term: ['text', 'A predictor, a group, or a difference of two'],
      estimate: ['number', 'Pooled over the imputations; in a logistic regression, in log odds'],
      std_error: ['number', 'Its standard error'],
      low: ['number', 'The lower end of its 95% confidence interval'],
      high: ['number', 'The upper end'],
      p: ['number', 'The two-sided p-value against zero'],
      df: ['number', 'Degrees of freedom'],
      fmi: ['number', 'The fraction of missing information'],
      complete_estimate: ['number', 'The estimate from the complete rows alone'],
      complete_std_error: ['number', 'Its standard error'],
      complete_low: ['number', 'The lower end of its 95% confidence interval'],
      complete_high: ['number', 'The upper end'],
      odds_ratio: ['number', 'e to the estimate; for the intercept, the odds'],
      odds_ratio_low: ['number', 'The lower end of its 95% confidence interval'],
      odds_ratio_high: ['number', 'The upper end'],
      tipping_shift: ['number', "The least shift that changes the conclusion, in the column's units or in log odds"],
      tipping_values: ['text', 'The imputed values that it shifts'],
    },
  },
  parameters: { ...estimateParameters, ...readingParameters, ...structureParameters },
  ask: ['outcome', 'predictors'],
  exclusive: [['predictors', 'by']],
  isReport: true,
  viewButton: 'Show Report',
  isViewFixed: true,

  cautionAfter(earlier) {
    const isFilledOnce = earlier.some(
      ({ operation, options }) => operation === 'impute' && Number(options.imputations ?? 1) < 2,
    );
    return isFilledOnce
      ? 'An earlier step has filled this table once. Its fills count as observed, so the intervals are too narrow: estimate from the table before that step.'
      : undefined;
  },

  async survey(input, options) {
    const { surveyTable } = await import('../table-input');
    return surveyTable(input, options);
  },

  async run(input, options, context) {
    const { runEstimate } = await import('./run-estimate');
    return runEstimate(input, options, context);
  },
});
