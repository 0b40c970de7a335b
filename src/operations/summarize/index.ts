import { STATISTICS } from '../../core/summarize/statistics';
import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';
import { structureParameters } from '../structure-parameters';

const USUAL_STATS = [
  { value: ['count', 'sum', 'mean'], description: 'How many, how much, and the average' },
  { value: ['sum'], description: 'Totals' },
  { value: ['count'], description: 'Only how many' },
  { value: ['count', 'mean', 'sd'], description: 'The average and the spread' },
  { value: ['min', 'median', 'max'], description: 'The range and its middle' },
];

export const summarize = defineOperation({
  id: 'summarize',
  title: 'Summarize...',
  description: 'Give counts, totals and averages for each group or period.',
  input: 'table',
  result:
    'CSV with a row for each group: its keys, `COLUMN_STATISTIC` for each figure, and `COLUMN_missing` if a column lacks values.',
  parameters: {
    by: {
      type: 'columns',
      label: 'Group by',
      help: 'The columns whose values form the groups; one group unless given.',
    },
    every: {
      type: 'choice',
      label: 'Period',
      help: 'Also group by time: by a date among the groups, or else by the time axis.',
      choices: {
        hour: '2024-03-01 13:00',
        day: '2024-03-01',
        week: '2024-W09: ISO weeks, from Monday',
        month: '2024-03',
        quarter: '2024-Q1',
        year: '2024',
      },
    },
    columns: {
      type: 'columns',
      label: 'Columns to summarize',
      help: 'All amounts unless given, and no identifiers or codes.',
    },
    stats: {
      type: 'list',
      label: 'Statistics',
      help: `Any of ${STATISTICS.join(', ')}. With count alone and no columns, the rows are counted.`,
      default: ['count', 'sum', 'mean'],
    },
    ...readingParameters,
    ...structureParameters,
  },
  ask: ['by', 'every'],

  async survey(input, options) {
    const { surveyTable } = await import('../table-input');
    return { ...surveyTable(input, options), suggestions: { stats: USUAL_STATS }, bestUnset: { every: 'No periods' } };
  },

  async run(input, options, context) {
    const { runSummarize } = await import('./run-summarize');
    return runSummarize(input, options, context);
  },
});
