import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';
import { structureParameters } from '../structure-parameters';
import { cleanParameters } from './parameters';

const FIX_LEVELS = [
  { value: ['sure'], description: 'Mend what is surely wrong. Without a sure repair, the cell becomes missing' },
  { value: ['all'], description: 'Also mend what is likely wrong, and take each suggestion' },
  { value: ['none'], description: 'Make only the changes that the other options ask for' },
];

export const clean = defineOperation({
  id: 'clean',
  title: 'Clean Table...',
  description: 'Mend the cells that are wrong, and keep every other byte.',
  input: 'table',
  result: 'The table, in its own dialect and encoding.',
  parameters: { ...cleanParameters, ...readingParameters, ...structureParameters },
  ask: ['fix'],
  hasLog: true,

  async survey(input, options) {
    const { surveyTable } = await import('../table-input');
    return { ...surveyTable(input, options), suggestions: { fix: FIX_LEVELS } };
  },

  async run(input, options, context) {
    const { runClean } = await import('./run-clean');
    return runClean(input, options, context);
  },
});
