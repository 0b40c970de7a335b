import { formatBriefly, type Cloud } from '../../../src/protocol';
import type { Frame } from '../frame';
import { shortened } from '../lettering';
import { REACH, type Painter } from '../painter';
import { perObject } from '../per-object';
import { layOutCloud, type PlacedWord } from './cloud-layout';

const LONGEST = 40;
const COLORS = 5;

/** The last layout of each cloud, and the size of the area that it was made for. */
const layoutOf = perObject((mark: Cloud) => ({
  size: '',
  words: [] as PlacedWord[],
  x: new Float64Array(mark.texts.length).fill(0.5),
  y: new Float64Array(mark.texts.length).fill(0.5),
}));

/** Where the words are on the screen, and how much a zoom has enlarged them. */
function placesOf(mark: Cloud, frame: Frame): { x: ArrayLike<number>; y: ArrayLike<number>; zoom: number } {
  const { x, y } = layoutOf(mark);
  const unit = frame.project({ x: Float64Array.of(0, 1), y: Float64Array.of(0, 1) });
  const { left, right, top, bottom } = frame.area;
  const zoom = Math.min((unit.x[1] - unit.x[0]) / (right - left), (unit.y[0] - unit.y[1]) / (bottom - top));
  return { ...frame.project({ x, y }), zoom };
}

export const cloud: Painter<Cloud> = {
  extent: () => ({ flush: [[0, 1]] }),
  anchors: (mark) => layoutOf(mark),

  paint(context, mark, frame) {
    const { area, theme } = frame;
    const [width, height] = [area.right - area.left, area.bottom - area.top];
    const fontOf = (size: number): string => `600 ${size}px ${theme.font}`;
    const texts = mark.texts.map((text) => shortened(text, LONGEST));
    const layout = layoutOf(mark);
    if (layout.size !== `${width} ${height}`) {
      context.font = fontOf(100);
      const widths = texts.map((text) => context.measureText(text).width / 100);
      layout.size = `${width} ${height}`;
      layout.words = layOutCloud(widths, mark.weights, width, height);
      layout.words.forEach((word, i) => ([layout.x[i], layout.y[i]] = [word.x / width, 1 - word.y / height]));
    }
    const { x, y, zoom } = placesOf(mark, frame);
    Object.assign(context, { textAlign: 'center', textBaseline: 'middle' });
    layout.words.forEach(({ size }, i) => {
      Object.assign(context, { font: fontOf(size * zoom), fillStyle: theme.colorOf(mark.color ?? i % COLORS) });
      context.fillText(texts[i], x[i], y[i]);
    });
  },

  find(mark, frame, pointerX, pointerY) {
    const { x, y, zoom } = placesOf(mark, frame);
    const index = layoutOf(mark).words.findIndex(
      ({ width, size }, i) =>
        Math.abs(pointerX - x[i]) < (width * zoom) / 2 && Math.abs(pointerY - y[i]) < (size * zoom) / 2,
    );
    return index < 0 ? undefined : { index, distance: REACH };
  },

  describe: ({ texts, weights, measure }, index) => [texts[index], `${measure}: ${formatBriefly(weights[index])}`],
};
