import { defineOperation } from '../operation';
import { readingParameters } from '../reading-parameters';
import { plotStructureParameters } from '../structure-parameters';
import { figureParameters } from './figure-parameters';
import { KIND_NAMES, KINDS } from './kinds';
import { EXCLUSIVE, layerParameters } from './parameters';

export const plot = defineOperation({
  id: 'plot',
  title: 'Plot...',
  description: 'Plot a table, an OBJ mesh or a Matrix Market matrix.',
  input: 'table',
  fileTypes: ['obj', 'mtx'],
  result:
    'The plot panel; from the CLI, one self-contained HTML file, or a picture if the output ends in .svg or .png.',
  isViewOnly: true,
  parameters: { ...layerParameters, ...figureParameters, ...readingParameters, ...plotStructureParameters },
  exclusive: EXCLUSIVE,
  variant: 'kind',
  carried: 'inView',
  groups: {
    Data: [],
    'Facets and colour': ['facetBy', 'sizeBy', 'stack', 'color', 'palette', 'paletteColors', 'paletteSteps'],
    'Titles and axes': [
      ...(['title', 'xLabel', 'yLabel', 'zLabel', 'seriesName', 'xMin', 'xMax', 'yMin', 'yMax'] as const),
      ...(['xScale', 'yScale', 'zScale', 'categoryOrder'] as const),
    ],
    Style: ['mark', 'lineStyle', 'notes', 'formulas'],
  },
  presets: Object.fromEntries(
    KIND_NAMES.map((kind) => [kind, { title: `Plot: ${KINDS[kind][0]}`, options: { kind } }]),
  ),

  async survey(input, options) {
    const [{ surveyTable }, { formatOf }] = await Promise.all([import('../table-input'), import('./plot-file')]);
    return formatOf(input) ? {} : surveyTable(input, options);
  },

  async run(input, options, context) {
    const { runPlot } = await import('./run-plot');
    return runPlot(input, options, context);
  },
});
