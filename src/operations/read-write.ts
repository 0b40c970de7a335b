// The ends of a chain of steps. Only the library calls them by themselves.
import { defineOperation, type Survey } from './operation';
import { readingParameters } from './reading-parameters';
import { structureParameters } from './structure-parameters';

const shared = { input: 'table', result: 'The table', survey: async (): Promise<Survey> => ({}) } as const;

export const readTable = defineOperation({
  ...shared,
  id: 'readTable',
  title: 'Read Table',
  description: 'Read a table in any format that Quern knows.',
  parameters: { ...readingParameters, ...structureParameters },
  async run(input, options, context) {
    return { summary: '', table: (await import('./table-input')).loadWithImputations(input, options, context) };
  },
});

export const writeTable = defineOperation({
  ...shared,
  id: 'writeTable',
  title: 'Write Table',
  description: "Write a table in the format that the file's name says.",
  parameters: {},
  async run(input) {
    return { summary: '', table: (await import('../core/formats/open-table')).openTable(input, {}) };
  },
});
