import { problemParameters } from '../check/parameters';
import type { Parameters } from '../parameter';

export const inspectParameters = {
  target: {
    type: 'column',
    label: 'Target',
    help: 'A column to explain: the others are ranked by how much they go with it.',
    isProminent: true,
    unsetIsNone: {},
  },
  ...problemParameters,
  json: { type: 'boolean', label: 'JSON', help: 'Give the report as JSON.', default: false, isHidden: true },
  page: {
    type: 'boolean',
    label: 'Page',
    help: 'Give the report as one self-contained HTML page.',
    default: false,
    isHidden: true,
  },
} as const satisfies Parameters;
