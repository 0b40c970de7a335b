import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';
import { structureParameters } from '../structure-parameters';
import { checkParameters } from './parameters';

export const check = defineOperation({
  id: 'check',
  title: 'Check Table',
  description: 'List the cells and rows that are probably wrong, the surest first.',
  input: 'table',
  result: 'CSV `row,column,value,problem,suggestion,certainty,reason,default_fix`.',
  resultTable: {
    columns: {
      row: ['number', 'The first data row is 1; empty for a problem of a whole column'],
      column: ['label', 'Empty for a problem of a whole row'],
      value: ['text', 'What the cell says'],
      problem: ['label', 'The kind of problem'],
      suggestion: ['text', 'What the cell probably should say'],
      certainty: ['label', 'Sure or likely'],
      reason: ['text', 'The evidence'],
      default_fix: ['label', 'What Clean does unasked: replace, blank or leave'],
    },
    headings: {
      row: 'Row',
      column: 'Column',
      value: 'Value',
      problem: 'Problem',
      suggestion: 'Suggestion',
      certainty: 'Certainty',
      reason: 'Reason',
      default_fix: 'Default fix',
    },
  },
  isReport: true,
  parameters: { ...checkParameters, ...readingParameters, ...structureParameters },

  async survey(input, options) {
    const { surveyTable } = await import('../table-input');
    return surveyTable(input, options);
  },

  async run(input, options, context) {
    const { runCheck } = await import('./run-check');
    return runCheck(input, options, context);
  },
});
