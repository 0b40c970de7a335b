import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';
import { structureParameters } from '../structure-parameters';
import { inspectParameters } from './parameters';

export const inspect = defineOperation({
  id: 'inspect',
  title: 'Inspect Table',
  description:
    'Take a first look: what matters most, what is wrong or missing, what each column holds, and how the file is read.',
  input: 'table',
  result:
    'A report: in the panel, or in a terminal as text, or as a page with `--report` or if the output ends in `.html`. With `--json`, the reading, the columns and the structure as JSON.',
  hasPage: true,
  parameters: {
    ...inspectParameters,
    ...readingParameters,
    ...structureParameters,
    encoding: { ...readingParameters.encoding, isProminent: true },
    delimiter: { ...readingParameters.delimiter, isProminent: true },
    decimal: { ...readingParameters.decimal, isProminent: true },
    header: { ...readingParameters.header, isProminent: true },
    missing: { ...readingParameters.missing, isProminent: true },
  },

  async survey(input, options) {
    const { surveyTable } = await import('../table-input');
    return surveyTable(input, options);
  },

  async run(input, options, context) {
    const { runInspect } = await import('./run-inspect');
    return runInspect(input, options, context);
  },
});
