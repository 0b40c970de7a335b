import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';

const AXIS_TYPES = ['number', 'date'] as const;

export const plot = defineOperation({
  id: 'plot',
  title: 'Plot...',
  description: 'Plot a table.',
  input: 'table',
  result: 'The plot panel; from the CLI, one self-contained HTML file.',
  isViewOnly: true,
  parameters: {
    kind: {
      type: 'choice',
      label: 'Kind',
      help: 'The kind of plot; chosen to suit the table unless given.',
      choices: { scatter: 'Points at two columns', histogram: 'How the values of one column are spread' },
      isProminent: true,
    },
    x: { type: 'column', label: 'X', help: 'The column along the x axis.', of: AXIS_TYPES, isProminent: true },
    y: {
      type: 'column',
      label: 'Y',
      help: 'The column along the y axis.',
      of: AXIS_TYPES,
      when: { kind: ['scatter'] },
      isProminent: true,
    },
    colorBy: {
      type: 'column',
      label: 'Colour by',
      help: 'The column that colours the points.',
      when: { kind: ['scatter'] },
      isProminent: true,
    },
    bins: {
      type: 'integer',
      label: 'Bins',
      help: 'How many equal bins; round ones unless given.',
      min: 1,
      max: 10_000,
      when: { kind: ['histogram'] },
      isProminent: true,
    },
    ...readingParameters,
  },

  async survey(context, options) {
    const { surveyTable } = await import('../table-input');
    return surveyTable(context, options);
  },

  async run(context, options) {
    const { plotTable } = await import('./plot-table');
    return plotTable(context, options);
  },
});
