import { problemParameters } from '../check/parameters';
import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';
import { structureParameters } from '../structure-parameters';
import { imputeParameters, sharedParameters } from './parameters';

export const impute = defineOperation({
  id: 'impute',
  title: 'Fill Missing Values...',
  description: 'Fill the missing values of a table, and keep every other byte.',
  input: 'table',
  result: 'The table, in its own dialect and encoding.',
  parameters: { ...imputeParameters, ...problemParameters, ...readingParameters, ...structureParameters },
  ask: ['method', 'k', 'lower', 'trees', 'along', 'value'],
  exclusive: [['interval', 'imputations']],
  viewButton: 'Show Report',
  isViewFixed: true,

  async survey(input, options) {
    const { surveyMissing } = await import('./survey-missing');
    return surveyMissing(input, options);
  },

  async run(input, options, context) {
    const { runImpute } = await import('./run-impute');
    return runImpute(input, options, context);
  },
});

export const compare = defineOperation({
  id: 'compare',
  title: 'Compare Imputers',
  description: 'Rank the filling methods on this table, by hiding known cells.',
  input: 'table',
  result: 'CSV `method,rank,nrmse,wrong_share,relative_error`, the best first.',
  resultTable: {
    columns: {
      method: ['text', 'The way of filling'],
      rank: ['number', 'The best is 1'],
      nrmse: ['number', 'The error of numbers, in standard deviations'],
      wrong_share: ['number', 'The share of labels that are wrong'],
      relative_error: ['number', 'The error relative to filling with the mean'],
    },
    headings: {
      method: 'Method',
      rank: 'Rank',
      nrmse: 'Error in numbers',
      wrong_share: 'Wrong labels',
      relative_error: 'Relative error',
    },
  },
  parameters: {
    columns: {
      type: 'columns',
      label: 'Columns to test',
      help: 'Those with missing values unless given; all if none has any.',
      of: ['number', 'label', 'boolean'],
    },
    ...sharedParameters,
    ...readingParameters,
    ...structureParameters,
  },
  isReport: true,
  viewButton: 'Show Chart',
  isViewFixed: true,

  async survey(input, options) {
    const { surveyTable } = await import('../table-input');
    return surveyTable(input, options);
  },

  async run(input, options, context) {
    const { runCompare } = await import('./run-compare');
    return runCompare(input, options, context);
  },
});
