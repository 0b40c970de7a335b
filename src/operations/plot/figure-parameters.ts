import type { Parameters } from '../parameter';
import { sizeParameters } from '../picture-parameters';
import { layerFiles } from './layer-syntax';
import { CURVES, except, FIELDS, LINES, only, SIDE_BY_SIDE } from './when';

const SCALES = { linear: 'Equal steps', log: 'Equal ratios' };
const WITHOUT_SCALES = ['splom', 'hexmap', 'wireframe', 'spy'] as const;
const WITH_THIRD_AXIS = only('scatter', ...LINES, 'text', 'histogram3d', ...FIELDS, 'regression');
const WITH_LIMITS = except(...WITHOUT_SCALES, 'dendrogram');
const WITH_COLOR_BAR = only('scatter', 'histogram3d', ...FIELDS, 'spy', 'regression');

/** What the whole plot has once. */
export const figureParameters = {
  facetBy: {
    type: 'column',
    label: 'Facets by',
    help: 'A small plot for each value of this column, all on the same axes.',
    unsetIsNone: {},
    when: only('scatter', ...LINES, ...SIDE_BY_SIDE, 'histogram', ...CURVES),
  },
  sampleFile: {
    type: 'file',
    label: 'Second sample',
    help: "A table that holds a Q-Q plot's second sample.",
    when: only('qq'),
  },
  descriptions: {
    type: 'file',
    label: 'Descriptions',
    help: "A table laid out like the matrix, with a text for each hexagon's tooltip.",
    when: only('hexmap'),
  },
  edges: {
    type: 'file',
    label: 'Edges',
    help: 'A table whose first two columns name the vertices at the ends of each edge.',
    when: only('wireframe'),
    isProminent: true,
  },
  layer: {
    type: 'list',
    keepsCommas: true,
    files: layerFiles,
    label: 'Layer',
    help: "Another plot on the same axes: its kind, and then its options, as in 'line y=trend color=red file=fit.csv'.",
    when: except('splom'),
  },
  layerFile: {
    type: 'file',
    label: 'Layer file',
    help: 'The table for the layers that name no file of their own; the input unless given.',
    when: except('splom'),
  },
  title: { type: 'text', label: 'Title', help: 'The title; made from the columns unless given.' },
  xLabel: {
    type: 'text',
    label: 'X label',
    help: 'The label of the x axis, wherever a turned plot has it.',
    when: except('splom'),
  },
  yLabel: { type: 'text', label: 'Y label', help: 'The label of the y axis.', when: except('splom') },
  zLabel: {
    type: 'text',
    label: 'Z label',
    help: 'The label of the z axis, or of the colour bar.',
    when: WITH_THIRD_AXIS,
  },
  xMin: {
    type: 'text',
    label: 'X from',
    help: 'Where the x axis starts: a number, or a date as 2024-03-31.',
    when: WITH_LIMITS,
  },
  xMax: { type: 'text', label: 'X to', help: 'Where it ends.', when: WITH_LIMITS },
  yMin: { type: 'text', label: 'Y from', help: 'Where the y axis starts.', when: WITH_LIMITS },
  yMax: { type: 'text', label: 'Y to', help: 'Where it ends.', when: WITH_LIMITS },
  xScale: {
    type: 'choice',
    label: 'X scale',
    help: 'The scale of the x axis; linear, unless a few values dwarf the rest.',
    choices: SCALES,
    when: except(...WITHOUT_SCALES, 'box', 'violin', 'dendrogram'),
  },
  yScale: {
    type: 'choice',
    label: 'Y scale',
    help: 'The scale of the y axis.',
    choices: SCALES,
    when: except(...WITHOUT_SCALES),
  },
  zScale: {
    type: 'choice',
    label: 'Z scale',
    help: 'The scale of the z axis, or of the colour bar.',
    choices: SCALES,
    when: WITH_THIRD_AXIS,
  },
  paletteColors: {
    type: 'text',
    label: 'Own palette',
    help: 'The colours that the colour bar runs through, such as white,#08519c.',
    when: WITH_COLOR_BAR,
  },
  paletteSteps: {
    type: 'integer',
    label: 'Palette steps',
    help: 'Cut the colour bar into this many steps.',
    min: 2,
    max: 256,
    when: WITH_COLOR_BAR,
  },
  notes: {
    type: 'boolean',
    label: 'Notes',
    help: 'Say under the plot what was left out, sampled or fitted.',
    default: true,
  },
  formulas: {
    type: 'boolean',
    label: 'Trend formulas',
    help: 'Give the formula and R² of each straight trend line among the notes.',
    default: true,
    when: only('scatter', ...LINES),
  },
  inView: {
    type: 'columns',
    label: 'Columns in view',
    help: 'Columns to prefer where none is named. A panel sets it when the kind changes.',
    isHidden: true,
  },
  ...sizeParameters,
} as const satisfies Parameters;
