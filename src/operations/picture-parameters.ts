import type { Values } from '../core/base/option-values';
import { PICTURE_SCALE, PICTURE_SIZE, type PictureSize } from '../core/view/picture';
import type { Parameters } from './parameter';

const SIDE = { type: 'integer', min: PICTURE_SIZE.least, max: PICTURE_SIZE.most, isHidden: true } as const;

export const sizeParameters = {
  width: { ...SIDE, label: 'Width', help: `The width of a picture in pixels; ${PICTURE_SIZE.width} unless given.` },
  height: {
    ...SIDE,
    label: 'Height',
    help: `Its height; ${PICTURE_SIZE.height} unless given or too low for its names.`,
  },
  scale: {
    type: 'number',
    label: 'Scale',
    help: 'Multiplies the pixels of a picture, and keeps its look.',
    min: PICTURE_SCALE.least,
    max: PICTURE_SCALE.most,
    isHidden: true,
  },
} as const satisfies Parameters;

export const pictureParameters = {
  ...sizeParameters,
  chartNumber: {
    type: 'integer',
    label: 'Chart number',
    help: 'The one chart that a picture shows, counted from 1; all side by side unless given.',
    min: 1,
    isHidden: true,
  },
} as const satisfies Parameters;

/** For an operation whose result comes with charts. If it has a `width` of its own, the picture's is `pictureWidth`. */
export function withPictureParameters<Declared extends Parameters>(own: Declared): Declared {
  const { width, ...rest } = pictureParameters;
  return { ...own, ['width' in own ? 'pictureWidth' : 'width']: width, ...rest };
}

export const hasCharts = ({ parameters }: { parameters: Parameters }): boolean => 'scale' in parameters;

export function pictureOptions(parameters: Parameters, options: Values): PictureSize & { chartNumber?: number } {
  const [width, height, scale, chartNumber] = [
    'pictureWidth' in parameters ? 'pictureWidth' : 'width',
    ...['height', 'scale', 'chartNumber'],
  ].map((name) => options[name] as number | undefined);
  return { width, height, scale, chartNumber };
}
