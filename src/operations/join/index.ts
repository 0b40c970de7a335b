import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';
import { joinParameters } from './parameters';

export const join = defineOperation({
  id: 'join',
  title: 'Join...',
  description: "Add another table's columns to the rows with the same key, and keep every other byte.",
  input: 'table',
  result: 'The table, in its own dialect and encoding, with the same rows and more columns.',
  parameters: { ...joinParameters, ...readingParameters },
  ask: ['with', 'on'],

  async survey(input, options) {
    const { surveyTable } = await import('../table-input');
    const survey = surveyTable(input, options);
    const on = survey.columns?.map(({ name, type }) => ({ value: [name], description: type })) ?? [];
    return { ...survey, suggestions: { on }, bestUnset: { on: 'The columns that the tables share' } };
  },

  async run(input, options, context) {
    const { runJoin } = await import('./run-join');
    return runJoin(input, options, context);
  },
});
