import { defineOperation } from './operation';
import { readingParameters } from './reading-parameters';
import { structureParameters } from './structure-parameters';

export const inspect = defineOperation({
  id: 'inspect',
  title: 'Inspect Table',
  description: 'Show how the file is read, what each column holds, and how the columns hang together.',
  input: 'table',
  result:
    'A report: in the panel, or in a terminal as text, or as a page if the output ends in `.html`. With `--json`, the same facts as JSON.',
  hasPage: true,
  parameters: {
    json: { type: 'boolean', label: 'JSON', help: 'Give the report as JSON.', default: false, isHidden: true },
    ...readingParameters,
    ...structureParameters,
    encoding: { ...readingParameters.encoding, isProminent: true },
    delimiter: { ...readingParameters.delimiter, isProminent: true },
    decimal: { ...readingParameters.decimal, isProminent: true },
    header: { ...readingParameters.header, isProminent: true },
    missing: { ...readingParameters.missing, isProminent: true },
  },

  async survey(input, options) {
    const { surveyTable } = await import('./table-input');
    return surveyTable(input, options);
  },

  async run(input, options, context) {
    const { inspectTable } = await import('./inspect-table');
    return inspectTable(input, options, context);
  },
});
